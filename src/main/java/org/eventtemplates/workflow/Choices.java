package org.eventtemplates.workflow;

import static org.eventtemplates.workflow.Options.ASYMMETRIC;
import static org.eventtemplates.workflow.Options.BASELINE;
import static org.eventtemplates.workflow.Options.KERNEL;
import static org.eventtemplates.workflow.Options.KERNEL_LENGTH;
import static org.eventtemplates.workflow.Options.LAMBDA;
import static org.eventtemplates.workflow.Options.METHOD;
import static org.eventtemplates.workflow.Options.NOISE;
import static org.eventtemplates.workflow.Options.NOISE_PHI;
import static org.eventtemplates.workflow.Options.NOISE_VARIANCE;
import static org.eventtemplates.workflow.Options.PER_CHANNEL;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Estimator;
import org.eventtemplates.estimate.Estimators;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.Noise;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.prepare.Preparation;
import org.eventtemplates.settings.internal.Syntax;
import org.eventtemplates.workflow.Options.NoiseKind;

/** The preparation, drift, noise model, estimator and threads that settings stand for. */
final class Choices {
  private Choices() {}

  /** Stops where options contradict each other, and warns of those that have no effect. */
  static void check(Settings settings, Monitor monitor) {
    Method method = settings.require(METHOD);
    String chosen = METHOD + " " + settings.text(METHOD);
    if (method == Method.TIKHONOV && settings.has(KERNEL) == settings.has(LAMBDA)) {
      throw new InputException(chosen + " needs either --kernel or --lambda. Give one of them.");
    }
    for (Option<?> option : Arrays.asList(KERNEL, LAMBDA)) {
      if (method != Method.TIKHONOV && settings.has(option)) {
        throw new InputException(
            option + " does not apply to " + chosen + ". Leave it out, or give --method tikhonov.");
      }
    }
    for (Option<?> option : Arrays.asList(KERNEL_LENGTH, ASYMMETRIC)) {
      if (method != Method.SURE_KERNEL && settings.has(option)) {
        monitor.warn(option + " has no effect with " + chosen + "; it is for sure-kernel.");
      }
    }
    if (settings.has(PER_CHANNEL) && !learns(method)) {
      monitor.warn(PER_CHANNEL + " has no effect with " + chosen + ", which learns nothing.");
    }
    checkNoise(settings, monitor);
  }

  static void checkNoise(Settings settings, Monitor monitor) {
    String chosen = NOISE + " " + settings.text(NOISE);
    if (isWhite(settings) && settings.get(NOISE_PHI).orElse(0.0) != 0) {
      throw new InputException(
          chosen + " has no correlation. Leave out " + NOISE_PHI + ", or give --noise ar1.");
    }
    if (settings.has(BASELINE) && isGiven(settings)) {
      monitor.warn(BASELINE + " has no effect, since the noise is given and not estimated.");
    } else if (settings.has(BASELINE) && settings.require(NOISE) == NoiseKind.PAIRWISE) {
      monitor.warn(BASELINE + " has no effect with " + chosen + ".");
    }
  }

  /** Stops before any reading if no type can have a window. */
  static void requireWindow(Settings settings) {
    if (!settings.has(Options.TYPE_WINDOW)) {
      settings.require(Options.WINDOW);
    }
  }

  /** Does some work on the threads that the settings allow. */
  static <T> T onThreads(Settings settings, Supplier<T> work) {
    Optional<Integer> threads = settings.get(Options.THREADS);
    return threads.isPresent() ? Parallel.withThreads(threads.get(), work) : work.get();
  }

  static Preparation preparation(Settings settings) {
    Interval band = band(settings);
    Preparation preparation =
        Preparation.NONE
            .withBand(band.start(), band.end())
            .withDecimation(settings.require(Options.DECIMATE));
    return settings.get(Options.REJECT).map(preparation::withRejection).orElse(preparation);
  }

  static Interval band(Settings settings) {
    return settings.get(Options.BAND).orElse(new Interval(0, 0));
  }

  static String driftName(Settings settings) {
    return settings.get(Options.DRIFT).orElse(band(settings).start() > 0 ? "none" : "constant");
  }

  /** The drift terms, for a prepared recording at this rate in Hz. */
  static Drift drift(Settings settings, double rate) {
    String name = driftName(settings);
    switch (name) {
      case "none":
        return Drift.NONE;
      case "constant":
        return Drift.CONSTANT;
      case "linear":
        return Drift.LINEAR;
      default:
        return Drift.cosine(Syntax.number(name) * rate);
    }
  }

  static NoiseModel noise(
      Settings settings, NormalEquations equations, double rate, Monitor monitor) {
    Optional<Double> variance = settings.get(NOISE_VARIANCE);
    Optional<Double> phi = settings.get(NOISE_PHI);
    if (isGiven(settings)) {
      return isWhite(settings)
          ? NoiseModel.white(variance.get())
          : NoiseModel.ar1(variance.get(), phi.get());
    }
    Window baseline =
        settings
            .get(BASELINE)
            .map(span -> Window.ofSeconds(span.start(), span.end(), rate))
            .orElse(null);
    NoiseModel model = estimated(settings.require(NOISE), equations, baseline, monitor);
    if (phi.isPresent() && !isWhite(settings)) {
      return NoiseModel.ar1(model.variance(), phi.get());
    }
    return variance.map(model::withVariance).orElse(model);
  }

  private static NoiseModel estimated(
      NoiseKind kind, NormalEquations equations, Window baseline, Monitor monitor) {
    switch (kind) {
      case AR1:
        return Noise.ar1(equations, baseline);
      case WHITE:
        return Noise.white(equations, baseline);
      case PAIRWISE:
        return Noise.pairwise(equations);
      default:
        return Noise.residual(equations, baseline, monitor);
    }
  }

  private static boolean isWhite(Settings settings) {
    NoiseKind kind = settings.require(NOISE);
    return kind == NoiseKind.WHITE || kind == NoiseKind.PAIRWISE;
  }

  private static boolean isGiven(Settings settings) {
    return settings.has(NOISE_VARIANCE) && (settings.has(NOISE_PHI) || isWhite(settings));
  }

  /** A method's estimator, with the kernel, λ and other options that the settings give it. */
  static Estimator estimator(Method method, Settings settings) {
    Estimator estimator;
    if (method == Method.TIKHONOV && (settings.has(KERNEL) || settings.has(LAMBDA))) {
      estimator =
          settings.has(KERNEL)
              ? Estimators.tikhonov(settings.require(KERNEL))
              : Estimators.tikhonov(settings.require(LAMBDA));
    } else if (method == Method.SURE_KERNEL) {
      estimator =
          Estimators.sureKernel(settings.require(KERNEL_LENGTH), !settings.require(ASYMMETRIC));
    } else {
      estimator = method.estimator();
    }
    return settings.has(PER_CHANNEL) && learns(method)
        ? Estimators.perChannel(estimator)
        : estimator;
  }

  private static boolean learns(Method method) {
    return method != Method.AVERAGE && method != Method.OLS && method != Method.TIKHONOV;
  }
}

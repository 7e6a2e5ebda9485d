package org.eventtemplates.fitting.internal;

import static org.eventtemplates.settings.internal.NoiseSettings.BASELINE;
import static org.eventtemplates.settings.internal.NoiseSettings.NOISE;
import static org.eventtemplates.settings.internal.NoiseSettings.NOISE_PHI;
import static org.eventtemplates.settings.internal.NoiseSettings.NOISE_VARIANCE;

import java.util.Optional;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.Noise;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.settings.internal.AnswerSettings;
import org.eventtemplates.settings.internal.NoiseSettings;
import org.eventtemplates.settings.internal.Values;

/** The noise model that settings stand for. */
public final class NoiseChoices {
  private NoiseChoices() {}

  /** Stops where the settings of noise contradict each other, and warns of idle ones. */
  public static void check(Values settings, Monitor monitor) {
    String chosen = settings.mention(NOISE);
    if (isWhite(settings) && settings.get(NOISE_PHI).orElse(0.0) != 0) {
      throw new InputException(
          chosen
              + " has no correlation. Leave out "
              + NOISE_PHI
              + ", or give "
              + NOISE.set(NoiseSettings.Estimate.AR1)
              + ".");
    }
    if (settings.has(BASELINE) && isGiven(settings)) {
      warnOfBaseline(settings, ", since the noise is given and not estimated", monitor);
    } else if (settings.has(BASELINE)
        && settings.require(NOISE) == NoiseSettings.Estimate.PAIRWISE) {
      warnOfBaseline(settings, " with " + chosen, monitor);
    }
  }

  public static NoiseModel noise(
      Values settings, NormalEquations equations, double rate, Monitor monitor) {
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
    if (baseline != null && model.source(equations).isPresent()) {
      warnOfBaseline(settings, " with " + settings.mention(NOISE), monitor);
    }
    if (phi.isPresent() && !isWhite(settings)) {
      return variance.map(model::withVariance).orElse(model).withPhi(phi.get());
    }
    return variance.map(model::withVariance).orElse(model);
  }

  private static NoiseModel estimated(
      NoiseSettings.Estimate kind, NormalEquations equations, Window baseline, Monitor monitor) {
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

  /** Many users take it for baseline correction. */
  private static void warnOfBaseline(Values settings, String reason, Monitor monitor) {
    monitor.warn(
        BASELINE
            + " has no effect"
            + reason
            + ". It only says where the noise models ar1 and white are measured."
            + (settings.has(AnswerSettings.SUBTRACT_BASELINE)
                ? ""
                : " For baseline correction, give "
                    + AnswerSettings.SUBTRACT_BASELINE.set(settings.require(BASELINE))
                    + "."));
  }

  private static boolean isWhite(Values settings) {
    NoiseSettings.Estimate kind = settings.require(NOISE);
    return kind == NoiseSettings.Estimate.WHITE || kind == NoiseSettings.Estimate.PAIRWISE;
  }

  private static boolean isGiven(Values settings) {
    return settings.has(NOISE_VARIANCE) && (settings.has(NOISE_PHI) || isWhite(settings));
  }
}

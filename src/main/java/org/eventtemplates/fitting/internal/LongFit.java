package org.eventtemplates.fitting.internal;

import java.util.ArrayList;
import java.util.List;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Gram;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.internal.Words;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.MethodSettings;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.PreparationSettings;
import org.eventtemplates.settings.internal.Values;

/** Says before a fit starts if it will take more than a minute, from a count of its arithmetic. */
public final class LongFit {
  /** The multiply-adds that one core does in a second, and the most cores that a fit keeps busy. */
  private static final double RATE = 2.5e9;

  private static final int USEFUL_CORES = 4;

  /** The kernels that are tried by a search for three taps, and for λ where it has no spectrum. */
  private static final int SHORT_SEARCH = 10;

  private static final int LAMBDA_SEARCH = 45;

  /** The steps that a search takes for an asymmetric kernel. */
  private static final int NEWTON_STEPS = 40;

  /** The searches that all channels' kernels cost where they share their work. */
  private static final int SHARED_SEARCHES = 5;

  private LongFit() {}

  /** Gives the notice, if one is due. It depends on the cores, so it is no part of a report. */
  public static void announce(Values settings, Design design, int channels, Monitor monitor) {
    double seconds =
        work(settings, design, channels) / RATE / Math.min(USEFUL_CORES, Parallel.threads());
    // What cannot be done at all is left to the refusal that follows.
    if (seconds <= 60
        || Gram.isStored(design)
            && 8.0 * design.unknowns() * design.unknowns() > Runtime.getRuntime().maxMemory()) {
      return;
    }
    List<String> cures = new ArrayList<>();
    if (settings.has(MethodSettings.PER_CHANNEL)) {
      cures.add("leave out " + MethodSettings.PER_CHANNEL);
    }
    if (settings.require(MethodSettings.KERNEL_LENGTH) > 3) {
      cures.add("give " + MethodSettings.KERNEL_LENGTH.set(3));
    }
    if (settings.has(MethodSettings.ASYMMETRIC)) {
      cures.add("leave out " + MethodSettings.ASYMMETRIC);
    }
    if (choosesLambda(Choices.method(settings))) {
      cures.add("give " + MethodSettings.METHOD.set(Method.SURE_LAMBDA.key()));
    }
    cures.add("lower the rate with " + PreparationSettings.DECIMATE);
    cures.add("shorten " + ModelSettings.WINDOW);
    monitor.warn(
        "This fit of "
            + Words.count(design.unknowns(), "unknown")
            + " will take roughly "
            + Words.count((int) Math.ceil(seconds / 60), "minute")
            + ". To shorten it, "
            + String.join(", ", cures)
            + ", or name fewer types with "
            + ModelSettings.TYPES
            + ".");
  }

  private static double work(Values settings, Design design, int channels) {
    Method method = Choices.method(settings);
    boolean stored = Gram.isStored(design);
    double cube = Math.pow(design.unknowns(), 3);
    double shared = Gram.cost(design, channels);
    double once = stored ? 3 * cube : 3 * shared;
    once +=
        stored && method == Method.GLS
            ? design.usedSamples() * Math.pow(design.unknowns(), 2) / 2
            : 0;
    double decomposition = stored && choosesLambda(method) ? 4 * cube : 0;
    double kernels =
        method == Method.SURE_KERNEL
            ? kernelsTried(settings)
            : method == Method.SURE_LAMBDA
                ? SHORT_SEARCH
                : choosesLambda(method) && !stored ? LAMBDA_SEARCH : 0;
    if (!settings.has(MethodSettings.PER_CHANNEL)) {
      return once + decomposition + kernels * shared;
    }
    if (method == Method.SURE_KERNEL && kernels == SHORT_SEARCH) {
      return once + (stored ? channels * cube : 0) + SHARED_SEARCHES * kernels * shared;
    }
    return once
        + channels * (decomposition + (stored ? cube : 0) + (kernels + 2) * Gram.cost(design, 1));
  }

  private static double kernelsTried(Values settings) {
    int taps = settings.require(MethodSettings.KERNEL_LENGTH);
    // The model's values are many but cheap: in all, about as much as the exact ones.
    double count = taps == 1 || taps == 3 ? SHORT_SEARCH : SHORT_SEARCH * (1 + taps);
    return count
        + (settings.has(MethodSettings.ASYMMETRIC)
            ? NEWTON_STEPS * (taps * (taps + 3) / 2.0 + 1)
            : 0);
  }

  private static boolean choosesLambda(Method method) {
    return method == Method.GCV || method == Method.L_CURVE || method == Method.EMPIRICAL_BAYES;
  }
}

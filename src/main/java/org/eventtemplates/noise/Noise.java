package org.eventtemplates.noise;

import java.util.Optional;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Window;

/**
 * The ways to estimate a {@link NoiseModel}. Where a baseline is null it is the part of each window
 * before lag 0 or, with none, a quarter of a window before each onset. Each throws an {@link
 * InputException} that says what is missing if the data do not allow the estimate.
 */
public final class Noise {
  private Noise() {}

  /**
   * The autocovariance of the least-squares residual inside the windows. With too little residual,
   * this warns and gives the {@link #ar1} model of the baseline.
   */
  public static NoiseModel residual(NormalEquations equations, Window baseline, Monitor monitor) {
    Optional<Residuals> residuals = Residuals.of(equations);
    if (residuals.isPresent()) {
      return residuals.get().model();
    }
    String cause = "The events leave too little residual to estimate the noise from";
    NoiseModel fallback;
    try {
      fallback = ar1(equations, baseline);
    } catch (InputException e) {
      throw new InputException(cause + ", and the baseline cannot stand in. " + e.getMessage(), e);
    }
    monitor.warn(cause + ", so an AR(1) model of the baseline was used instead.");
    return fallback;
  }

  /** AR(1): the pooled baselines' mean variance and median lag-1 correlation over channels. */
  public static NoiseModel ar1(NormalEquations equations, Window baseline) {
    Baselines baselines = new Baselines(equations, baseline);
    return NoiseModel.ar1(baselines.variance(), baselines.phi()).estimatedAs("ar1");
  }

  /** White noise at the variance of the pooled baselines. */
  public static NoiseModel white(NormalEquations equations, Window baseline) {
    return NoiseModel.white(new Baselines(equations, baseline).variance()).estimatedAs("white");
  }

  /** White noise at half the mean squared difference over all pairs of epochs of one type. */
  public static NoiseModel pairwise(NormalEquations equations) {
    return NoiseModel.white(EpochPairs.variance(equations)).estimatedAs("pairwise");
  }
}

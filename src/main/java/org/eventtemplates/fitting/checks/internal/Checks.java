package org.eventtemplates.fitting.checks.internal;

import java.util.Optional;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.noise.NoiseModel;

/** Runs every check on a fit. Each warns with a cause and a cure, and changes nothing. */
public final class Checks {
  private Checks() {}

  /**
   * Checks a fit of any method.
   *
   * @param prepared the recording as it was fitted, with all its events
   * @param noise null if there is no noise model, which leaves out the checks that need errors
   */
  public static void run(
      Recording prepared, NormalEquations equations, NoiseModel noise, Fit fit, Monitor monitor) {
    Examined examined = new Examined(prepared, equations, fit);
    LostSamples.check(examined, monitor);
    OmittedTypes.check(examined, monitor);
    SwampingChannels.check(examined, monitor);
    if (noise == null) {
      Trend.check(examined, false, monitor);
      return;
    }
    ErrorBars bars = new ErrorBars(equations, noise);
    Optional<String> outlasting = WindowEnd.warning(examined, fit.coefficients(), bars);
    // Whitening bends a response that is cut off down to zero, where least squares keeps its end.
    Optional<String> unbent =
        outlasting.isPresent() || examined.isPenalised()
            ? outlasting
            : WindowEnd.warning(examined, equations.ols(), bars);
    Trend.Effect trend = Trend.check(examined, unbent.isPresent(), monitor);
    NoisyRisk.check(examined, noise, bars, monitor);
    // A trend spoils the checks that take least squares, or the templates, for the truth.
    if (trend == Trend.Effect.NONE) {
      unbent.ifPresent(monitor::warn);
      Shrinkage.check(examined, bars, monitor);
    } else if (trend == Trend.Effect.ON_LEAST_SQUARES) {
      outlasting.ifPresent(monitor::warn);
    }
    MovedOnsets.check(examined, bars, monitor);
  }
}

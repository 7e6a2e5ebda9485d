package org.eventtemplates.estimate.search.internal;

import org.eventtemplates.design.Gram;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Inverse;
import org.eventtemplates.linalg.ValidConvolution;

/** A {@link PathPoint} from solves with A + λ·Rᵀ·R, for a matrix too large to decompose. */
public final class SolvedPoint implements PathPoint {
  private final Gram system;
  private final Inverse inverse;

  /** The penalty's pull S·Φ on the fit Φ, which is A times what the fit lacks of least squares. */
  private final double[][] pull;

  private final double addedRss;
  private final double penalty;

  /** The point for a penalty S with the inverse of A + S. */
  public SolvedPoint(NormalEquations equations, ValidConvolution kernel, Inverse inverse) {
    system = equations.system();
    this.inverse = inverse;
    double[][] ols = equations.compactOls();
    double[][] fit;
    double[][] lack;
    // The smaller of the two parts is solved for, so that neither is a difference of near equals.
    if (kernel.norm() < system.scale()) {
      lack = inverse.times(kernel.applySquare(ols));
      fit = rest(ols, lack);
    } else {
      fit = inverse.times(equations.compactMoments());
      lack = rest(ols, fit);
    }
    pull = system.times(lack);
    addedRss = Dense.inner(pull, lack);
    penalty = Dense.inner(pull, fit);
  }

  @Override
  public double addedRss() {
    return addedRss;
  }

  @Override
  public double penalty() {
    return penalty;
  }

  @Override
  public double lostModes() {
    return pull.length - system.solver().blocks().traceWith(inverse);
  }

  @Override
  public double[] rssDerivatives() {
    double[][] change = inverse.times(pull);
    double slope = 2 * Dense.inner(change, pull);
    return new double[] {slope, 6 * Dense.inner(change, system.times(change)) - slope};
  }

  private static double[][] rest(double[][] whole, double[][] part) {
    double[][] out = Dense.copy(whole);
    Dense.add(out, -1, part);
    return out;
  }
}

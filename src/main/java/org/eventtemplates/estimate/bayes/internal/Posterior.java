package org.eventtemplates.estimate.bayes.internal;

import java.util.Optional;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;

/** What one prior covariance K makes of data with error covariance V. */
final class Posterior {
  /** (K + V)⁻¹. */
  final double[][] precision;

  /** The log determinant of K + V. */
  final double logDeterminant;

  private final double[][] prior;
  private final double[][] errors;

  private Posterior(double[][] prior, double[][] errors, Cholesky total) {
    this.prior = prior;
    this.errors = errors;
    precision = total.inverse();
    logDeterminant = total.logDeterminant();
  }

  /** The posterior; empty if rounding loses V beside K. */
  static Optional<Posterior> of(double[][] prior, double[][] errors) {
    double[][] total = Dense.copy(errors);
    Dense.add(total, 1, prior);
    return Cholesky.inPlace(total).map(factor -> new Posterior(prior, errors, factor));
  }

  /** The posterior under the prior that there is no response. */
  static Optional<Posterior> ofNothing(double[][] errors) {
    return of(Dense.zeros(errors.length, errors.length), errors);
  }

  /** The matrix M for which z·M·zᵀ is how much better this prior fits z than another does. */
  double[][] advantageOver(Posterior other) {
    double[][] difference = Dense.copy(other.precision);
    Dense.add(difference, -1, precision);
    return difference;
  }

  /** The posterior under a multiple of this prior. */
  Posterior widened(double factor) {
    double[][] wider = Dense.copy(prior);
    Dense.scale(wider, factor);
    return of(wider, errors).orElse(this);
  }

  /** The posterior mean for each row of data, {@code [n][N]}. */
  double[][] means(double[][] rows) {
    return Dense.multiply(Dense.multiply(rows, precision), prior);
  }

  /** The posterior covariance, in a form that keeps its digits when K is far above V. */
  double[][] covariance() {
    double[][] covariance = means(errors);
    Dense.symmetrize(covariance);
    return covariance;
  }
}

package org.eventtemplates.estimate.joint;

import java.util.Optional;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;

/**
 * What one prior covariance K, block diagonal over terms, makes of data with error covariance V.
 */
final class Posterior {
  /** (K + V)⁻¹, in the limit of infinite variance along the rows that the data do not show. */
  final double[][] precision;

  /** The log determinant of K + V, less a constant. */
  final double logDeterminant;

  private final double[][][] blocks;
  private final double[][] errors;
  private final double[][] unseen;

  /** The matrix H for which (K + V)·precision = I − unseenᵀ·H. */
  private final double[][] absorbed;

  private Posterior(
      double[][][] blocks,
      double[][] errors,
      double[][] unseen,
      double[][] precision,
      double[][] absorbed,
      double logDeterminant) {
    this.blocks = blocks;
    this.errors = errors;
    this.unseen = unseen;
    this.precision = precision;
    this.absorbed = absorbed;
    this.logDeterminant = logDeterminant;
  }

  /** The posterior under K's blocks, none for K = 0; empty if rounding loses V beside them. */
  static Optional<Posterior> of(double[][][] blocks, double[][] errors, double[][] unseen) {
    double[][] total = Dense.copy(errors);
    int offset = 0;
    for (double[][] block : blocks) {
      for (int i = 0; i < block.length; i++) {
        for (int j = 0; j < block.length; j++) {
          total[offset + i][offset + j] += block[i][j];
        }
      }
      offset += block.length;
    }
    Optional<Cholesky> factor = Cholesky.inPlace(total);
    if (!factor.isPresent()) {
      return Optional.empty();
    }
    double[][] precision = factor.get().inverse();
    double logDeterminant = factor.get().logDeterminant();
    if (unseen.length == 0) {
      return Optional.of(new Posterior(blocks, errors, unseen, precision, unseen, logDeterminant));
    }
    double[][] images = Dense.multiply(unseen, precision);
    return Cholesky.inPlace(Dense.multiply(images, Dense.transpose(unseen)))
        .map(
            inner -> {
              Dense.add(precision, -1, Dense.gram(inner.whiten(images)));
              return new Posterior(
                  blocks,
                  errors,
                  unseen,
                  precision,
                  inner.solve(images),
                  logDeterminant + inner.logDeterminant());
            });
  }

  /** The posterior under the prior that there is no response. */
  static Optional<Posterior> ofNothing(double[][] errors, double[][] unseen) {
    return of(new double[0][][], errors, unseen);
  }

  /** The matrix M for which z·M·zᵀ is how much better this prior fits z than another does. */
  double[][] advantageOver(Posterior other) {
    double[][] difference = Dense.copy(other.precision);
    Dense.add(difference, -1, precision);
    return difference;
  }

  /** The posterior mean for each row of data, {@code [n][N]}. */
  double[][] means(double[][] rows) {
    return timesPrior(Dense.multiply(rows, precision));
  }

  /** The posterior covariance, in a form that keeps its digits when K is far above V. */
  double[][] covariance() {
    double[][] left = Dense.multiply(errors, precision);
    Dense.addProduct(left, 1, Dense.transpose(unseen), absorbed);
    double[][] covariance = timesPrior(left);
    Dense.symmetrize(covariance);
    return covariance;
  }

  private double[][] timesPrior(double[][] rows) {
    double[][] out = Dense.zeros(rows.length, errors.length);
    int offset = 0;
    for (double[][] block : blocks) {
      double[][] part = Dense.multiply(Dense.slice(rows, offset, offset + block.length), block);
      for (int i = 0; i < rows.length; i++) {
        System.arraycopy(part[i], 0, out[i], offset, block.length);
      }
      offset += block.length;
    }
    return out;
  }
}

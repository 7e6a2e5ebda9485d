package org.eventtemplates.estimate.joint;

import java.util.Arrays;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;

/**
 * Least squares over whitened channels, in at most P coordinates. With more channels than that, its
 * P rows span all that the data say, and the estimate is a mixture of them.
 */
final class Span {
  /** The whitened least-squares coefficients, as {@code [P][D]}. */
  final double[][] coefficients;

  private final Whitening whitening;
  private final double[][] ols;

  /** The rows of least squares that make up each coordinate, {@code [D][P]}; null if not needed. */
  private final double[][] mixtures;

  Span(Whitening whitening, double[][] ols) {
    this.whitening = whitening;
    this.ols = ols;
    double[][] white = whitening.whiten(ols);
    if (white[0].length <= white.length && white[0].length == whitening.dimension()) {
      coefficients = white;
      mixtures = null;
      return;
    }
    SymmetricEigen eigen = SymmetricEigen.of(Dense.outer(white));
    double[] values = eigen.values();
    int rows = values.length;
    int rank = (int) Arrays.stream(values).filter(v -> v > 1e-13 * values[rows - 1]).count();
    mixtures = Arrays.copyOfRange(eigen.rows(), rows - rank, rows);
    coefficients = Dense.zeros(rows, rank);
    for (int d = 0; d < rank; d++) {
      double length = Math.sqrt(values[rows - rank + d]);
      for (int i = 0; i < rows; i++) {
        coefficients[i][d] = mixtures[d][i] * length;
      }
      Vectors.scale(mixtures[d], 1 / length, 0, rows);
    }
  }

  /** The number of coordinates (D). */
  int size() {
    return coefficients[0].length;
  }

  /** The number of independent channels outside the span, where least squares found nothing. */
  double hidden() {
    return Math.max(0, whitening.dimension() - size());
  }

  /** The mean square, in each channel, of a unit pattern outside the span. */
  double[] hiddenSquares() {
    double[] squares = whitening.variances().clone();
    double live = Arrays.stream(squares).filter(variance -> variance > 0).count();
    Vectors.scale(
        squares, 1 / (whitening.isCalibrated() ? whitening.dimension() : live), 0, squares.length);
    return squares;
  }

  /** Rows {@code [n][D]} over the recording's channels, as {@code [n][C]}. */
  double[][] expand(double[][] rows) {
    if (mixtures == null) {
      return whitening.colour(rows);
    }
    double[][] out = Dense.multiply(Dense.multiply(rows, mixtures), ols);
    whitening.addExactPart(out, -1, out);
    return out;
  }
}

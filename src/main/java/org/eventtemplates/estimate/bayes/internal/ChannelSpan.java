package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;

/**
 * The unpenalised fit over whitened channels, in at most N coordinates. With more channels than
 * that, its N rows span all that the data say, and the estimate is a mixture of them.
 */
final class ChannelSpan {
  /** The fit in each coordinate, as {@code [D][N]}. */
  final double[][] courses;

  final SpatialWhitening whitening;

  /** The fit over the whitened channels, a row for each of the N columns. */
  final double[][] white;

  /** The rows of that which make up each coordinate, {@code [D][N]}; null if not needed. */
  private final double[][] mixtures;

  /**
   * The span of a fit.
   *
   * @param errors the covariance of each channel's fit
   */
  ChannelSpan(SpatialWhitening whitening, double[][] white, double[][] errors) {
    this.whitening = whitening;
    this.white = white;
    if (white[0].length <= white.length && white[0].length == whitening.dimension()) {
      courses = Dense.transpose(white);
      mixtures = null;
      return;
    }
    // Rows are scaled by their errors, so that one which the design hardly shows hides no other.
    double[] scales =
        IntStream.range(0, white.length).mapToDouble(i -> 1 / Math.sqrt(errors[i][i])).toArray();
    double[][] products = Dense.outer(white);
    for (int i = 0; i < scales.length; i++) {
      Vectors.scale(
          Vectors.multiply(products[i], products[i], scales), scales[i], 0, scales.length);
    }
    SymmetricEigen eigen = SymmetricEigen.of(products);
    double[] values = eigen.values();
    int rows = values.length;
    int rank = (int) Arrays.stream(values).filter(v -> v > 1e-13 * values[rows - 1]).count();
    mixtures = Arrays.copyOfRange(eigen.rows(), rows - rank, rows);
    courses = Dense.zeros(rank, rows);
    for (int d = 0; d < rank; d++) {
      double length = Math.sqrt(values[rows - rank + d]);
      for (int i = 0; i < rows; i++) {
        courses[d][i] = mixtures[d][i] * length / scales[i];
        mixtures[d][i] *= scales[i] / length;
      }
    }
  }

  /** The number of coordinates (D). */
  int size() {
    return courses.length;
  }

  /** The number of independent channels outside the span, where the fit found nothing. */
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

  /** Rows {@code [n][D]} over the whitened channels. */
  double[][] expand(double[][] rows) {
    return mixtures == null ? rows : Dense.multiply(Dense.multiply(rows, mixtures), white);
  }
}

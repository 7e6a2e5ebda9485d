package org.eventtemplates.estimate.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;

/**
 * Whitening by the channels' full covariance. The eigenvalues of a sample's correlation matrix are
 * too far apart, which would pass noise off as signal along the small ones. So each is replaced by
 * the variance that its eigenvector finds in samples that were held out.
 */
final class CovarianceWhitening implements Whitening {
  /** The most channels whose covariance is worth its decompositions. */
  static final int MOST_CHANNELS = 400;

  private static final int FOLDS = 4;

  private final double[] variances;

  /** [C][D]. */
  private final double[][] filters;

  /** [D][C]. */
  private final double[][] patterns;

  CovarianceWhitening(Residual residual, NormalEquations equations) {
    double[][][] folds = new double[FOLDS][][];
    int channels = equations.channels();
    Parallel.forEach(FOLDS, fold -> folds[fold] = scatter(residual, fold, channels));
    double[][] all = Dense.zeros(channels, channels);
    Arrays.stream(folds).forEach(fold -> Dense.add(all, 1, fold));
    variances = new double[channels];
    Arrays.setAll(variances, c -> all[c][c]);
    Whitening.dropRounding(variances, equations);
    int[] live = IntStream.range(0, channels).filter(c -> variances[c] > 0).toArray();
    double[][] correlation = standardized(all, live);
    Arrays.setAll(folds, fold -> standardized(folds[fold], live));

    double[] values = live.length == 0 ? new double[0] : heldOutVariances(correlation, folds);
    double[][] vectors = live.length == 0 ? correlation : SymmetricEigen.of(correlation).rows();
    int[] noisy = IntStream.range(0, live.length).filter(i -> values[i] > EXACT).toArray();
    filters = Dense.zeros(channels, noisy.length);
    patterns = Dense.zeros(noisy.length, channels);
    for (int d = 0; d < noisy.length; d++) {
      for (int i = 0; i < live.length; i++) {
        double deviation = Math.sqrt(values[noisy[d]] * variances[live[i]]);
        filters[live[i]][d] = vectors[noisy[d]][i] / deviation;
        patterns[d][live[i]] = vectors[noisy[d]][i] * deviation;
      }
    }
  }

  /**
   * One fold's share of the covariance. A fold is the same part of every piece, not some whole
   * pieces, since the residuals of a type's events sum to zero and so give each other away.
   */
  private static double[][] scatter(Residual residual, int fold, int channels) {
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < residual.pieces(); i++) {
      double[][] piece = residual.piece(i);
      for (int t = 0; t < piece.length; t++) {
        if ((residual.length < FOLDS ? i % FOLDS : t * FOLDS / piece.length) == fold) {
          rows.add(piece[t]);
        }
      }
    }
    double[][] scatter =
        rows.isEmpty()
            ? Dense.zeros(channels, channels)
            : Dense.gram(rows.toArray(new double[0][]));
    Dense.scale(scatter, residual.weight);
    return scatter;
  }

  private double[][] standardized(double[][] covariance, int[] live) {
    double[][] out = Dense.zeros(live.length, live.length);
    for (int i = 0; i < live.length; i++) {
      for (int j = 0; j < live.length; j++) {
        out[i][j] =
            covariance[live[i]][live[j]] / Math.sqrt(variances[live[i]] * variances[live[j]]);
      }
    }
    return out;
  }

  /** The variance to expect along each eigenvector of the correlation matrix, ascending. */
  private static double[] heldOutVariances(double[][] all, double[][][] folds) {
    double[][] found = Dense.zeros(FOLDS, all.length);
    Parallel.forEach(
        FOLDS,
        fold -> {
          double[][] others = Dense.copy(all);
          Dense.add(others, -1, folds[fold]);
          SymmetricEigen eigen = SymmetricEigen.of(others);
          double[][] images = Dense.multiply(eigen.rows(), folds[fold]);
          Arrays.setAll(found[fold], i -> Vectors.dot(images[i], eigen.rows()[i]));
          // Any basis of the null space is as good as another, so only its mean has a meaning.
          int unseen = (int) Arrays.stream(eigen.values()).filter(v -> v <= EXACT).count();

          Arrays.fill(
              found[fold], 0, unseen, Vectors.sum(found[fold], 0, unseen) / Math.max(1, unseen));
        });
    double[] values = new double[all.length];
    Arrays.stream(found).forEach(fold -> Vectors.add(values, 1, fold, 0, values.length));
    return ascending(values);
  }

  /** The nearest ascending sequence, by pooling adjacent violators. */
  private static double[] ascending(double[] x) {
    double[] out = x.clone();
    for (int i = 1; i < x.length; i++) {
      double sum = out[i];
      int first = i;
      while (first > 0 && out[first - 1] > sum / (i - first + 1)) {
        sum += out[--first];
      }
      Arrays.fill(out, first, i + 1, sum / (i - first + 1));
    }
    return out;
  }

  @Override
  public double[][] whiten(double[][] rows) {
    return Dense.multiply(rows, filters);
  }

  @Override
  public double[][] colour(double[][] rows) {
    return patterns.length == 0
        ? Dense.zeros(rows.length, filters.length)
        : Dense.multiply(rows, patterns);
  }

  @Override
  public void addExactPart(double[][] out, double factor, double[][] rows) {
    if (patterns.length < filters.length) {
      double[][] exact = Dense.copy(rows);
      Dense.add(exact, -1, colour(whiten(rows)));
      Dense.add(out, factor, exact);
    }
  }

  @Override
  public double dimension() {
    return patterns.length;
  }

  @Override
  public boolean isCalibrated() {
    return true;
  }

  @Override
  public double[] variances() {
    return variances;
  }
}

package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.whiten.internal.SlowResidual;

/**
 * Whitening by the channels' full covariance. The eigenvalues of a sample's correlation matrix are
 * too far apart, which would pass noise off as signal along the small ones. So each is replaced by
 * the variance that its eigenvector finds in samples that were held out.
 */
final class CovarianceWhitening implements SpatialWhitening {
  /** The most channels whose covariance is worth its decompositions. */
  static final int MOST_CHANNELS = 400;

  private static final int FOLDS = 4;

  /** The share of the variance below which a mixture of channels has no noise. */
  private static final double EXACT = 1e-10;

  private final double[] variances;

  /** [C][D]. */
  private final double[][] filters;

  /** [D][C]. */
  private final double[][] patterns;

  private final double[] loudness;
  private double sampled;

  /** Learns from the channels whose variance is not 0. */
  CovarianceWhitening(double[] variances, SlowResidual residual) {
    this.variances = variances;
    int channels = variances.length;
    double[][] rows = residual.rows();
    double[][][] folds = new double[FOLDS][][];
    Parallel.forEach(
        FOLDS,
        fold ->
            folds[fold] =
                Dense.gram(
                    Arrays.copyOfRange(
                        rows, fold * rows.length / FOLDS, (fold + 1) * rows.length / FOLDS)));
    double[][] all = Dense.zeros(channels, channels);
    for (double[][] fold : folds) {
      Dense.scale(fold, 1.0 / rows.length);
      Dense.add(all, 1, fold);
    }
    int[] live = IntStream.range(0, channels).filter(c -> variances[c] > 0).toArray();
    double[][] correlation = standardized(all, live);
    Arrays.setAll(folds, fold -> standardized(folds[fold], live));

    double[] values = heldOutVariances(correlation, folds);
    SymmetricEigen eigen = SymmetricEigen.of(correlation);
    double[][] vectors = eigen.rows();
    int[] noisy = IntStream.range(0, live.length).filter(i -> values[i] > EXACT).toArray();
    loudness = Arrays.stream(noisy).mapToDouble(i -> values[i]).toArray();
    filters = Dense.zeros(channels, noisy.length);
    patterns = Dense.zeros(noisy.length, channels);
    for (int d = 0; d < noisy.length; d++) {
      sampled += eigen.values()[noisy[d]] / values[noisy[d]] / noisy.length;
      for (int i = 0; i < live.length; i++) {
        double deviation = Math.sqrt(values[noisy[d]] * variances[live[i]]);
        filters[live[i]][d] = vectors[noisy[d]][i] / deviation;
        patterns[d][live[i]] = vectors[noisy[d]][i] * deviation;
      }
    }
  }

  /** The variance of a whitened channel in the sample, which is a little less than in new noise. */
  double sampledVariance() {
    return sampled;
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
    return Dense.multiply(rows, patterns);
  }

  @Override
  public double[][] filters(double[][] rows) {
    return Dense.multiply(rows, Dense.transpose(filters));
  }

  @Override
  public void addExactPart(double[][] out, double[][] rows) {
    if (patterns.length < filters.length) {
      double[][] exact = Dense.copy(rows);
      Dense.add(exact, -1, colour(whiten(rows)));
      Dense.add(out, 1, exact);
    }
  }

  @Override
  public WhitePosterior refine(PatternPosterior even, ChannelModes modes, Runnable tick) {
    return new TiltedPosterior(even, modes, loudness);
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

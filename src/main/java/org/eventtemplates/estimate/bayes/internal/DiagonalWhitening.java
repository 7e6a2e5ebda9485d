package org.eventtemplates.estimate.bayes.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.whiten.internal.SlowResidual;

/**
 * Whitening with no matrix over channels, for pixels or when there is no residual to learn from.
 * Each channel is only scaled. Correlation between channels lowers the {@link #dimension()}, and
 * shows again in the noise of each group of patterns.
 */
final class DiagonalWhitening implements SpatialWhitening {

  private static final int MOST_SAMPLES = 128;

  /** The median of a squared standard normal value. */
  private static final double MEDIAN_SQUARE = 0.4549;

  private final double[] variances;
  private final double[] inverse;
  private double dimension;

  /** For channels with independent noise of these variances. */
  DiagonalWhitening(double[] variances) {
    this.variances = variances;
    inverse = Arrays.stream(variances).map(v -> v > 0 ? 1 / Math.sqrt(v) : 0).toArray();
    dimension = Arrays.stream(variances).filter(v -> v > 0).count();
  }

  /**
   * Measures the dimension: independent samples of d independent channels have squared cosines of
   * about 1 / d. The median passes over the pairs of samples that are not independent.
   *
   * @param least the dimension is not lowered below this
   */
  DiagonalWhitening(double[] variances, SlowResidual residual, int least) {
    this(variances);
    double[][] rows = residual.rows();
    int count = Math.min(MOST_SAMPLES, rows.length);
    double[][] products =
        Dense.outer(
            whiten(
                IntStream.range(0, count)
                    .mapToObj(i -> rows[i * rows.length / count])
                    .toArray(double[][]::new)));
    List<Double> squares = new ArrayList<>();
    for (int s = 0; s < products.length; s++) {
      for (int t = 0; t < s; t++) {
        if (products[s][s] > 0 && products[t][t] > 0) {
          squares.add(products[s][t] / products[s][s] * products[s][t] / products[t][t]);
        }
      }
    }
    if (!squares.isEmpty()) {
      Collections.sort(squares);
      dimension =
          Math.min(dimension, Math.max(least, MEDIAN_SQUARE / squares.get(squares.size() / 2)));
    }
  }

  @Override
  public double[][] whiten(double[][] rows) {
    return scaled(rows, inverse);
  }

  @Override
  public double[][] colour(double[][] rows) {
    return scaled(rows, Arrays.stream(variances).map(Math::sqrt).toArray());
  }

  private static double[][] scaled(double[][] rows, double[] factors) {
    double[][] out = Dense.zeros(rows.length, factors.length);
    for (int i = 0; i < rows.length; i++) {
      Vectors.addProducts(out[i], rows[i], factors, 0, factors.length);
    }
    return out;
  }

  @Override
  public double[][] filters(double[][] rows) {
    return whiten(rows);
  }

  @Override
  public void addExactPart(double[][] out, double[][] rows) {
    int[] exact = IntStream.range(0, variances.length).filter(c -> variances[c] == 0).toArray();
    for (int i = 0; i < rows.length; i++) {
      for (int c : exact) {
        out[i][c] += rows[i][c];
      }
    }
  }

  @Override
  public WhitePosterior refine(PatternPosterior even, ChannelModes modes, Runnable tick) {
    return new PixelPosterior(modes, variances, even.widening(), tick);
  }

  @Override
  public double dimension() {
    return dimension;
  }

  @Override
  public boolean isCalibrated() {
    return false;
  }

  @Override
  public double[] variances() {
    return variances;
  }
}

package org.eventtemplates.estimate.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;

/**
 * Whitening with no matrix over channels, for pixels or when there is no residual to learn from.
 * Each channel is scaled, and the few patterns that stand out in the noise, such as a flicker of
 * the whole frame, are damped. What correlation is left lowers the {@link #dimension()}.
 */
final class DiagonalWhitening implements Whitening {
  private static final int SAMPLED_VALUES = 1 << 25;
  private static final int MOST_SAMPLES = 256;

  /** The median of a squared standard normal value. */
  private static final double MEDIAN_SQUARE = 0.4549;

  private final double[] variances;
  private final double[] inverse;

  /** Orthonormal rows over the scaled channels, each with the factor that damps it. */
  private double[][] common = new double[0][];

  private double[] factors = new double[0];
  private double dimension;

  /** Scales each channel by its variance, and no more. */
  DiagonalWhitening(double[] variances) {
    this.variances = variances;
    inverse = Arrays.stream(variances).map(v -> v > 0 ? 1 / Math.sqrt(v) : 0).toArray();
    dimension = Arrays.stream(variances).filter(v -> v > 0).count();
  }

  /** Learns the rest from a residual; the dimension stays at {@code least} or above if it was. */
  DiagonalWhitening(double[] variances, Residual residual, int least) {
    this(variances);
    int affordable = Math.max(32, Math.min(MOST_SAMPLES, SAMPLED_VALUES / variances.length));
    double[][] rows = residual.scatteredSamples(affordable);
    if (dimension > 0) {
      findCommon(whiten(alternate(rows, 0)));
      measure(whiten(alternate(rows, 1)), least);
    }
  }

  private static double[][] alternate(double[][] rows, int first) {
    return IntStream.range(0, rows.length / 2)
        .mapToObj(i -> rows[2 * i + first])
        .toArray(double[][]::new);
  }

  /** Takes the principal patterns that are well clear of the spread that chance gives. */
  private void findCommon(double[][] rows) {
    SymmetricEigen eigen = SymmetricEigen.of(Dense.outer(rows));
    double[] values = eigen.values();
    int n = values.length;
    double median = values[n - 1 - (int) Math.min(n, dimension) / 2];
    double edge = 2 * median * Math.pow(1 + Math.sqrt(n / dimension), 2);
    int count =
        (int)
            Math.min(
                n / 4,
                Arrays.stream(values).filter(v -> v > edge && v > EXACT * values[n - 1]).count());
    common = Dense.multiply(Arrays.copyOfRange(eigen.rows(), n - count, n), rows);
    factors = new double[count];
    double floor = Math.max(median / Math.max(n, dimension), EXACT);
    for (int r = 0; r < count; r++) {
      Vectors.scale(common[r], 1 / Math.sqrt(values[n - count + r]), 0, inverse.length);
      factors[r] = Math.sqrt(Math.min(1, floor * n / values[n - count + r]));
    }
  }

  /** Independent samples of d independent channels have squared cosines of about 1 / d. */
  private void measure(double[][] rows, int least) {
    double[][] products = Dense.outer(rows);
    List<Double> squares = new ArrayList<>();
    for (int s = 0; s < rows.length; s++) {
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
    double[][] out = Dense.zeros(rows.length, inverse.length);
    Parallel.forEach(
        rows.length,
        i -> {
          Vectors.addProducts(out[i], rows[i], inverse, 0, inverse.length);
          scaleCommon(out[i], 1);
        });
    return out;
  }

  @Override
  public double[][] colour(double[][] rows) {
    double[][] out = Dense.copy(rows);
    for (double[] row : out) {
      scaleCommon(row, -1);
      Arrays.setAll(row, c -> row[c] * Math.sqrt(variances[c]));
    }
    return out;
  }

  private void scaleCommon(double[] row, int power) {
    double[] weights = new double[common.length];
    Arrays.setAll(weights, r -> (Math.pow(factors[r], power) - 1) * Vectors.dot(row, common[r]));
    Vectors.combine(row, weights, common, 0, common.length, 0, row.length);
  }

  @Override
  public void addExactPart(double[][] out, double factor, double[][] rows) {
    int[] exact = IntStream.range(0, variances.length).filter(c -> variances[c] == 0).toArray();
    for (int i = 0; i < rows.length; i++) {
      for (int c : exact) {
        out[i][c] += factor * rows[i][c];
      }
    }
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

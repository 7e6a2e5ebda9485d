package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Dense;

/**
 * The building blocks of one part's prior covariance: K = Σ_b E_b·S_b·E_b. Each S_b is a stationary
 * correlation on the nodes, and E_b is diagonal and says how strong band b is at each node.
 */
final class Bands {
  /** Each S_b from its last lag down to 0 and up again. Rows copied from it vectorize. */
  private final double[][] mirrored;

  /** The degrees of freedom that each band adds when it is far above the noise. */
  private final double[] capacities;

  /** The diagonal of each E_b before anything is learned. */
  private final double[][] start;

  /** Bands from the first row of each S_b. */
  Bands(double[][] lines, double[] capacities, double[][] start) {
    this.capacities = capacities;
    this.start = start;
    mirrored = new double[lines.length][];
    for (int b = 0; b < lines.length; b++) {
      double[] line = lines[b];
      // Subnormal numbers would slow every product down.
      Arrays.setAll(line, i -> Math.abs(line[i]) < 1e-20 ? 0 : line[i]);
      mirrored[b] = new double[2 * line.length - 1];
      Arrays.setAll(mirrored[b], i -> line[Math.abs(i - line.length + 1)]);
    }
  }

  int count() {
    return start.length;
  }

  /** The diagonal of each E_b once the log variances have risen by this much, made in place. */
  double[][] deviations(double[][] logs) {
    for (int b = 0; b < logs.length; b++) {
      for (int i = 0; i < logs[b].length; i++) {
        logs[b][i] = start[b][i] * Math.exp(Math.max(-80, Math.min(80, logs[b][i])) / 2);
      }
    }
    return logs;
  }

  /** K, for standard deviations {@code [band][node]}. */
  double[][] covariance(double[][] deviations) {
    int n = start[0].length;
    double[][] out = Dense.zeros(n, n);
    double[] correlations = new double[n];
    for (int i = 0; i < n; i++) {
      double[] row = out[i];
      for (int b = 0; b < count(); b++) {
        System.arraycopy(mirrored[b], n - 1 - i, correlations, 0, i + 1);
        addProducts(row, deviations[b][i], correlations, deviations[b], i + 1);
      }
      for (int j = 0; j < i; j++) {
        out[j][i] = row[j];
      }
    }
    return out;
  }

  private static void addProducts(double[] sums, double factor, double[] x, double[] y, int count) {
    for (int j = 0; j < count; j++) {
      sums[j] += factor * x[j] * y[j];
    }
  }

  /**
   * The derivative of tr(X·K) in each log variance, as {@code [band][node]}.
   *
   * @param x symmetric
   */
  double[][] derivative(double[][] deviations, double[][] x) {
    int n = start[0].length;
    double[][] out = Dense.zeros(count(), n);
    double[] correlations = new double[n];
    for (int i = 0; i < n; i++) {
      for (int b = 0; b < count(); b++) {
        System.arraycopy(mirrored[b], n - 1 - i, correlations, 0, n);
        addProducts(out[b], deviations[b][i], correlations, x[i], n);
      }
    }
    for (int b = 0; b < count(); b++) {
      for (int i = 0; i < n; i++) {
        out[b][i] *= deviations[b][i];
      }
    }
    return out;
  }

  /**
   * About what one channel tells of each log variance (Fisher's information), from the degrees of
   * freedom that the fit spends there: half of those, times the share of the band that gets
   * through.
   */
  double[][] information(double[][] freedom) {
    double[][] out = Dense.zeros(freedom.length, freedom[0].length);
    for (int b = 0; b < out.length; b++) {
      for (int i = 0; i < out[b].length; i++) {
        double spent = Math.abs(freedom[b][i]);
        out[b][i] = spent / 2 * Math.min(1, spent * out[b].length / capacities[b]);
      }
    }
    return out;
  }
}

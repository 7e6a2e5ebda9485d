package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/** Stationary noise in which each value is a weighted sum of some before it, plus news. */
public final class Autoregression {
  /** Noise with no correlation and variance 1. */
  public static final Autoregression WHITE = of(new double[] {1});

  /** Reflection coefficients below this change nothing. */
  private static final double NEGLIGIBLE = 1e-9;

  /** For each order, the taps that turn a value and those before it into news of variance 1. */
  private final double[][] taps;

  private double[] autocovariance;

  private Autoregression(double[][] taps, double[] autocovariance) {
    this.taps = taps;
    this.autocovariance = autocovariance;
  }

  /** The process of least order that has this autocovariance, by Levinson's recursion. */
  public static Autoregression of(double[] autocovariance) {
    double[] reflections = new double[autocovariance.length - 1];
    double[] filter = {1};
    double error = autocovariance[0];
    int order = 0;
    for (int k = 0; k < reflections.length; k++) {
      double reflection = 0;
      for (int j = 0; j <= k; j++) {
        reflection -= filter[j] * autocovariance[k + 1 - j] / error;
      }
      if (!(Math.abs(reflection) < 1)) {
        break;
      }
      reflections[k] = reflection;
      order = Math.abs(reflection) > NEGLIGIBLE ? k + 1 : order;
      filter = longer(filter, reflection);
      error *= 1 - reflection * reflection;
    }
    return of(autocovariance[0], Arrays.copyOf(reflections, order));
  }

  /** The process with this variance and these reflection coefficients, each inside (−1, 1). */
  static Autoregression of(double variance, double[] reflections) {
    double[][] taps = new double[reflections.length + 1][];
    double[] autocovariance = new double[taps.length];
    autocovariance[0] = variance;
    double[] filter = {1};
    double error = variance;
    for (int k = 0; k < taps.length; k++) {
      taps[k] = filter.clone();
      Vectors.scale(taps[k], 1 / Math.sqrt(error), 0, k + 1);
      if (k < reflections.length) {
        filter = longer(filter, reflections[k]);
        error *= 1 - reflections[k] * reflections[k];
        for (int j = 1; j <= k + 1; j++) {
          autocovariance[k + 1] -= filter[j] * autocovariance[k + 1 - j];
        }
      }
    }
    return new Autoregression(taps, autocovariance);
  }

  private static double[] longer(double[] filter, double reflection) {
    double[] out = Arrays.copyOf(filter, filter.length + 1);
    for (int j = 1; j < out.length; j++) {
      out[j] += reflection * filter[filter.length - j];
    }
    return out;
  }

  /** The number of earlier values that matter. */
  public int order() {
    return taps.length - 1;
  }

  /** The whitening taps for a value that has this many right before it; tap 0 is its own. */
  public double[] taps(int before) {
    return taps[Math.min(before, order())];
  }

  /** The same for values at these distances before it, the first distance being 0. */
  double[] taps(int[] distances) {
    int last = distances.length - 1;
    double[] line = autocovariance(distances[last] + 1);
    double[][] covariance = Dense.zeros(last + 1, last + 1);
    double[][] own = Dense.zeros(last + 1, 1);
    own[0][0] = 1;
    for (int i = 0; i <= last; i++) {
      for (int j = 0; j <= last; j++) {
        covariance[i][j] = line[Math.abs(distances[i] - distances[j])];
      }
    }
    return Cholesky.inPlace(covariance)
        .map(factor -> Dense.transpose(factor.solve(own))[0])
        .map(row -> Arrays.stream(row).map(x -> x / Math.sqrt(row[0])).toArray())
        .orElse(taps[0]);
  }

  /** The autocovariance, at no fewer than this many lags. The caller must not change it. */
  public synchronized double[] autocovariance(int lags) {
    if (lags > autocovariance.length) {
      double[] filter = taps[order()];
      double[] more = Arrays.copyOf(autocovariance, Math.max(lags, 2 * autocovariance.length));
      for (int k = autocovariance.length; k < more.length; k++) {
        for (int j = 1; j < filter.length; j++) {
          more[k] -= filter[j] / filter[0] * more[k - j];
        }
        // Subnormal numbers would slow every product down.
        more[k] = Math.abs(more[k]) < 1e-30 * more[0] ? 0 : more[k];
      }
      autocovariance = more;
    }
    return autocovariance;
  }

  /** The variance that this process has once it has passed another's whitening filter. */
  double varianceAfter(Autoregression other) {
    double[] filter = other.taps(other.order());
    double[] line = autocovariance(filter.length);
    double sum = 0;
    for (int i = 0; i < filter.length; i++) {
      for (int j = 0; j < filter.length; j++) {
        sum += filter[i] * filter[j] * line[Math.abs(i - j)];
      }
    }
    return sum;
  }

  /** The power at a frequency in cycles for each value. */
  double power(double frequency) {
    double[] filter = taps[order()];
    double real = 0;
    double imaginary = 0;
    for (int j = 0; j < filter.length; j++) {
      real += filter[j] * Math.cos(2 * Math.PI * frequency * j);
      imaginary += filter[j] * Math.sin(2 * Math.PI * frequency * j);
    }
    return 1 / (real * real + imaginary * imaginary);
  }

  /** The variance about the mean of this many consecutive values. */
  double varianceWithin(int length) {
    double[] line = autocovariance(length);
    double sum = 0;
    for (int lag = 1; lag < length; lag++) {
      sum += 2.0 * (length - lag) * (line[0] - line[lag]);
    }
    return sum / length / length;
  }
}

package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.EigenBasis;
import org.eventtemplates.linalg.Vectors;

/**
 * Courses in which a whitened channel's error and its mean prior are both independent, strongest
 * first. In them a channel whose prior is a multiple of the mean one has a posterior in closed
 * form.
 */
final class ChannelModes {
  /** The fit in each mode, {@code [mode][whitened channel]}; its errors have variance 1. */
  final double[][] scores;

  private final double[][] errors;
  private final double[][] root;
  private final EigenBasis basis;

  /** The place of each mode in that basis. */
  private final int[] order;

  private double[][] filters;
  private final double[] powers;

  /**
   * Finds the modes.
   *
   * @param factor that of {@code errors}, the covariance of one channel's fit
   * @param prior the mean over the channels of their prior covariance
   */
  ChannelModes(double[][] white, double[][] errors, Cholesky factor, double[][] prior) {
    root = factor.whitener();
    basis =
        EigenBasis.of(Dense.symmetricProduct(root, Dense.transpose(Dense.multiply(root, prior))));
    double[] values = basis.values();
    order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -values[k]))
            .mapToInt(Integer::intValue)
            .toArray();
    powers = Arrays.stream(order).mapToDouble(k -> Math.max(0, values[k])).toArray();
    this.errors = errors;
    scores = toModes(white);
  }

  int count() {
    return powers.length;
  }

  /** The share of a mode that passes in a channel whose prior is this multiple of the mean one. */
  double gain(double strength, int mode) {
    return strength * powers[mode] / (1 + strength * powers[mode]);
  }

  /** Each channel's log likelihood at its strength, less that at strength 0. */
  double[] logLikelihoods(double strength) {
    double[] out = new double[Dense.columns(scores)];
    double[] spare = new double[out.length];
    for (int k = 0; k < powers.length; k++) {
      Vectors.add(
          out, gain(strength, k) / 2, Vectors.multiply(spare, scores[k], scores[k]), 0, out.length);
    }
    Vectors.shift(
        out,
        -Arrays.stream(powers).map(power -> Math.log1p(strength * power)).sum() / 2,
        0,
        out.length);
    return out;
  }

  /** The same for one channel. */
  double logLikelihood(double strength, int channel) {
    double sum = 0;
    // Logarithms are dear, so one is taken for many factors.
    double product = 1;
    for (int k = 0; k < powers.length; k++) {
      sum += gain(strength, k) * scores[k][channel] * scores[k][channel];
      product *= 1 + strength * powers[k];
      if (product > 1e100) {
        sum -= Math.log(product);
        product = 1;
      }
    }
    return (sum - Math.log(product)) / 2;
  }

  /** Rows for the N columns as rows for the modes. */
  double[][] toModes(double[][] rows) {
    return Dense.columns(rows) < count()
        ? ordered(basis.project(Dense.multiply(root, rows)))
        : Dense.multiply(filters(), rows);
  }

  /** The inverse of {@link #toModes}. */
  double[][] fromModes(double[][] rows) {
    if (Dense.columns(rows) >= count()) {
      return Dense.multiply(Dense.transpose(courses()), rows);
    }
    double[][] placed = new double[rows.length][];
    IntStream.range(0, rows.length).forEach(k -> placed[order[k]] = rows[k]);
    return Dense.multiply(errors, Dense.multiply(Dense.transpose(root), basis.expand(placed)));
  }

  /** The courses, {@code [mode][N]}. */
  double[][] courses() {
    return Dense.multiply(filters(), errors);
  }

  private double[][] filters() {
    filters = filters == null ? ordered(basis.project(root)) : filters;
    return filters;
  }

  private double[][] ordered(double[][] rows) {
    return Arrays.stream(order).mapToObj(k -> rows[k]).toArray(double[][]::new);
  }
}

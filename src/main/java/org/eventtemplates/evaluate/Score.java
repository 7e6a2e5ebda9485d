package org.eventtemplates.evaluate;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** A mean over draws or repetitions, with its 95 % interval from Student's t. */
public final class Score {
  private final double mean;
  private final double low;
  private final double high;

  private Score(double mean, double low, double high) {
    this.mean = mean;
    this.low = low;
    this.high = high;
  }

  /** The mean of two or more values. */
  static Score of(double[] values) {
    return around(StatUtils.mean(values), values, Double.NEGATIVE_INFINITY);
  }

  /** The mean of a quantity that cannot be negative, so that its interval stops at 0. */
  static Score ofErrors(double[] values) {
    return around(StatUtils.mean(values), values, 0);
  }

  /** The ratio of the means of paired errors, with the interval of the delta method. */
  static Score ofRatio(double[] numerators, double[] denominators) {
    double scale = StatUtils.mean(denominators);
    double ratio = StatUtils.mean(numerators) / scale;
    double[] influences = new double[numerators.length];
    Arrays.setAll(influences, i -> (numerators[i] - ratio * denominators[i]) / scale);
    return around(ratio, influences, 0);
  }

  /** The factor on a standard error that gives a 95 % interval for so many values. */
  static double quantile(int count) {
    return new TDistribution(null, count - 1).inverseCumulativeProbability(0.975);
  }

  private static Score around(double mean, double[] values, double least) {
    double reach = quantile(values.length) * Math.sqrt(StatUtils.variance(values) / values.length);
    return new Score(mean, Math.max(least, mean - reach), mean + reach);
  }

  /** The mean. */
  public double mean() {
    return mean;
  }

  /** The lower end of the interval. */
  public double low() {
    return low;
  }

  /** The upper end of the interval. */
  public double high() {
    return high;
  }

  @Override
  public String toString() {
    return mean + " (" + low + " to " + high + ")";
  }
}

package org.eventtemplates.inference.internal;

import java.util.stream.IntStream;

/** A weighted sum of coefficients in each channel, from the unbiased fit. Arrays are by channel. */
public final class Contrast {
  private final double[] estimates;
  private final double[] errors;
  private final double freedom;

  Contrast(double[] estimates, double[] errors, double freedom) {
    this.estimates = estimates;
    this.errors = errors;
    this.freedom = freedom;
  }

  /** The sums; NaN if the design does not determine them. */
  public double[] estimates() {
    return estimates.clone();
  }

  /** Their standard errors; NaN where there can be no test. */
  public double[] standardErrors() {
    return errors.clone();
  }

  /** The two-sided p-values for a sum of 0. */
  public double[] pValues() {
    return IntStream.range(0, errors.length)
        .mapToDouble(c -> Tails.ofStudent(estimates[c] / errors[c], freedom))
        .toArray();
  }
}

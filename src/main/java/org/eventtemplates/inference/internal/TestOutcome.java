package org.eventtemplates.inference.internal;

import java.util.Arrays;

/** The p-values of one hypothesis. */
public final class TestOutcome {
  final double[] channels;

  /**
   * Each channel's noise variance in the unit of its whitener, and the freedom it is known with.
   */
  final double[] variances;

  final double freedom;
  private final double overall;

  TestOutcome(double overall, double[] channels, double[] variances, double freedom) {
    this.overall = overall;
    this.channels = channels;
    this.variances = variances;
    this.freedom = freedom;
  }

  static TestOutcome untestable(int channels) {
    double[] none = new double[channels];
    Arrays.fill(none, Double.NaN);
    return new TestOutcome(Double.NaN, none, none, Double.NaN);
  }

  /** For a response in any channel; NaN if there can be no test. */
  public double overall() {
    return overall;
  }

  /** For a response in each channel; NaN if there can be no test, or the channel is constant. */
  public double[] channels() {
    return channels.clone();
  }
}

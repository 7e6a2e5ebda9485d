package org.eventtemplates.plot.internal.chart;

/** The least and greatest of the finite values seen so far. */
public final class Range {
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;

  public Range add(double... values) {
    for (double value : values) {
      if (value < low && value > Double.NEGATIVE_INFINITY) {
        low = value;
      }
      if (value > high && value < Double.POSITIVE_INFINITY) {
        high = value;
      }
    }
    return this;
  }

  /** The least value, or 0 if there is none. */
  public double low() {
    return low > high ? 0 : low;
  }

  /** The greatest value, or 0 if there is none. */
  public double high() {
    return low > high ? 0 : high;
  }

  public double magnitude() {
    return Math.max(Math.abs(low()), Math.abs(high()));
  }
}

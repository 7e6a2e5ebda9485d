package org.eventtemplates.plot;

/** The least and greatest of the finite values seen so far. */
final class Range {
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;

  Range add(double... values) {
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
  double low() {
    return low > high ? 0 : low;
  }

  /** The greatest value, or 0 if there is none. */
  double high() {
    return low > high ? 0 : high;
  }

  double magnitude() {
    return Math.max(Math.abs(low()), Math.abs(high()));
  }
}

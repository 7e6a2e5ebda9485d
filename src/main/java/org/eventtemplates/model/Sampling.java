package org.eventtemplates.model;

/** The one rule that turns times into samples. */
public final class Sampling {
  private Sampling() {}

  /** The 0-based sample nearest to a time, ties to even. It saturates at the range of an int. */
  public static int nearest(double seconds, double rate) {
    return nearest(seconds * rate);
  }

  /** The sample nearest to a fractional 0-based position, ties to even. */
  public static int nearest(double position) {
    if (Double.isNaN(position)) {
      throw new InputException("A time is not a number. Give every time as a finite number.");
    }
    return (int) Math.rint(position);
  }

  /** Returns the rate if it is a usable sampling rate in Hz. */
  public static double checkRate(double rate) {
    if (!(rate > 0) || Double.isInfinite(rate)) {
      throw new InputException("The sampling rate is " + rate + " Hz. Give a rate above 0.");
    }
    return rate;
  }
}

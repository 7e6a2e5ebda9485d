package org.eventtemplates.model;

/** The lags around an event that a template covers, in samples, both ends included. */
public final class Window {
  private final int first;
  private final int last;

  private Window(int first, int last) {
    this.first = first;
    this.last = last;
  }

  /** Lags {@code first} to {@code last}. They need not be symmetric or contain 0. */
  public static Window ofLags(int first, int last) {
    if (last < first) {
      throw new InputException(
          "The window is empty: it starts at lag "
              + first
              + " and ends at lag "
              + last
              + ". Give the earlier time first, as in -0.2,0.8.");
    }
    if (first < -(1 << 29) || last > 1 << 29) {
      throw new InputException(
          "The window reaches too far from the event (lags "
              + first
              + " to "
              + last
              + "). Give it in seconds, as in -0.2,0.8.");
    }
    return new Window(first, last);
  }

  /** The lags nearest to two times in seconds. */
  public static Window ofSeconds(double start, double end, double rate) {
    return ofLags(Sampling.nearest(start, rate), Sampling.nearest(end, rate));
  }

  /** The first lag. */
  public int first() {
    return first;
  }

  /** The last lag. */
  public int last() {
    return last;
  }

  /** The number of lags (the paper's L). */
  public int length() {
    return last - first + 1;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Window
        && ((Window) other).first == first
        && ((Window) other).last == last;
  }

  @Override
  public int hashCode() {
    return 31 * first + last;
  }

  @Override
  public String toString() {
    return "lags " + first + " to " + last;
  }
}

package org.eventtemplates.settings.internal;

import org.eventtemplates.internal.Words;

/** Two numbers as the user gave them: the ends of a window in seconds, or of a band in Hz. */
public final class Bounds {
  private final double start;
  private final double end;

  /** A pair of ends; the setting that takes it checks them. */
  public Bounds(double start, double end) {
    this.start = start;
    this.end = end;
  }

  /** The first number. */
  public double start() {
    return start;
  }

  /** The second number. */
  public double end() {
    return end;
  }

  /** As in "-0.2 to 0 s". */
  public String inSeconds() {
    return Words.exact(start) + " to " + Words.exact(end) + " s";
  }

  @Override
  public String toString() {
    return Words.exact(start) + "," + Words.exact(end);
  }
}

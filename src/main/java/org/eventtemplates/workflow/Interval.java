package org.eventtemplates.workflow;

import org.eventtemplates.settings.internal.Bounds;

/** Two numbers as the user gave them: the ends of a window in seconds, or of a band in Hz. */
public final class Interval {
  private final double start;
  private final double end;

  /** An interval; the option that takes it checks the ends. */
  public Interval(double start, double end) {
    this.start = start;
    this.end = end;
  }

  static Interval of(Bounds bounds) {
    return new Interval(bounds.start(), bounds.end());
  }

  Bounds bounds() {
    return new Bounds(start, end);
  }

  /** The first number. */
  public double start() {
    return start;
  }

  /** The second number. */
  public double end() {
    return end;
  }

  @Override
  public String toString() {
    return bounds().toString();
  }
}

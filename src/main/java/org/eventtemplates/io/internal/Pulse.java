package org.eventtemplates.io.internal;

/** An event on a sampled line. */
public final class Pulse {
  /** Its first sample. */
  public final int start;

  /** The samples for which it is held. */
  public final int length;

  public final String type;
  private final boolean ends;

  /** A pulse of this type; {@code ends} if the line rests after it. */
  public Pulse(int start, int length, boolean ends, String type) {
    this.start = start;
    this.length = length;
    this.ends = ends;
    this.type = type;
  }

  /** Its length; NaN if the code is merely held until the next. */
  public double duration() {
    return ends ? length : Double.NaN;
  }
}

package org.eventtemplates.plot.internal.chart;

/** The greys of axes, guides and text, as 0xRRGGBB. */
public final class Ink {
  public static final int BLACK = 0x1A1A1A;
  public static final int MUTED = 0x5E5E5E;
  public static final int WHITE = 0xFFFFFF;
  static final int GUIDE = 0xBDBDBD;
  static final int GRID = 0xE8E8E8;
  static final int MISSING = 0xC8C8C8;

  private Ink() {}

  /** The colour that lies this fraction of the way from one colour to another. */
  public static int mix(int from, int to, double fraction) {
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int start = from >> shift & 255;
      rgb |= (int) Math.round(start + ((to >> shift & 255) - start) * fraction) << shift;
    }
    return rgb;
  }
}

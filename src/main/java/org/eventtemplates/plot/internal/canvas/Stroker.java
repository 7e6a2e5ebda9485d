package org.eventtemplates.plot.internal.canvas;

import java.util.Arrays;

/**
 * Draws smooth lines with round joins. A pixel's coverage follows from its distance to the nearest
 * segment, and is painted once for a whole line, so that translucent lines show no joints.
 */
final class Stroker {
  private final Raster raster;
  private final int width;
  private final byte[] coverage;
  private int[] touched = new int[1 << 13];
  private int count;
  private int left;
  private int top;
  private int right;
  private int bottom;

  Stroker(Raster raster) {
    this.raster = raster;
    this.width = raster.width();
    this.coverage = new byte[width * raster.height()];
  }

  /** Keeps later segments within these pixels, ends included. */
  void clip(int firstX, int firstY, int lastX, int lastY) {
    left = firstX;
    top = firstY;
    right = lastX;
    bottom = lastY;
  }

  /** Adds a segment in pixel coordinates to the current line; of length 0 it is a disc. */
  void segment(double x0, double y0, double x1, double y1, double radius) {
    double reach = radius + 0.5;
    double dx = x1 - x0;
    double dy = y1 - y0;
    double inverse = 1 / (dx * dx + dy * dy + 1e-12);
    int firstX = Math.max(left, (int) ((dx < 0 ? x1 : x0) - reach + 0.5));
    int lastX = Math.min(right, (int) ((dx < 0 ? x0 : x1) + reach - 0.5));
    double lowY = (dy < 0 ? y1 : y0) - reach;
    double highY = (dy < 0 ? y0 : y1) + reach;
    boolean sloped = dx > 1 || dx < -1;
    double slope = sloped ? dy / dx : 0;
    double thickness = sloped ? reach * Math.sqrt(1 + slope * slope) : Double.POSITIVE_INFINITY;
    for (int x = firstX; x <= lastX; x++) {
      double px = x + 0.5 - x0;
      double from = y0 + slope * px - thickness;
      double to = y0 + slope * px + thickness;
      int firstY = Math.max(top, (int) ((from > lowY ? from : lowY) + 0.5));
      int lastY = Math.min(bottom, (int) ((to < highY ? to : highY) - 0.5));
      for (int y = firstY; y <= lastY; y++) {
        double py = y + 0.5 - y0;
        double along = (px * dx + py * dy) * inverse;
        along = along < 0 ? 0 : along > 1 ? 1 : along;
        double ex = px - along * dx;
        double ey = py - along * dy;
        double inside = reach - Math.sqrt(ex * ex + ey * ey);
        cover(y * width + x, inside >= 1 ? 127 : (int) (127 * inside));
      }
    }
  }

  private void cover(int pixel, int amount) {
    int before = coverage[pixel];
    if (amount > before) {
      coverage[pixel] = (byte) amount;
      if (before == 0) {
        if (count == touched.length) {
          touched = Arrays.copyOf(touched, 2 * count);
        }
        touched[count++] = pixel;
      }
    }
  }

  /**
   * Paints a line one pixel thick whose x never decreases, a column at a time. It is a little
   * rougher than {@link #segment} and several times as fast.
   */
  void hairline(double[] points, double scale, int rgb, double opacity) {
    double x = scale * points[0];
    double y = scale * points[1];
    double low = y;
    double high = y;
    int column = (int) x;
    for (int i = 2; i < points.length; i += 2) {
      double nextX = scale * points[i];
      double nextY = scale * points[i + 1];
      double slope = (nextY - y) / (nextX - x);
      while (column + 1 <= nextX) {
        double leaving = y + slope * (column + 1 - x);
        span(
            column++, leaving < low ? leaving : low, leaving > high ? leaving : high, rgb, opacity);
        low = leaving;
        high = leaving;
      }
      x = nextX;
      y = nextY;
      low = y < low ? y : low;
      high = y > high ? y : high;
    }
  }

  private void span(int x, double low, double high, int rgb, double opacity) {
    if (x < left || x > right) {
      return;
    }
    double rise = high - low;
    double ink = 256 * opacity * Math.sqrt(1 + rise * rise) / (1 + rise);
    double from = low - 0.5 > top ? low - 0.5 : top;
    double to = high + 0.5 < bottom + 1 ? high + 0.5 : bottom + 1;
    for (int y = (int) from; from < to; from = ++y) {
      raster.blend(x, y, rgb, (int) (ink * ((to < y + 1 ? to : y + 1) - from)));
    }
  }

  /** Paints the current line and starts a new one. */
  void paint(int rgb, double opacity) {
    int factor = (int) Math.ceil(opacity * 256 * 256 / 127);
    for (int i = 0; i < count; i++) {
      int pixel = touched[i];
      int y = pixel / width;
      raster.blend(pixel - y * width, y, rgb, coverage[pixel] * factor >> 8);
      coverage[pixel] = 0;
    }
    count = 0;
  }
}

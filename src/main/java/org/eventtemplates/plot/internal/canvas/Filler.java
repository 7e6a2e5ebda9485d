package org.eventtemplates.plot.internal.canvas;

import java.util.List;

/**
 * Fills polygons with smooth edges. Each edge leaves, in every row that it crosses, the signed area
 * to its right; a running sum along the row is then the coverage of each pixel.
 */
final class Filler {
  /** Rows are cut this finely in height, which bounds the error of treating an edge as upright. */
  private static final double SLICE = 0.25;

  private final int left;
  private final int top;
  private final int width;
  private final int height;
  private final float[] changes;

  private Filler(int left, int top, int width, int height) {
    this.left = left;
    this.top = top;
    this.width = width;
    this.height = height;
    this.changes = new float[(width + 2) * height];
  }

  /**
   * Fills closed contours, each {@code x0, y0, x1, y1...} in pixels; a contour that winds the other
   * way is a hole.
   *
   * @param clip the first x and y and the last x and y that may be painted
   */
  static void fill(Raster raster, List<double[]> contours, int[] clip, int rgb, double opacity) {
    int[] low = {Integer.MAX_VALUE, Integer.MAX_VALUE};
    int[] high = {0, 0};
    for (double[] contour : contours) {
      for (int i = 0; i < contour.length; i++) {
        low[i & 1] = Math.min(low[i & 1], (int) contour[i]);
        high[i & 1] = Math.max(high[i & 1], (int) contour[i]);
      }
    }
    int left = Math.max(clip[0], low[0]);
    int top = Math.max(clip[1], low[1]);
    int right = Math.min(clip[2], high[0]);
    int bottom = Math.min(clip[3], high[1]);
    if (right < left || bottom < top) {
      return;
    }
    Filler filler = new Filler(left, top, right - left + 1, bottom - top + 1);
    for (double[] contour : contours) {
      for (int i = 0; i < contour.length; i += 2) {
        int next = (i + 2) % contour.length;
        filler.edge(
            contour[i] - left, contour[i + 1] - top, contour[next] - left, contour[next + 1] - top);
      }
    }
    for (int row = 0; row < filler.height; row++) {
      filler.paintRow(raster, row, rgb, (float) (256 * opacity));
    }
  }

  private void edge(double x0, double y0, double x1, double y1) {
    double y = Math.max(0, Math.min(y0, y1));
    double end = Math.min(height, Math.max(y0, y1));
    double slope = (x1 - x0) / (y1 - y0);
    double step = Math.max(1e-4, Math.min(SLICE, 0.5 / Math.abs(slope)));
    while (y < end) {
      int row = (int) y;
      double next = y + step < row + 1 ? y + step : row + 1;
      next = next < end ? next : end;
      double x = x0 + slope * ((y + next) / 2 - y0);
      x = x < 0 ? 0 : x > width ? width : x;
      int column = (int) x;
      double area = y1 > y0 ? next - y : y - next;
      changes[row * (width + 2) + column] += (float) (area * (column + 1 - x));
      changes[row * (width + 2) + column + 1] += (float) (area * (x - column));
      y = next;
    }
  }

  private void paintRow(Raster raster, int row, int rgb, float full) {
    float sum = 0;
    for (int x = 0, at = row * (width + 2); x < width; x++, at++) {
      sum += changes[at];
      float covered = sum < 0 ? -sum : sum;
      if (covered > 0.004f) {
        raster.blend(left + x, top + row, rgb, (int) (covered > 0.996f ? full : covered * full));
      }
    }
  }
}

package org.eventtemplates.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A page to draw on, in points. */
final class Canvas {
  /** Pixels per point. */
  static final int SCALE = 2;

  private final Raster raster;
  private final Stroker stroker;
  private final Lettering lettering;
  private int[] clip;

  Canvas(int width, int height, Lettering lettering) {
    this.raster = new Raster(SCALE * width, SCALE * height);
    this.stroker = new Stroker(raster);
    this.lettering = lettering;
    unclip();
  }

  Raster raster() {
    return raster;
  }

  Lettering lettering() {
    return lettering;
  }

  void clip(Box box) {
    clip =
        new int[] {
          Math.max(0, pixel(box.left)),
          Math.max(0, pixel(box.top)),
          Math.min(raster.width(), pixel(box.right())) - 1,
          Math.min(raster.height(), pixel(box.bottom())) - 1
        };
    stroker.clip(clip[0], clip[1], clip[2], clip[3]);
  }

  void unclip() {
    clip(new Box(0, 0, raster.width(), raster.height()));
  }

  /** A sharp horizontal or vertical line, a whole number of pixels thick. */
  void rule(double x0, double y0, double x1, double y1, int pixels, int rgb) {
    int left = pixel(Math.min(x0, x1)) - pixels / 2;
    int top = pixel(Math.min(y0, y1)) - pixels / 2;
    int right = Math.min(clip[2], pixel(Math.max(x0, x1)) - pixels / 2 + pixels - 1);
    int bottom = Math.min(clip[3], pixel(Math.max(y0, y1)) - pixels / 2 + pixels - 1);
    for (int y = Math.max(clip[1], top); y <= bottom; y++) {
      for (int x = Math.max(clip[0], left); x <= right; x++) {
        raster.set(x, y, rgb);
      }
    }
  }

  /** A line through points {@code x0, y0, x1, y1...}; one point gives a disc. */
  void line(double[] points, double thickness, int rgb, double opacity) {
    addSegments(points, SCALE, SCALE * thickness / 2);
    stroker.paint(rgb, opacity);
  }

  /** The thinnest line, through points from left to right. */
  void hairline(double[] points, int rgb, double opacity) {
    stroker.hairline(points, SCALE, rgb, opacity);
  }

  void dashedLine(double[] points, double thickness, int rgb) {
    double period = 5 * thickness;
    double dash = 0.5 * period;
    double travelled = 0;
    for (int i = 2; i < points.length; i += 2) {
      double x = SCALE * points[i - 2];
      double y = SCALE * points[i - 1];
      double length = Math.hypot(points[i] - points[i - 2], points[i + 1] - points[i - 1]);
      double dx = (SCALE * points[i] - x) / length;
      double dy = (SCALE * points[i + 1] - y) / length;
      for (double start = -(travelled % period); start < length; start += period) {
        double from = Math.max(0, start);
        double to = Math.min(length, start + dash);
        if (to > from) {
          stroker.segment(
              x + from * dx, y + from * dy, x + to * dx, y + to * dy, SCALE * thickness / 2);
        }
      }
      travelled += length;
    }
    stroker.paint(rgb, 1);
  }

  void polygon(double[] points, int rgb, double opacity) {
    double[] pixels = new double[points.length];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = SCALE * points[i];
    }
    Filler.fill(raster, Collections.singletonList(pixels), clip, rgb, opacity);
  }

  /** Stretches {@code colours[row][column]} over a box, each pixel taking the nearest cell. */
  void image(int[][] colours, Box box) {
    int left = pixel(box.left);
    int top = pixel(box.top);
    int width = pixel(box.right()) - left;
    int height = pixel(box.bottom()) - top;
    int previous = -1;
    for (int y = 0; y < height; y++) {
      int row = (int) ((y + 0.5) * colours.length / height);
      if (row == previous) {
        raster.repeatAbove(left, top + y, width);
      } else {
        imageRow(colours[row], left, top + y, width);
      }
      previous = row;
    }
  }

  private void imageRow(int[] colours, int left, int y, int width) {
    double step = (double) colours.length / width;
    for (int x = 0; x < width; x++) {
      raster.set(left + x, y, colours[(int) ((x + 0.5) * step)]);
    }
  }

  /**
   * Writes a label whose capitals are centred on {@code y}.
   *
   * @param anchor the fraction of the label that lies before {@code x}: 0, 0.5 or 1
   */
  void text(Label label, double x, double y, double anchor, int rgb) {
    write(label, x - anchor * label.width(), y + label.capHeight() / 2, false, rgb);
  }

  /** Writes a label from the bottom up, centred on a point. */
  void uprightText(Label label, double x, double y, int rgb) {
    write(label, x + label.capHeight() / 2, y + label.width() / 2, true, rgb);
  }

  private void write(Label label, double x, double y, boolean upright, int rgb) {
    List<double[]> contours = new ArrayList<>();
    for (double[] path : label.paths()) {
      double[] placed = new double[path.length];
      for (int i = 0; i < path.length; i += 2) {
        placed[i] = pixel(x) + SCALE * (upright ? path[i + 1] : path[i]);
        placed[i + 1] = pixel(y) + SCALE * (upright ? -path[i] : path[i + 1]);
      }
      contours.add(placed);
    }
    if (label.penWidth() == 0) {
      Filler.fill(raster, contours, clip, rgb, 1);
      return;
    }
    for (double[] stroke : contours) {
      addSegments(stroke, 1, SCALE * label.penWidth() / 2);
    }
    stroker.paint(rgb, 1);
  }

  private void addSegments(double[] points, double scale, double radius) {
    for (int i = Math.min(2, points.length - 2); i < points.length; i += 2) {
      int before = Math.max(0, i - 2);
      stroker.segment(
          scale * points[before],
          scale * points[before + 1],
          scale * points[i],
          scale * points[i + 1],
          radius);
    }
  }

  private static int pixel(double points) {
    return (int) Math.round(SCALE * points);
  }
}

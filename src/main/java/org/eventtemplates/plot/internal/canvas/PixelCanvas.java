package org.eventtemplates.plot.internal.canvas;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A page of pixels. */
public final class PixelCanvas implements Canvas {
  private final double scale;
  private final Raster raster;
  private final Stroker stroker;
  private final Lettering lettering;
  private int[] clip;

  /** A page of this size in units, with so many pixels in a unit. */
  public PixelCanvas(Box page, double scale, Lettering lettering) {
    this.scale = scale;
    this.raster = new Raster(Math.max(1, pixel(page.width)), Math.max(1, pixel(page.height)));
    this.stroker = new Stroker(raster);
    this.lettering = lettering;
    unclip();
  }

  /** The bytes of a PNG file that prints at so many dots per inch. */
  public byte[] png(double dpi) {
    return raster.png(dpi);
  }

  /** The page as a new RGB image. */
  public BufferedImage toImage() {
    BufferedImage image =
        new BufferedImage(raster.width(), raster.height(), BufferedImage.TYPE_INT_RGB);
    int[] row = new int[raster.width()];
    for (int y = 0; y < raster.height(); y++) {
      for (int x = 0; x < row.length; x++) {
        row[x] = raster.get(x, y);
      }
      image.getRaster().setDataElements(0, y, row.length, 1, row);
    }
    return image;
  }

  @Override
  public Lettering lettering() {
    return lettering;
  }

  @Override
  public double resolution() {
    return scale;
  }

  @Override
  public void clip(Box box) {
    clip =
        new int[] {
          Math.max(0, pixel(box.left)),
          Math.max(0, pixel(box.top)),
          Math.min(raster.width(), pixel(box.right())) - 1,
          Math.min(raster.height(), pixel(box.bottom())) - 1
        };
    stroker.clip(clip[0], clip[1], clip[2], clip[3]);
  }

  @Override
  public void unclip() {
    clip(new Box(0, 0, raster.width() / scale, raster.height() / scale));
  }

  @Override
  public void rule(double x0, double y0, double x1, double y1, double thickness, int rgb) {
    int pixels = Math.max(1, pixel(thickness));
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

  @Override
  public void line(double[] points, double thickness, int rgb, double opacity) {
    addSegments(points, scale, scale * thickness / 2);
    stroker.paint(rgb, opacity);
  }

  @Override
  public void hairline(double[] points, int rgb, double opacity) {
    if (scale < 2.5) {
      stroker.hairline(points, scale, rgb, opacity * Math.min(1, scale / 2));
    } else {
      line(points, 0.5, rgb, opacity);
    }
  }

  @Override
  public void dashedLine(double[] points, double thickness, int rgb) {
    double period = 5 * thickness;
    double dash = 0.5 * period;
    double travelled = 0;
    for (int i = 2; i < points.length; i += 2) {
      double x = scale * points[i - 2];
      double y = scale * points[i - 1];
      double length = Math.hypot(points[i] - points[i - 2], points[i + 1] - points[i - 1]);
      double dx = (scale * points[i] - x) / length;
      double dy = (scale * points[i + 1] - y) / length;
      for (double start = -(travelled % period); start < length; start += period) {
        double from = Math.max(0, start);
        double to = Math.min(length, start + dash);
        if (to > from) {
          stroker.segment(
              x + from * dx, y + from * dy, x + to * dx, y + to * dy, scale * thickness / 2);
        }
      }
      travelled += length;
    }
    stroker.paint(rgb, 1);
  }

  @Override
  public void polygon(double[] points, int rgb, double opacity) {
    double[] pixels = new double[points.length];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = scale * points[i];
    }
    Filler.fill(raster, Collections.singletonList(pixels), clip, rgb, opacity);
  }

  @Override
  public void image(int[][] colours, Box box) {
    int left = pixel(box.left);
    int top = pixel(box.top);
    int width = Math.min(raster.width(), pixel(box.right())) - left;
    int height = Math.min(raster.height(), pixel(box.bottom())) - top;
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

  @Override
  public void text(Label label, double x, double y, double anchor, int rgb) {
    write(label, x - anchor * label.width(), y + label.capHeight() / 2, false, rgb);
  }

  @Override
  public void uprightText(Label label, double x, double y, int rgb) {
    write(label, x + label.capHeight() / 2, y + label.width() / 2, true, rgb);
  }

  private void write(Label label, double x, double y, boolean upright, int rgb) {
    List<double[]> contours = new ArrayList<>();
    for (double[] path : label.paths()) {
      double[] placed = new double[path.length];
      for (int i = 0; i < path.length; i += 2) {
        placed[i] = pixel(x) + scale * (upright ? path[i + 1] : path[i]);
        placed[i + 1] = pixel(y) + scale * (upright ? -path[i] : path[i + 1]);
      }
      contours.add(placed);
    }
    if (label.penWidth() == 0) {
      Filler.fill(raster, contours, clip, rgb, 1);
      return;
    }
    for (double[] stroke : contours) {
      addSegments(stroke, 1, scale * label.penWidth() / 2);
    }
    stroker.paint(rgb, 1);
  }

  private void addSegments(double[] points, double factor, double radius) {
    for (int i = Math.min(2, points.length - 2); i < points.length; i += 2) {
      int before = Math.max(0, i - 2);
      stroker.segment(
          factor * points[before],
          factor * points[before + 1],
          factor * points[i],
          factor * points[i + 1],
          radius);
    }
  }

  private int pixel(double points) {
    return (int) Math.round(scale * points);
  }
}

package org.eventtemplates.plot.internal.canvas;

import java.util.List;

/** A line of text and its paths, in page units from the start of its baseline. */
public final class Label {
  private final String text;
  private final List<double[]> paths;
  private final double width;
  private final double size;
  private final double penWidth;

  Label(String text, List<double[]> paths, double width, double size, double penWidth) {
    this.text = text;
    this.paths = paths;
    this.width = width;
    this.size = size;
    this.penWidth = penWidth;
  }

  String text() {
    return text;
  }

  double size() {
    return size;
  }

  List<double[]> paths() {
    return paths;
  }

  public double width() {
    return width;
  }

  double capHeight() {
    return 0.72 * size;
  }

  /** The width of the pen that draws the paths, or 0 if they are outlines to fill. */
  double penWidth() {
    return penWidth;
  }
}

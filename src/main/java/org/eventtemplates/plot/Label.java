package org.eventtemplates.plot;

import java.util.List;

/** A line of text as paths, in points from the start of its baseline. */
final class Label {
  private final List<double[]> paths;
  private final double width;
  private final double size;
  private final double penWidth;

  Label(List<double[]> paths, double width, double size, double penWidth) {
    this.paths = paths;
    this.width = width;
    this.size = size;
    this.penWidth = penWidth;
  }

  List<double[]> paths() {
    return paths;
  }

  double width() {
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

package org.eventtemplates.plot;

/** A rectangle on the page, in points from its top left corner. */
final class Box {
  final double left;
  final double top;
  final double width;
  final double height;

  Box(double left, double top, double width, double height) {
    this.left = left;
    this.top = top;
    this.width = width;
    this.height = height;
  }

  double right() {
    return left + width;
  }

  double bottom() {
    return top + height;
  }

  /** The page's x at a fraction of the way from the left. */
  double x(double fraction) {
    return left + fraction * width;
  }

  /** The page's y at a fraction of the way from the bottom. */
  double y(double fraction) {
    return top + (1 - fraction) * height;
  }

  Box inset(double fromLeft, double fromTop, double fromRight, double fromBottom) {
    return new Box(
        left + fromLeft,
        top + fromTop,
        width - fromLeft - fromRight,
        height - fromTop - fromBottom);
  }
}

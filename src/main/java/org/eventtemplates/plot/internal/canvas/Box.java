package org.eventtemplates.plot.internal.canvas;

/** A rectangle on the page, in page units from its top left corner. */
public final class Box {
  public final double left;
  public final double top;
  public final double width;
  public final double height;

  public Box(double left, double top, double width, double height) {
    this.left = left;
    this.top = top;
    this.width = width;
    this.height = height;
  }

  public double right() {
    return left + width;
  }

  public double bottom() {
    return top + height;
  }

  /** The page's x at a fraction of the way from the left. */
  public double x(double fraction) {
    return left + fraction * width;
  }

  /** The page's y at a fraction of the way from the bottom. */
  public double y(double fraction) {
    return top + (1 - fraction) * height;
  }

  public boolean contains(double x, double y) {
    return x >= left && x <= right() && y >= top && y <= bottom();
  }

  public Box inset(double fromLeft, double fromTop, double fromRight, double fromBottom) {
    return new Box(
        left + fromLeft,
        top + fromTop,
        width - fromLeft - fromRight,
        height - fromTop - fromBottom);
  }
}

package org.eventtemplates.plot.internal.chart;

import org.eventtemplates.plot.internal.canvas.Box;
import org.eventtemplates.plot.internal.canvas.Canvas;

/** Values as colours, and the bar that explains them. */
public final class ColourScale {
  /** The room that the bar and its labels take. */
  static final double WIDTH = 64;

  private static final double BAR = 8;

  private final Axis axis;
  private final int[] colours;

  /** The colours run from the low end of the axis to its high end. */
  public ColourScale(Axis axis, int[] colours) {
    this.axis = axis;
    this.colours = colours.clone();
  }

  Axis axis() {
    return axis;
  }

  /** NaN is grey, and a value beyond the scale has the colour of its end. */
  int colour(double value) {
    int level = (int) (axis.fraction(value) * colours.length);
    return Double.isNaN(value)
        ? Ink.MISSING
        : colours[Math.max(0, Math.min(colours.length - 1, level))];
  }

  /** Draws the bar to the right of {@code left}. */
  void drawBar(Canvas canvas, double left, double top, double height) {
    Box bar = new Box(left + 7, top, BAR, height);
    int[][] ramp = new int[colours.length][1];
    for (int i = 0; i < ramp.length; i++) {
      ramp[i][0] = colours[colours.length - 1 - i];
    }
    canvas.image(ramp, bar);
    Panel.drawSideAxis(canvas, bar, axis, 1);
  }
}

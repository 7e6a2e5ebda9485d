package org.eventtemplates.plot.internal.chart;

import java.util.OptionalDouble;
import org.eventtemplates.plot.internal.canvas.Box;
import org.eventtemplates.plot.internal.canvas.Canvas;
import org.eventtemplates.plot.internal.canvas.Label;
import org.eventtemplates.plot.internal.canvas.Lettering;

/** One pair of axes in a figure, with its title. */
public abstract class Panel {
  static final double LEFT = 54;
  static final double TOP = 24;
  static final double RIGHT = 14;
  static final double BOTTOM = 38;

  static final double LEAST_HEIGHT = 104;
  private static final double TICK = 3.5;

  int titleColour = Ink.BLACK;

  Panel() {}

  /** Writes the title in the colour of what it names. */
  public Panel titledIn(int colour) {
    titleColour = colour;
    return this;
  }

  /** Draws the panel, margins included, in a cell of the page. */
  abstract void draw(Canvas canvas, Box cell);

  /** The width below which the panel would be all margin. */
  abstract double leastWidth();

  /** This panel without the axis titles that these neighbours repeat; either may be null. */
  Panel beside(Panel left, Panel below) {
    return this;
  }

  /** How much of the left margin is empty. */
  double spareLeft() {
    return 0;
  }

  /** How much of the bottom margin is empty. */
  double spareBelow() {
    return 0;
  }

  /** The time in seconds at a point of the page, if that lies on a time axis of this panel. */
  OptionalDouble timeAt(Box cell, double x, double y) {
    return OptionalDouble.empty();
  }

  /** Writes the title above an area and returns its width. */
  double drawTitle(Canvas canvas, Box area, String title, double room) {
    Label label = canvas.lettering().fitted(title, Lettering.LARGE, room);
    canvas.text(label, area.left, area.top - 11, 0, titleColour);
    return label.width();
  }

  static void drawBottomAxis(Canvas canvas, Box area, Axis axis) {
    Lettering lettering = canvas.lettering();
    canvas.rule(area.left, area.bottom(), area.right(), area.bottom(), 1, Ink.BLACK);
    double widest = 0;
    for (int i = 0; i < axis.tickCount(); i++) {
      double x = area.x(axis.tickFraction(i));
      canvas.rule(x, area.bottom(), x, area.bottom() + TICK, 1, Ink.BLACK);
      widest = Math.max(widest, lettering.label(axis.tickLabel(i), Lettering.SMALL).width());
    }
    for (int i : axis.spacedTicks(area.width, widest + 3)) {
      Label label = lettering.label(axis.tickLabel(i), Lettering.SMALL);
      canvas.text(label, area.x(axis.tickFraction(i)), area.bottom() + 11, 0.5, Ink.BLACK);
    }
    Label title = lettering.fitted(axis.title(), Lettering.NORMAL, area.width + 2 * RIGHT);
    canvas.text(title, area.x(0.5), area.bottom() + 26, 0.5, Ink.BLACK);
  }

  /** Draws a vertical axis on the left ({@code side} −1) or right (+1) of an area. */
  static void drawSideAxis(Canvas canvas, Box area, Axis axis, int side) {
    Lettering lettering = canvas.lettering();
    double x = side < 0 ? area.left : area.right();
    canvas.rule(x, area.top, x, area.bottom(), 1, Ink.BLACK);
    double room = axis.title().isEmpty() ? LEFT - 6 : LEFT - 20;
    double widest = 0;
    for (int i : axis.spacedTicks(area.height, 12)) {
      double y = area.y(axis.tickFraction(i));
      canvas.rule(x, y, x + side * TICK, y, 1, Ink.BLACK);
      Label label = lettering.fitted(axis.tickLabel(i), Lettering.SMALL, room);
      canvas.text(label, x + side * 6, y, side < 0 ? 1 : 0, Ink.BLACK);
      widest = Math.max(widest, label.width());
    }
    Label title = lettering.fitted(axis.title(), Lettering.NORMAL, area.height + 30);
    double offset = Math.min(LEFT - 7, Math.max(widest, 16) + 16);
    canvas.uprightText(title, x + side * offset, area.y(0.5), Ink.BLACK);
  }
}

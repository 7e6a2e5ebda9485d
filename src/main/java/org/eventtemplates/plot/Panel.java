package org.eventtemplates.plot;

/** One pair of axes in a figure, with its title. */
abstract class Panel {
  static final double LEFT = 54;
  static final double TOP = 24;
  static final double RIGHT = 14;
  static final double BOTTOM = 38;

  private static final double TICK = 3.5;

  /** Draws the panel, margins included, in a cell of the page. */
  abstract void draw(Canvas canvas, Box cell);

  /** Writes the title above an area and returns its width. */
  static double drawTitle(Canvas canvas, Box area, String title, double room) {
    Label label = canvas.lettering().fitted(title, Lettering.LARGE, room);
    canvas.text(label, area.left, area.top - 11, 0, Palette.INK);
    return label.width();
  }

  static void drawBottomAxis(Canvas canvas, Box area, Axis axis) {
    Lettering lettering = canvas.lettering();
    canvas.rule(area.left, area.bottom(), area.right(), area.bottom(), 2, Palette.INK);
    double taken = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < axis.tickCount(); i++) {
      double x = area.x(axis.tickFraction(i));
      canvas.rule(x, area.bottom(), x, area.bottom() + TICK, 2, Palette.INK);
      Label label = lettering.label(axis.tickLabel(i), Lettering.SMALL);
      if (x - label.width() / 2 > taken + 3) {
        canvas.text(label, x, area.bottom() + 11, 0.5, Palette.INK);
        taken = x + label.width() / 2;
      }
    }
    Label title = lettering.fitted(axis.title(), Lettering.NORMAL, area.width + 2 * RIGHT);
    canvas.text(title, area.x(0.5), area.bottom() + 26, 0.5, Palette.INK);
  }

  /** Draws a vertical axis on the left ({@code side} −1) or right (+1) of an area. */
  static void drawSideAxis(Canvas canvas, Box area, Axis axis, int side) {
    Lettering lettering = canvas.lettering();
    double x = side < 0 ? area.left : area.right();
    canvas.rule(x, area.top, x, area.bottom(), 2, Palette.INK);
    double room = axis.title().isEmpty() ? LEFT - 6 : LEFT - 20;
    double widest = 0;
    for (int i = 0; i < axis.tickCount(); i++) {
      double y = area.y(axis.tickFraction(i));
      canvas.rule(x, y, x + side * TICK, y, 2, Palette.INK);
      Label label = lettering.fitted(axis.tickLabel(i), Lettering.SMALL, room);
      canvas.text(label, x + side * 6, y, side < 0 ? 1 : 0, Palette.INK);
      widest = Math.max(widest, label.width());
    }
    Label title = lettering.fitted(axis.title(), Lettering.NORMAL, area.height + 30);
    double offset = Math.min(LEFT - 7, Math.max(widest, 16) + 16);
    canvas.uprightText(title, x + side * offset, area.y(0.5), Palette.INK);
  }
}

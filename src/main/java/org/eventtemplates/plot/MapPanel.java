package org.eventtemplates.plot;

import java.util.ArrayList;
import java.util.List;

/** A table of values as colours, with a colour bar. */
final class MapPanel extends Panel {
  private static final double BAR = 8;
  private static final double BAR_MARGIN = 64;

  private final String title;
  private final Axis across;
  private final Axis up;
  private final Axis scale;
  private final int[] colours;
  private final double[][] values;
  private final List<double[]> rings = new ArrayList<>();
  private double aspect = Double.NaN;

  /**
   * A map of {@code values[row][column]}, the first row on top; NaN is grey.
   *
   * @param colours the colours from the low end of {@code scale} to its high end
   */
  MapPanel(String title, Axis across, Axis up, Axis scale, int[] colours, double[][] values) {
    this.title = title;
    this.across = across;
    this.up = up;
    this.scale = scale;
    this.colours = colours;
    this.values = values;
  }

  /** Keeps the map this many times as wide as it is high. */
  MapPanel shaped(double widthOverHeight) {
    aspect = widthOverHeight;
    return this;
  }

  /** Rings a point, given on the axes, in the colour of the next curve. */
  void ring(double x, double y) {
    rings.add(new double[] {x, y});
  }

  @Override
  void draw(Canvas canvas, Box cell) {
    Box room = cell.inset(LEFT, TOP, BAR_MARGIN, BOTTOM);
    Box area = room;
    if (!Double.isNaN(aspect)) {
      double width = Math.min(room.width, room.height * aspect);
      area = new Box(room.left, room.y(0.5) - width / aspect / 2, width, width / aspect);
    }
    canvas.image(coloured(area), area);
    double zero = across.fraction(0);
    if (Double.isNaN(aspect) && zero > 0 && zero < 1) {
      canvas.rule(area.x(zero), area.top, area.x(zero), area.bottom(), 1, Palette.MUTED);
    }
    for (int i = 0; i < rings.size(); i++) {
      double x = area.x(across.fraction(rings.get(i)[0]));
      double y = area.y(up.fraction(rings.get(i)[1]));
      double[] circle = new double[2 * 25];
      for (int k = 0; k < circle.length; k += 2) {
        circle[k] = x + 4.5 * Math.cos(k * Math.PI / 24);
        circle[k + 1] = y + 4.5 * Math.sin(k * Math.PI / 24);
      }
      canvas.line(circle, 3.2, Palette.WHITE, 1);
      canvas.line(circle, 1.6, Palette.line(i), 1);
    }
    drawBottomAxis(canvas, area, across);
    drawSideAxis(canvas, area, up, -1);
    drawTitle(canvas, room, title, room.width + BAR_MARGIN);
    Box bar = new Box(area.right() + 7, room.top, BAR, room.height);
    int[][] ramp = new int[colours.length][1];
    for (int i = 0; i < ramp.length; i++) {
      ramp[i][0] = colours[colours.length - 1 - i];
    }
    canvas.image(ramp, bar);
    drawSideAxis(canvas, bar, scale, 1);
  }

  /** Where values share a pixel, the largest in magnitude shows, so small features survive. */
  private int[][] coloured(Box area) {
    int rows = Math.max(1, Math.min(values.length, (int) (Canvas.SCALE * area.height) - 1));
    int columns = Math.max(1, Math.min(values[0].length, (int) (Canvas.SCALE * area.width) - 1));
    int[][] out = new int[rows][];
    for (int row = 0; row < rows; row++) {
      int from = (int) ((long) row * values.length / rows);
      int to = (int) ((row + 1L) * values.length / rows);
      out[row] = colouredRow(from, to, columns);
    }
    return out;
  }

  private int[] colouredRow(int from, int to, int columns) {
    int[] out = new int[columns];
    long width = values[0].length;
    for (int column = 0, start = 0; column < columns; column++) {
      int end = (int) ((column + 1) * width / columns);
      double largest = Double.NaN;
      for (int row = from; row < to; row++) {
        for (int i = start; i < end; i++) {
          double value = values[row][i];
          largest = Double.isNaN(largest) || Math.abs(value) > Math.abs(largest) ? value : largest;
        }
      }
      int level = (int) (scale.fraction(largest) * colours.length);
      out[column] =
          Double.isNaN(largest)
              ? Palette.MISSING
              : colours[Math.max(0, Math.min(colours.length - 1, level))];
      start = end;
    }
    return out;
  }
}

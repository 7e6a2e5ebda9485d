package org.eventtemplates.plot.internal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.eventtemplates.plot.internal.canvas.Box;
import org.eventtemplates.plot.internal.canvas.Canvas;

/** A table of values as colours, with a colour bar. */
public final class MapPanel extends Panel {
  private final String title;
  private final Axis across;
  private final Axis up;
  private final ColourScale scale;
  private final double[][] values;
  private final List<double[]> rings = new ArrayList<>();
  private final List<Integer> ringColours = new ArrayList<>();
  private double aspect = Double.NaN;

  /** A map of {@code values[row][column]}, the first row on top; NaN is grey. */
  public MapPanel(String title, Axis across, Axis up, ColourScale scale, double[][] values) {
    this.title = title;
    this.across = across;
    this.up = up;
    this.scale = scale;
    this.values = values;
  }

  /** Keeps the map this many times as wide as it is high. */
  public MapPanel shaped(double widthOverHeight) {
    aspect = widthOverHeight;
    return this;
  }

  /** Rings a point, given on the axes, in a colour. */
  public void ring(double x, double y, int colour) {
    rings.add(new double[] {x, y});
    ringColours.add(colour);
  }

  @Override
  double leastWidth() {
    return 185;
  }

  @Override
  OptionalDouble timeAt(Box cell, double x, double y) {
    return across.timeAt(cell.inset(LEFT, TOP, ColourScale.WIDTH, BOTTOM), x, y);
  }

  @Override
  void draw(Canvas canvas, Box cell) {
    Box room = cell.inset(LEFT, TOP, ColourScale.WIDTH, BOTTOM);
    Box area = room;
    if (!Double.isNaN(aspect)) {
      double width = Math.min(room.width, room.height * aspect);
      area = new Box(room.left, room.y(0.5) - width / aspect / 2, width, width / aspect);
    }
    canvas.image(coloured(area, canvas.resolution()), area);
    double zero = across.fraction(0);
    if (Double.isNaN(aspect) && zero > 0 && zero < 1) {
      canvas.rule(area.x(zero), area.top, area.x(zero), area.bottom(), 0.5, Ink.MUTED);
    }
    for (int i = 0; i < rings.size(); i++) {
      double x = area.x(across.fraction(rings.get(i)[0]));
      double y = area.y(up.fraction(rings.get(i)[1]));
      double[] circle = new double[2 * 25];
      for (int k = 0; k < circle.length; k += 2) {
        circle[k] = x + 4.5 * Math.cos(k * Math.PI / 24);
        circle[k + 1] = y + 4.5 * Math.sin(k * Math.PI / 24);
      }
      canvas.line(circle, 3.2, Ink.WHITE, 1);
      canvas.line(circle, 1.6, ringColours.get(i), 1);
    }
    drawBottomAxis(canvas, area, across);
    drawSideAxis(canvas, area, up, -1);
    drawTitle(canvas, room, title, room.width + ColourScale.WIDTH);
    double bar = Math.min(room.height, Math.max(area.height, 80));
    scale.drawBar(canvas, area.right(), room.y(0.5) - bar / 2, bar);
  }

  /** Where values share a pixel, the largest in magnitude shows, so small features survive. */
  private int[][] coloured(Box area, double resolution) {
    int rows = Math.max(1, Math.min(values.length, (int) (resolution * area.height) - 1));
    int columns = Math.max(1, Math.min(values[0].length, (int) (resolution * area.width) - 1));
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
      out[column] = scale.colour(largest);
      start = end;
    }
    return out;
  }
}

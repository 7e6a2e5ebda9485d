package org.eventtemplates.plot.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eventtemplates.plot.internal.canvas.Box;
import org.eventtemplates.plot.internal.canvas.Canvas;
import org.eventtemplates.plot.internal.canvas.Label;
import org.eventtemplates.plot.internal.canvas.Lettering;

/**
 * Heads seen from above, nose up, each painted with a field, and the colour bar that they share.
 */
public final class ScalpPanel extends Panel {
  /** The room that a head takes, in radii: the ears and the nose stick out. */
  private static final double REACH = 2.3;

  private static final double CAPTION = 14;

  private final String title;
  private final double[] sensors;
  private final ColourScale scale;
  private final int places;
  private final List<String> captions = new ArrayList<>();
  private final List<double[][]> fields = new ArrayList<>();
  private final List<BitSet> stressed = new ArrayList<>();

  /**
   * The sensors are {@code x0, y0, x1, y1...} on a head of radius 1, with y toward the nose. Heads
   * are as large as so many places allow, which keeps them alike between panels.
   */
  public ScalpPanel(String title, double[] sensors, ColourScale scale, int places) {
    this.places = places;
    this.title = title;
    this.sensors = sensors.clone();
    this.scale = scale;
  }

  /**
   * Adds a head.
   *
   * @param field {@code [row][column]} from corner to corner of the square around the head, the
   *     front row first; NaN where it is unknown
   * @param marked the sensors to draw large
   */
  public void add(String caption, double[][] field, BitSet marked) {
    captions.add(caption);
    fields.add(field);
    stressed.add(marked);
  }

  @Override
  double leastWidth() {
    return ColourScale.WIDTH + 52 * Math.min(6, places);
  }

  @Override
  void draw(Canvas canvas, Box cell) {
    Box room = cell.inset(4, title.isEmpty() ? 8 : TOP - 2, ColourScale.WIDTH, 6);
    int columns = 1;
    for (int count = 2; count <= places; count++) {
      columns = radius(room, count) >= radius(room, columns) ? count : columns;
    }
    double radius = radius(room, columns);
    double step = REACH * radius;
    int rows = (fields.size() + columns - 1) / columns;
    double left = room.x(0.5) - columns * step / 2;
    double top = room.y(0.5) - rows * (step + CAPTION) / 2;
    for (int i = 0; i < fields.size(); i++) {
      int row = i / columns;
      double x = left + step * (i % columns + 0.5);
      double y = top + row * (step + CAPTION) + 1.2 * radius;
      Box head = new Box(x - radius, y - radius, 2 * radius, 2 * radius);
      paint(canvas, head, fields.get(i));
      drawHead(canvas, head, stressed.get(i));
      Label caption = canvas.lettering().fitted(captions.get(i), Lettering.SMALL, step - 2);
      canvas.text(caption, x, head.bottom() + 10, 0.5, Ink.BLACK);
    }
    drawTitle(canvas, new Box(left + 4, top + 2, 0, 0), title, cell.right() - left - 8);
    double bar = Math.max(Math.min(room.height - 12, 70), 1.6 * radius);
    scale.drawBar(canvas, left + columns * step, room.y(0.5) - (bar + CAPTION) / 2 + 3, bar);
  }

  private double radius(Box room, int columns) {
    int rows = (places + columns - 1) / columns;
    return Math.max(4, Math.min(room.width / columns, room.height / rows - CAPTION) / REACH);
  }

  private void paint(Canvas canvas, Box head, double[][] field) {
    int size = Math.max(2, (int) (canvas.resolution() * head.width));
    int[][] colours = new int[size][size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        double u = (column + 0.5) / size;
        double v = (row + 0.5) / size;
        colours[row][column] = inside(u, v) ? scale.colour(between(field, u, v)) : Ink.WHITE;
      }
    }
    canvas.image(colours, head);
    Axis axis = scale.axis();
    for (int tick = 0; tick < axis.tickCount(); tick++) {
      for (double[] line : Contours.of(field, axis.value(axis.tickFraction(tick)))) {
        drawInside(canvas, head, line);
      }
    }
  }

  /** Draws the stretches of a contour that lie on the head. */
  private static void drawInside(Canvas canvas, Box head, double[] line) {
    double[] points = new double[line.length];
    int length = 0;
    for (int i = 0; i <= line.length; i += 2) {
      if (i < line.length && inside(line[i], line[i + 1])) {
        points[length++] = head.x(line[i]);
        points[length++] = head.y(1 - line[i + 1]);
      } else {
        if (length > 2) {
          canvas.line(Arrays.copyOf(points, length), 0.5, Ink.BLACK, 0.45);
        }
        length = 0;
      }
    }
  }

  private static boolean inside(double u, double v) {
    return (u - 0.5) * (u - 0.5) + (v - 0.5) * (v - 0.5) <= 0.25;
  }

  /** Bilinear interpolation, at fractions of the way across and down. */
  private static double between(double[][] field, double u, double v) {
    double x = u * (field.length - 1);
    double y = v * (field.length - 1);
    int column = (int) x;
    double[] upper = field[(int) y];
    double[] lower = field[(int) y + 1];
    double above = upper[column] + (x - column) * (upper[column + 1] - upper[column]);
    double below = lower[column] + (x - column) * (lower[column + 1] - lower[column]);
    return above + (y - (int) y) * (below - above);
  }

  private void drawHead(Canvas canvas, Box head, BitSet marked) {
    double[] outline = new double[2 * 73];
    double[] ear = new double[2 * 13];
    for (int i = 0; i < outline.length; i += 2) {
      outline[i] = Math.cos(i * Math.PI / 72);
      outline[i + 1] = Math.sin(i * Math.PI / 72);
    }
    canvas.line(placed(head, outline), 1.1, Ink.BLACK, 1);
    for (int side = -1; side <= 1; side += 2) {
      for (int i = 0; i < ear.length; i += 2) {
        ear[i] = side * (0.985 + 0.1 * Math.sin(i * Math.PI / 24));
        ear[i + 1] = 0.18 * Math.cos(i * Math.PI / 24);
      }
      canvas.line(placed(head, ear), 1.1, Ink.BLACK, 1);
    }
    canvas.line(placed(head, -0.15, 0.99, 0, 1.16, 0.15, 0.99), 1.1, Ink.BLACK, 1);
    double dot = Math.min(2.2, head.width / Math.sqrt(sensors.length) / 6);
    for (int i = 0; i < sensors.length; i += 2) {
      double[] point = placed(head, sensors[i], sensors[i + 1]);
      if (marked.get(i / 2)) {
        canvas.line(point, 2 * dot + 1.2, Ink.BLACK, 1);
        canvas.line(point, 2 * dot, Ink.WHITE, 1);
      } else {
        canvas.line(point, dot, Ink.BLACK, 1);
      }
    }
  }

  private static double[] placed(Box head, double... points) {
    double[] out = new double[points.length];
    for (int i = 0; i < points.length; i += 2) {
      out[i] = head.x((points[i] + 1) / 2);
      out[i + 1] = head.y((points[i + 1] + 1) / 2);
    }
    return out;
  }
}

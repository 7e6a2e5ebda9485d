package org.eventtemplates.plot.internal.chart;

import java.util.ArrayList;
import java.util.List;
import org.eventtemplates.plot.internal.canvas.Box;
import org.eventtemplates.plot.internal.canvas.Canvas;

/** One curve of a panel. A value that is not finite leaves a gap. */
public final class Series {
  private static final double MARKER = 3.6;
  private static final double THICKNESS = 1.4;

  private final String name;
  private final int colour;
  private final double[] x;
  private final double[] y;
  private double[] low;
  private double[] high;

  private double opacity = 1;
  private boolean dashed;
  private int marker = -1;

  public Series(String name, int colour, double[] x, double[] y) {
    this.name = name;
    this.colour = colour;
    this.x = x;
    this.y = y;
  }

  public Series band(double[] from, double[] to) {
    low = from;
    high = to;
    return this;
  }

  /** Makes this a thin, translucent line behind the others. */
  public Series faint(double strength) {
    opacity = strength;
    return this;
  }

  public Series dashed() {
    dashed = true;
    return this;
  }

  /** Marks each point with the shape of this number, so that colour is not the only cue. */
  public Series marked(int shape) {
    marker = shape;
    return this;
  }

  public String name() {
    return name;
  }

  boolean hasBand() {
    return low != null;
  }

  /** Widens a range to hold the curve and its band. */
  public void cover(Range range) {
    range.add(y);
    if (low != null) {
      range.add(low).add(high);
    }
  }

  void drawBand(Canvas canvas, Box area, Axis across, Axis up, double strength) {
    if (low == null) {
      return;
    }
    List<double[]> lower = stretches(low, area, across, up);
    List<double[]> upper = stretches(high, area, across, up);
    for (int s = 0; s < lower.size(); s++) {
      double[] from = lower.get(s);
      double[] to = upper.get(s);
      if (from.length == 2) {
        canvas.line(new double[] {from[0], from[1], to[0], to[1]}, 5, colour, strength);
        continue;
      }
      double[] outline = new double[2 * from.length];
      System.arraycopy(from, 0, outline, 0, from.length);
      for (int i = 0; i < to.length; i += 2) {
        outline[outline.length - 2 - i] = to[i];
        outline[outline.length - 1 - i] = to[i + 1];
      }
      canvas.polygon(outline, colour, strength);
    }
  }

  void drawLine(Canvas canvas, Box area, Axis across, Axis up) {
    for (double[] points : stretches(y, area, across, up)) {
      if (points.length == 2 && marker < 0) {
        canvas.line(points, 3 * THICKNESS, colour, opacity);
      } else {
        stroke(canvas, points);
      }
      for (int i = 0; marker >= 0 && i < points.length; i += 2) {
        mark(canvas, points[i], points[i + 1]);
      }
    }
  }

  /** Draws the sample of this curve that stands in a legend. */
  void drawKey(Canvas canvas, double left, double middle, double length) {
    stroke(canvas, new double[] {left, middle, left + length, middle});
    if (marker >= 0) {
      mark(canvas, left + length / 2, middle);
    }
  }

  private void stroke(Canvas canvas, double[] points) {
    if (dashed) {
      canvas.dashedLine(points, THICKNESS, colour);
    } else if (opacity < 1) {
      canvas.hairline(points, colour, opacity);
    } else {
      canvas.line(points, THICKNESS, colour, 1);
    }
  }

  /**
   * A disc, a square, a diamond, a star, a pentagon, or a triangle that points one of four ways.
   */
  private void mark(Canvas canvas, double centreX, double centreY) {
    int corners = new int[] {16, 4, 3, 4, 3, 3, 10, 3, 5}[marker % 9];
    double turn = new double[] {0, 0.125, 0, 0, 0.5, 0.25, 0, 0.75, 0}[marker % 9];
    double size = MARKER * (corners == 16 ? 0.8 : corners == 3 ? 1.1 : 1);
    double[] outline = new double[2 * corners];
    for (int i = 0; i < corners; i++) {
      double angle = 2 * Math.PI * (turn + (double) i / corners);
      double radius = corners != 10 ? size : i % 2 == 0 ? 1.3 * size : 0.55 * size;
      outline[2 * i] = centreX + radius * Math.sin(angle);
      outline[2 * i + 1] = centreY - radius * Math.cos(angle);
    }
    canvas.polygon(outline, colour, 1);
  }

  /** The unbroken stretches of the curve or an edge of its band, in points on the page. */
  private List<double[]> stretches(double[] values, Box area, Axis across, Axis up) {
    List<double[]> out = new ArrayList<>();
    int start = 0;
    for (int end = 0; end <= values.length; end++) {
      if (end < values.length && Double.isFinite(values == y ? y[end] : low[end] + high[end])) {
        continue;
      }
      double[] points = new double[2 * (end - start)];
      for (int i = start; i < end; i++) {
        points[2 * (i - start)] = area.x(across.fraction(x[i]));
        points[2 * (i - start) + 1] = area.y(up.fraction(values[i]));
      }
      if (points.length > 0) {
        out.add(points);
      }
      start = end + 1;
    }
    return out;
  }
}

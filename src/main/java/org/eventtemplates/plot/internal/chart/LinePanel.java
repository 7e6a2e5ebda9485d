package org.eventtemplates.plot.internal.chart;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import org.eventtemplates.plot.internal.canvas.Box;
import org.eventtemplates.plot.internal.canvas.Canvas;
import org.eventtemplates.plot.internal.canvas.Label;
import org.eventtemplates.plot.internal.canvas.Lettering;

/** Curves on a pair of axes, with a guide through 0 on each. */
public final class LinePanel extends Panel {
  private final String title;
  private final Axis across;
  private final Axis up;
  private final List<Series> series;
  private List<Series> keys = Collections.emptyList();
  private List<TimeMark> marks = Collections.emptyList();
  private boolean grid;
  private String remark = "";

  /** A panel in which later series lie on top. */
  public LinePanel(String title, Axis across, Axis up, List<Series> series) {
    this.title = title;
    this.across = across;
    this.up = up;
    this.series = series;
  }

  /** Names these series beside the title. */
  public LinePanel keyed(List<Series> named) {
    keys = named;
    return this;
  }

  public LinePanel gridded() {
    grid = true;
    return this;
  }

  /** Writes a remark inside the axes, to explain an empty or flat panel. */
  public LinePanel remarked(String text) {
    remark = text;
    return this;
  }

  /** Points out these times. */
  public LinePanel marked(List<TimeMark> times) {
    marks = times;
    return this;
  }

  @Override
  double leastWidth() {
    return 140;
  }

  @Override
  Panel beside(Panel left, Panel below) {
    boolean sameUp = left instanceof LinePanel && ((LinePanel) left).up.title().equals(up.title());
    boolean sameAcross =
        below instanceof LinePanel && ((LinePanel) below).across.title().equals(across.title());
    LinePanel copy =
        new LinePanel(
            title, sameAcross ? across.untitled() : across, sameUp ? up.untitled() : up, series);
    copy.grid = grid;
    return copy.keyed(keys).remarked(remark).marked(marks).titledIn(titleColour);
  }

  @Override
  double spareLeft() {
    return up.title().isEmpty() ? 18 : 0;
  }

  @Override
  double spareBelow() {
    return across.title().isEmpty() ? 15 : 0;
  }

  @Override
  OptionalDouble timeAt(Box cell, double x, double y) {
    return across.timeAt(cell.inset(LEFT, TOP, RIGHT, BOTTOM), x, y);
  }

  @Override
  void draw(Canvas canvas, Box cell) {
    Box area = cell.inset(LEFT, TOP, RIGHT, BOTTOM);
    canvas.clip(area);
    for (TimeMark mark : marks) {
      mark.draw(canvas, area, across);
    }
    for (int i = 0; grid && i < up.tickCount(); i++) {
      double y = area.y(up.tickFraction(i));
      canvas.rule(area.left, y, area.right(), y, 0.5, Ink.GRID);
    }
    double zeroY = area.y(up.fraction(0));
    canvas.rule(area.left, zeroY, area.right(), zeroY, 0.5, Ink.GUIDE);
    if (!grid) {
      double zeroX = area.x(across.fraction(0));
      canvas.rule(zeroX, area.top, zeroX, area.bottom(), 0.5, Ink.GUIDE);
    }
    // Many bands on top of each other would hide the curves.
    double opacity = Math.min(0.2, 0.6 / series.stream().filter(Series::hasBand).count());
    for (Series curve : series) {
      curve.drawBand(canvas, area, across, up, opacity);
    }
    for (Series curve : series) {
      curve.drawLine(canvas, area, across, up);
    }
    canvas.unclip();
    TimeMark.drawNotes(canvas, area, across, marks);
    Label note = canvas.lettering().fitted(remark, Lettering.NORMAL, area.width - 8);
    canvas.text(note, area.x(0.5), area.y(0.75), 0.5, Ink.MUTED);
    drawBottomAxis(canvas, area, across);
    drawSideAxis(canvas, area, up, -1);
    double keyRoom = Math.min(0.62 * area.width, Legend.width(canvas.lettering(), keys));
    double used = drawTitle(canvas, area, title, area.width - (keys.isEmpty() ? -6 : keyRoom + 5));
    Legend.drawInline(canvas, keys, area.right(), area.top - 11, area.width - used - 4);
  }
}

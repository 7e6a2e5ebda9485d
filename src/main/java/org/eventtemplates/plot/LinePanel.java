package org.eventtemplates.plot;

import java.util.Collections;
import java.util.List;

/** Curves on a pair of axes, with a guide through 0 on each. */
final class LinePanel extends Panel {
  private final String title;
  private final Axis across;
  private final Axis up;
  private final List<Series> series;
  private List<Series> keys = Collections.emptyList();
  private boolean grid;
  private String remark = "";

  /** A panel in which later series lie on top. */
  LinePanel(String title, Axis across, Axis up, List<Series> series) {
    this.title = title;
    this.across = across;
    this.up = up;
    this.series = series;
  }

  /** Names these series beside the title. */
  LinePanel keyed(List<Series> named) {
    keys = named;
    return this;
  }

  LinePanel gridded() {
    grid = true;
    return this;
  }

  /** Writes a remark inside the axes, to explain an empty or flat panel. */
  LinePanel remarked(String text) {
    remark = text;
    return this;
  }

  @Override
  void draw(Canvas canvas, Box cell) {
    Box area = cell.inset(LEFT, TOP, RIGHT, BOTTOM);
    canvas.clip(area);
    for (int i = 0; grid && i < up.tickCount(); i++) {
      double y = area.y(up.tickFraction(i));
      canvas.rule(area.left, y, area.right(), y, 1, Palette.GRID);
    }
    double zeroY = area.y(up.fraction(0));
    canvas.rule(area.left, zeroY, area.right(), zeroY, 1, Palette.GUIDE);
    if (!grid) {
      double zeroX = area.x(across.fraction(0));
      canvas.rule(zeroX, area.top, zeroX, area.bottom(), 1, Palette.GUIDE);
    }
    for (Series curve : series) {
      curve.drawBand(canvas, area, across, up);
    }
    for (Series curve : series) {
      curve.drawLine(canvas, area, across, up);
    }
    canvas.unclip();
    Label note = canvas.lettering().fitted(remark, Lettering.NORMAL, area.width - 8);
    canvas.text(note, area.x(0.5), area.y(0.75), 0.5, Palette.MUTED);
    drawBottomAxis(canvas, area, across);
    drawSideAxis(canvas, area, up, -1);
    double keyRoom = Math.min(0.62 * area.width, Legend.width(canvas.lettering(), keys));
    double used = drawTitle(canvas, area, title, area.width - (keys.isEmpty() ? -6 : keyRoom + 5));
    Legend.drawInline(canvas, keys, area.right(), area.top - 11, area.width - used - 4);
  }
}

package org.eventtemplates.plot.internal.chart;

import java.util.ArrayList;
import java.util.List;
import org.eventtemplates.plot.internal.canvas.Canvas;
import org.eventtemplates.plot.internal.canvas.Label;
import org.eventtemplates.plot.internal.canvas.Lettering;

/** The names of curves, each beside a sample of its line, in as many rows as they need. */
final class Legend {
  static final double ROW = 17;

  private static final double SAMPLE = 20;
  private static final double SHORT_SAMPLE = 9;
  private static final double INLINE_SPACE = SHORT_SAMPLE + 3 + 8;

  private final List<Series> entries;
  private final List<Label> labels = new ArrayList<>();
  private final double[] starts;
  private final int[] rows;

  Legend(Lettering lettering, List<Series> entries, double width) {
    this.entries = entries;
    this.starts = new double[entries.size()];
    this.rows = new int[entries.size()];
    double x = 0;
    int row = 0;
    for (int i = 0; i < entries.size(); i++) {
      Label label = lettering.fitted(entries.get(i).name(), Lettering.NORMAL, width - SAMPLE - 5);
      if (x > 0 && x + SAMPLE + 5 + label.width() > width) {
        x = 0;
        row++;
      }
      labels.add(label);
      starts[i] = x;
      rows[i] = row;
      x += SAMPLE + 5 + label.width() + 14;
    }
  }

  double height() {
    return entries.isEmpty() ? 0 : ROW * (rows[rows.length - 1] + 1);
  }

  void draw(Canvas canvas, double left, double top) {
    for (int i = 0; i < entries.size(); i++) {
      double y = top + ROW * (rows[i] + 0.5);
      entries.get(i).drawKey(canvas, left + starts[i], y, SAMPLE);
      canvas.text(labels.get(i), left + starts[i] + SAMPLE + 5, y, 0, Ink.BLACK);
    }
  }

  /** The width that {@link #drawInline} needs to show every name in full. */
  static double width(Lettering lettering, List<Series> entries) {
    double width = 0;
    for (Series entry : entries) {
      width += INLINE_SPACE + lettering.fitted(entry.name(), Lettering.SMALL, 1000).width();
    }
    return width;
  }

  /** Draws a compact legend of one row that ends at {@code right}. */
  static void drawInline(Canvas canvas, List<Series> entries, double right, double y, double room) {
    boolean fits = width(canvas.lettering(), entries) <= room;
    double x = right;
    for (int i = entries.size() - 1; i >= 0; i--) {
      double share = fits ? room : (room - (right - x)) / (i + 1) - INLINE_SPACE;
      Label label = canvas.lettering().fitted(entries.get(i).name(), Lettering.SMALL, share);
      canvas.text(label, x - label.width(), y, 0, Ink.BLACK);
      entries.get(i).drawKey(canvas, x - label.width() - 3 - SHORT_SAMPLE, y, SHORT_SAMPLE - 1);
      x -= label.width() + INLINE_SPACE;
    }
  }
}

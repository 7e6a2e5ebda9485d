package org.eventtemplates.plot.internal.chart;

import java.util.ArrayList;
import java.util.List;
import org.eventtemplates.plot.internal.canvas.Box;
import org.eventtemplates.plot.internal.canvas.Canvas;
import org.eventtemplates.plot.internal.canvas.Label;
import org.eventtemplates.plot.internal.canvas.Lettering;

/** A moment or a stretch of time that a panel points out behind its curves. */
public final class TimeMark {
  private final double from;
  private final double to;
  private final int colour;
  private final String note;

  /** A shaded stretch, or a dashed line if it has no length; the note may be empty. */
  public TimeMark(double from, double to, int colour, String note) {
    this.from = from;
    this.to = to;
    this.colour = colour;
    this.note = note;
  }

  void draw(Canvas canvas, Box area, Axis across) {
    double left = area.x(across.fraction(from));
    double right = area.x(across.fraction(to));
    if (from == to) {
      canvas.dashedLine(new double[] {left, area.top, left, area.bottom()}, 0.6, colour);
    } else {
      canvas.polygon(
          new double[] {left, area.top, right, area.top, right, area.bottom(), left, area.bottom()},
          colour,
          0.13);
    }
  }

  /** Writes the marks' notes along the top of an area, on a lower line where they would collide. */
  static void drawNotes(Canvas canvas, Box area, Axis across, List<TimeMark> marks) {
    List<Box> taken = new ArrayList<>();
    for (TimeMark mark : marks) {
      if (mark.note.isEmpty() || across.fraction(mark.to) < 0 || across.fraction(mark.from) > 1) {
        continue;
      }
      Label label = canvas.lettering().fitted(mark.note, Lettering.SMALL, area.width - 4);
      double centred = area.x(across.fraction((mark.from + mark.to) / 2)) - label.width() / 2;
      double left = Math.max(area.left + 3, Math.min(area.right() - label.width(), centred));
      double top = area.top;
      for (Box other : taken) {
        if (left < other.right() + 4 && other.left < left + label.width() + 4) {
          top = Math.max(top, other.bottom());
        }
      }
      taken.add(new Box(left, top, label.width(), 12));
      if (top < area.y(0.6)) {
        canvas.text(label, left, top + 7, 0, Ink.BLACK);
      }
    }
  }
}

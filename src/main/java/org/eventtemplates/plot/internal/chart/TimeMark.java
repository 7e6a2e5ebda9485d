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

  /**
   * A shaded stretch, or a dashed line if it has no length; one with a note gets a bar above it.
   */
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
          note.isEmpty() ? 0.13 : 0.08);
    }
  }

  /** Draws bars with their notes along the top of an area, lower down where they would collide. */
  static void drawNotes(Canvas canvas, Box area, Axis across, List<TimeMark> marks) {
    List<Box> taken = new ArrayList<>();
    for (TimeMark mark : marks) {
      double start = area.x(Math.max(0, across.fraction(mark.from)));
      double end = area.x(Math.min(1, across.fraction(mark.to)));
      if (mark.note.isEmpty() || start > end) {
        continue;
      }
      Label label = canvas.lettering().fitted(mark.note, Lettering.SMALL, area.width - 4);
      double centred = (start + end - label.width()) / 2;
      double left = Math.max(area.left + 3, Math.min(area.right() - label.width(), centred));
      double least = Math.min(left, start);
      Box room = new Box(least, area.top, Math.max(left + label.width(), end) - least, 16);
      while (collides(room, taken)) {
        room = new Box(room.left, room.bottom(), room.width, room.height);
      }
      taken.add(room);
      if (room.top < area.y(0.6)) {
        canvas.rule(
            start + 1, room.top + 1, Math.max(start + 1, end - 1), room.top + 1, 2, mark.colour);
        canvas.text(label, left, room.top + 9, 0, Ink.BLACK);
      }
    }
  }

  private static boolean collides(Box room, List<Box> taken) {
    return taken.stream()
        .anyMatch(
            other ->
                other.top == room.top
                    && room.left < other.right() + 2
                    && other.left < room.right() + 2);
  }
}

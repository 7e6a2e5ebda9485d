package org.eventtemplates.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.TableRow;
import org.eventtemplates.io.table.internal.TypeNames;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.EventSettings;

/**
 * The events in a marker column: any cell that is not empty or 0. Where most marks are held over
 * several rows, as a trigger line holds them, only the first row of each is an event.
 */
final class MarkerColumn {
  private final Columns columns;
  private final int column;
  private final TypeNames names = new TypeNames();
  private final List<Mark> marks = new ArrayList<>();

  MarkerColumn(Columns columns, int column) {
    this.columns = columns;
    this.column = column;
  }

  void add(TableRow row, int index) {
    int start = row.start(column);
    if (row.isEmpty(column) || row.end(column) == start + 1 && row.text.charAt(start) == '0') {
      return;
    }
    String type = names.of(row.cell(column));
    if (type.isEmpty() || type.equals("0") || type.equals("-") || type.equalsIgnoreCase("false")) {
      return;
    }
    Mark last = marks.isEmpty() ? null : marks.get(marks.size() - 1);
    if (last != null && last.end == index && last.type.equals(type)) {
      last.end++;
      return;
    }
    marks.add(new Mark(index, type));
    Limits.check(columns.source, "events", marks.size(), Limits.EVENTS);
    if (marks.size() % 1024 == 0 || type.length() > 1024) {
      Limits.requireHeap(
          columns.source, 100L * marks.size() + 4096L * Math.min(type.length(), 4096));
    }
  }

  /** Adds the events, with the column's name before each type if {@code prefixed}. */
  void addTo(
      Events.Builder events, IntUnaryOperator sampleOfRow, boolean prefixed, Monitor monitor) {
    long repeated = marks.stream().filter(mark -> mark.end > mark.start + 1).count();
    boolean held = repeated > marks.size() / 2;
    long count =
        held ? marks.size() : marks.stream().mapToLong(mark -> mark.end - mark.start).sum();
    Limits.check(columns.source, "events", count, Limits.EVENTS);
    Limits.requireHeap(columns.source, 80 * count);
    for (Mark mark : marks) {
      String type = prefixed ? columns.names.get(column) + "/" + mark.type : mark.type;
      for (int row = mark.start; row < (held ? mark.start + 1 : mark.end); row++) {
        events.add(sampleOfRow.applyAsInt(row), type);
      }
    }
    if (repeated > 0) {
      monitor.warn(
          columns.source
              + ": in column "
              + columns.quoted(column)
              + ", "
              + repeated
              + " of "
              + marks.size()
              + " marks last more than one row. "
              + (held ? "Each is one event, at its first row." : "Each of their rows is an event.")
              + " If that is wrong, list the events in a table and give "
              + EventSettings.EVENTS
              + ".");
    }
    names.warnOfTwins(columns, monitor);
  }

  private static final class Mark {
    private final int start;
    private final String type;
    private int end;

    Mark(int start, String type) {
      this.start = start;
      this.end = start + 1;
      this.type = type;
    }
  }
}

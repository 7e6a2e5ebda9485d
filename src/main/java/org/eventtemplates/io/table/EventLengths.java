package org.eventtemplates.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.eventtemplates.io.table.internal.CellNumbers;
import org.eventtemplates.io.table.internal.ColumnName;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.NumberColumn;
import org.eventtemplates.io.table.internal.TableRow;
import org.eventtemplates.model.InputException;

/** The durations in an events table, from a column of them or of the times at which events end. */
final class EventLengths {
  private static final List<String> DURATIONS =
      Arrays.asList("duration", "durations", "dur", "dauer");
  private static final List<String> ENDS =
      Arrays.asList("offset", "offsettime", "end", "endtime", "stop", "stoptime");

  private final EventLayout layout;
  private final List<NumberColumn> numbers;
  private final int column;
  private final boolean ends;

  /** How many of the column's unit make a second. */
  private final double perSecond;

  private final double rate;

  EventLengths(Table table, EventLayout layout, List<NumberColumn> numbers, double rate) {
    Columns columns = table.columns;
    this.layout = layout;
    this.numbers = numbers;
    this.rate = rate;
    ColumnName onset = columns.meaning(layout.onset);
    int duration = columns.best(DURATIONS, c -> c != layout.onset);
    int end = columns.best(ENDS, c -> c != layout.onset && follows(table, c));
    if (layout.isTimingFile()) {
      // FSL gives an onset, a duration and a weight; Audacity, a start, an end and a label.
      end = layout.type >= 0 && follows(table, 1) ? 1 : -1;
      duration = end < 0 ? 1 : -1;
    }
    this.column = duration >= 0 ? duration : end;
    this.ends = duration < 0;
    ColumnName name = columns.meaning(Math.max(0, column));
    if (!Double.isNaN(name.perSecond())) {
      perSecond = name.perSecond();
    } else if (name.countsSamples() || name.countsFrames()) {
      perSecond = rate;
    } else if (!ends && !onset.key.equals("onset") && columns.indexOf("onset") >= 0) {
      // A BIDS table whose onsets are taken from another column still has durations in seconds.
      perSecond = 1;
    } else {
      perSecond = layout.isTimed() ? layout.perSecond : rate;
    }
  }

  /** Whether a column has times, and none before its row's onset. */
  private boolean follows(Table table, int other) {
    double[] gaps =
        table.rows.stream()
            .mapToDouble(
                row ->
                    CellNumbers.roughly(row.cell(other))
                        - CellNumbers.roughly(row.cell(layout.onset)))
            .filter(Double::isFinite)
            .toArray();
    return gaps.length > 0 && DoubleStream.of(gaps).allMatch(gap -> gap >= 0);
  }

  /** A row's duration in samples; NaN if it has none. */
  double of(TableRow row) {
    if (column < 0 || !CellNumbers.isValue(row.cell(column))) {
      return Double.NaN;
    }
    try {
      return numbers.get(column).seconds(row, perSecond) * rate - (ends ? onset(row) : 0);
    } catch (InputException e) {
      // Most fits use no durations, and one that does names the events that lack theirs.
      return Double.NaN;
    }
  }

  /** The samples from one row's onset to another's. */
  double between(TableRow start, TableRow stop) {
    return onset(stop) - onset(start);
  }

  private double onset(TableRow row) {
    return numbers.get(layout.onset).seconds(row, layout.perSecond) * (layout.isTimed() ? rate : 1);
  }
}

package org.eventtemplates.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.table.internal.CellNumbers;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.NumberColumn;
import org.eventtemplates.io.table.internal.Sheet;
import org.eventtemplates.io.table.internal.TableRow;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.TriggerSettings;

/** The times, chosen channels and markers of a signal table, gathered in one pass over its rows. */
final class SignalRows {
  final List<MarkerColumn> markers = new ArrayList<>();

  private final Columns columns;
  private final SignalLayout layout;
  private final List<NumberColumn> numbers;

  /** One for each channel, null once it turns out to be text; then one for the times. */
  private final double[][] values;

  private final boolean[] hasNumber;
  private final boolean chosenByName;
  private final IntStream.Builder emptyRows = IntStream.builder();
  private final List<Long> emptyLines = new ArrayList<>();
  private boolean markersAlwaysFilled;
  private int emptyCount;
  private int capacity;
  int count;

  SignalRows(Sheet sheet, SignalLayout layout, ReadOptions options, Monitor monitor) {
    this.columns = sheet.columns;
    this.layout = layout;
    this.numbers = NumberColumn.all(columns, sheet.sample, options);
    this.values = new double[layout.channels.length + (layout.time < 0 ? 0 : 1)][0];
    this.hasNumber = new boolean[layout.channels.length];
    this.chosenByName = !options.channels().isEmpty();
    IntStream.of(layout.markers).forEach(column -> markers.add(new MarkerColumn(columns, column)));
    markersAlwaysFilled = !markers.isEmpty();
    long empty = 0;
    for (TableRow row = sheet.next(); row != null; row = sheet.next()) {
      if (row.extent() == 0) {
        empty += row.size() >= columns.size() && layout.time < 0 ? 1 : 0;
        continue;
      }
      for (; empty > 0; empty--) {
        noteEmpty(row.line - empty);
      }
      add(row, monitor);
    }
  }

  private void noteEmpty(long line) {
    emptyRows.add(count);
    if (emptyCount++ < 10) {
      emptyLines.add(line);
    }
    Limits.check(columns.source, "empty rows", emptyCount, Limits.EVENTS);
  }

  private void add(TableRow row, Monitor monitor) {
    if (count == capacity) {
      grow();
    }
    for (int i = 0; i < layout.channels.length; i++) {
      int column = layout.channels[i];
      if (!hasNumber[i] && values[i] != null && isLateText(row, column)) {
        values[i] = null;
        monitor.warn(
            columns.place(row, column)
                + ": the column holds text, and is left out. If it marks"
                + " events, name it with "
                + TriggerSettings.EVENT_COLUMN
                + ".");
      }
      if (values[i] != null) {
        values[i][count] = numbers.get(column).read(row);
        hasNumber[i] = hasNumber[i] || !Double.isNaN(values[i][count]);
      }
    }
    if (layout.time >= 0) {
      values[values.length - 1][count] = numbers.get(layout.time).seconds(row, layout.perSecond);
    }
    for (int i = 0; i < layout.markers.length; i++) {
      markers.get(i).add(row);
      markersAlwaysFilled &= !row.isEmpty(layout.markers[i]);
    }
    count++;
  }

  /** A column of remarks can be empty in all the rows from which the layout was found. */
  private boolean isLateText(TableRow row, int column) {
    return !chosenByName && count > 20 && CellNumbers.isText(row.cell(column));
  }

  private void grow() {
    Limits.check(columns.source, "rows", count + 1L, Limits.SAMPLES);
    int larger = (int) Math.min(Limits.SAMPLES, 16 + capacity * 3L / 2);
    Limits.requireHeap(columns.source, 8L * values.length * (larger - capacity) + 16L * larger);
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i] == null ? null : Arrays.copyOf(values[i], larger);
    }
    capacity = larger;
  }

  /** The time of each row in seconds. */
  double[] takeTimes() {
    return take(values.length - 1, new int[0]);
  }

  /** Whether a chosen column turned out to be a channel: it is not text, nor nameless and empty. */
  boolean isChannel(int index) {
    return values[index] != null
        && (hasNumber[index] || !columns.isUnnamed(layout.channels[index]));
  }

  /** Hands over a channel's values, with NaN put in before each of some rows. */
  double[] take(int index, int[] lacking) {
    int length =
        Limits.check(columns.source, "samples", (long) count + lacking.length, Limits.SAMPLES);
    Limits.requireHeap(columns.source, 8L * length);
    double[] out = new double[length];
    int row = 0;
    for (int i = 0; i < lacking.length; row = lacking[i++]) {
      System.arraycopy(values[index], row, out, row + i, lacking[i] - row);
      out[lacking[i] + i] = Double.NaN;
    }
    System.arraycopy(values[index], row, out, row + lacking.length, count - row);
    values[index] = null;
    return out;
  }

  /**
   * The rows before which a row of empty cells stands for a missing sample. Only its place gives a
   * row's time here, so leaving it out would shift the rest. But a real sample would have a marker
   * where all others have one, and an empty row after every row is just double spacing.
   */
  int[] emptySamples(Monitor monitor) {
    int[] rows = emptyRows.build().toArray();
    if (rows.length == 0
        || markersAlwaysFilled
        || count > 3 && IntStream.of(rows).distinct().count() == count - 1) {
      return new int[0];
    }
    monitor.warn(
        columns.source
            + ": with no time column, each empty row is taken as a missing sample ("
            + columns.rows(emptyLines, emptyCount)
            + "). If it is only spacing, delete it.");
    return rows;
  }
}

package org.eventtemplates.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.internal.Pulse;
import org.eventtemplates.io.table.internal.CellNumbers;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.NumberColumn;
import org.eventtemplates.io.table.internal.Sheet;
import org.eventtemplates.io.table.internal.TableRow;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.TableSettings;
import org.eventtemplates.settings.internal.TriggerSettings;

/** The times, chosen channels and markers of a signal table, gathered in one pass over its rows. */
final class SignalRows {
  /** What LabChart puts before a comment: the number of its channel, or a star for all. */
  private static final Pattern COMMENT = Pattern.compile("(^|,?\\s)#(\\*|\\d+)(\\s+|$)");

  private static final List<String> SUMMARY = Arrays.asList("Mean", "SD", "Min", "Max");

  /** Fewer rows do not show that a column without a telling name is no signal. */
  private static final int TELLING_ROWS = 50;

  final List<MarkerColumn> markers = new ArrayList<>();
  final List<Pulse> comments = new ArrayList<>();

  /** The rows of each channel of a long table; else null. */
  final RowSplit split;

  int count;

  private final Sheet sheet;
  private final Columns columns;
  private final SignalLayout layout;
  private final List<NumberColumn> numbers;
  private final Monitor monitor;

  /** The channels and times by column; null for the rest, and for one that turns out to be text. */
  private final double[][] values;

  private final int[] filled;
  private final int[] clocks;
  private final double[] perSecond;
  private final boolean chosenByName;
  private final IntStream.Builder emptyRows = IntStream.builder();
  private final List<Long> emptyLines = new ArrayList<>();
  private boolean markersAlwaysFilled;
  private int emptyCount;
  private int capacity;
  private long longerRows;
  private double lastFrame = Double.NaN;

  SignalRows(Sheet sheet, SignalLayout layout, ReadOptions options, Monitor monitor) {
    this.sheet = sheet;
    this.columns = sheet.columns;
    this.layout = layout;
    this.monitor = monitor;
    this.numbers = NumberColumn.all(columns, sheet.sample, options);
    // A time column may be a chosen channel too, so the times have places of their own.
    this.values = new double[2 * columns.size()][];
    this.filled = new int[columns.size()];
    this.clocks = layout.clocks.keySet().stream().mapToInt(c -> c).toArray();
    this.perSecond = layout.clocks.values().stream().mapToDouble(unit -> unit).toArray();
    this.chosenByName = !options.channels().isEmpty();
    this.split =
        layout.split < 0
            ? null
            : new RowSplit(
                columns,
                layout.split,
                layout.split == layout.frames || layout.split == layout.time);
    IntStream.of(layout.channels).forEach(column -> values[column] = new double[0]);
    IntStream.of(clocks).forEach(column -> values[columns.size() + column] = new double[0]);
    IntStream.of(layout.markers).forEach(column -> markers.add(new MarkerColumn(columns, column)));
    markersAlwaysFilled = !markers.isEmpty();
    boolean ragged = isRagged();
    sheet.allowLonger(row -> ragged || hasComment(row));
    int label = columns.isUnnamed(0) ? columns.names.indexOf("Label") : -1;
    long empty = 0;
    for (TableRow row = sheet.next(); row != null; row = sheet.next()) {
      if (row.extent() == 0) {
        empty += row.size() >= columns.size() && layout.time < 0 && split == null ? 1 : 0;
        continue;
      }
      // ImageJ's Summarize adds four rows to its results.
      if (label >= 0 && count > 0 && SUMMARY.contains(row.cell(label))) {
        continue;
      }
      for (; empty > 0; empty--) {
        noteEmpty(row.line - empty);
      }
      add(row);
    }
    if (longerRows > 0) {
      monitor.warn(
          columns.source
              + ": left out the cells after the first "
              + columns.size()
              + " in "
              + Words.count(longerRows, "longer row")
              + ".");
    }
  }

  /** Whether a logger adds the same slower channels to some rows, which is no slip of the hand. */
  private boolean isRagged() {
    int[] widths =
        sheet.sample.stream()
            .mapToInt(TableRow::extent)
            .filter(cells -> cells > columns.size())
            .toArray();
    return !columns.named
        && widths.length >= 3
        && IntStream.of(widths).distinct().count() == 1
        && (chosenByName || layout.roles.isIndex(0) && widths[0] > columns.size() + 1);
  }

  private boolean hasComment(TableRow row) {
    return COMMENT.matcher(row.cell(columns.size())).lookingAt();
  }

  private void noteEmpty(long line) {
    emptyRows.add(count);
    if (emptyCount++ < 10) {
      emptyLines.add(line);
    }
    Limits.check(columns.source, "empty rows", emptyCount, Limits.EVENTS);
  }

  private void add(TableRow row) {
    if (count == capacity) {
      grow();
    }
    for (int column : layout.channels) {
      if (filled[column] == 0 && values[column] != null && isLateText(row, column)) {
        values[column] = null;
        monitor.warn(
            columns.place(row, column)
                + ": the column holds text, and is left out. If it marks events, name it with "
                + TriggerSettings.EVENT_COLUMN
                + ".");
      }
      if (values[column] != null) {
        double value = numbers.get(column).read(row);
        values[column][count] = value;
        filled[column] += Double.isNaN(value) ? 0 : 1;
      }
    }
    for (int i = 0; i < clocks.length; i++) {
      values[columns.size() + clocks[i]][count] = numbers.get(clocks[i]).seconds(row, perSecond[i]);
    }
    for (MarkerColumn marker : markers) {
      marker.add(row);
      markersAlwaysFilled &= !row.isEmpty(marker.column);
    }
    if (row.size() > columns.size() && hasComment(row)) {
      COMMENT
          .splitAsStream(String.join(", ", row.cells().subList(columns.size(), row.extent())))
          .map(String::trim)
          .filter(text -> !text.isEmpty())
          .forEach(text -> comments.add(new Pulse(count, 1, false, text)));
      Limits.check(columns.source, "events", comments.size(), Limits.EVENTS);
    } else if (row.extent() > columns.size()) {
      longerRows++;
    }
    if (split != null) {
      split.add(row);
    } else if (layout.frames >= 0 && layout.time < 0) {
      checkFrame(row);
    }

    count++;
  }

  /** Frames that start again are those of another ROI, if a column could name one. */
  private void checkFrame(TableRow row) {
    double frame = CellNumbers.roughly(row.cell(layout.frames));
    if (frame < lastFrame) {
      TableRow first = sheet.sample.get(0);
      for (int column : columns.where(layout.roles::isIdentity)) {
        if (!RowSplit.key(columns, column, row).equals(RowSplit.key(columns, column, first))) {
          throw layout.interleaved(column);
        }
      }
      monitor.warn(
          columns.place(row, layout.frames)
              + ": the numbers start again, and the rows are read on as one series. If they belong to another channel, give "
              + TableSettings.SPLIT_ROWS.set(columns.names.get(layout.frames))
              + ".");
      frame = Double.NEGATIVE_INFINITY;
    }
    lastFrame = lastFrame == Double.NEGATIVE_INFINITY ? lastFrame : frame;
  }

  /** A column of remarks can be empty in all the rows from which the layout was found. */
  private boolean isLateText(TableRow row, int column) {
    return !chosenByName && count > 20 && CellNumbers.isText(row.cell(column));
  }

  private void grow() {
    Limits.check(columns.source, "rows", count + 1L, Limits.SAMPLES);
    int larger = (int) Math.min(Limits.SAMPLES, 16 + capacity * 3L / 2);
    long bytesEach = 8L * (layout.channels.length + clocks.length) + (split == null ? 0 : 16);
    Limits.requireHeap(columns.source, bytesEach * (larger - capacity) + 16L * larger);
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i] == null ? null : Arrays.copyOf(values[i], larger);
    }
    capacity = larger;
  }

  /** The chosen columns that turned out to be channels. */
  int[] channels() {
    int[] kept =
        IntStream.of(layout.channels)
            .filter(c -> values[c] != null && (filled[c] > 0 || !columns.isUnnamed(c)))
            .toArray();
    Set<Integer> others =
        IntStream.of(kept)
            .filter(c -> !chosenByName && (filled[c] == 1 && count > 20 || isRamp(values[c])))
            .boxed()
            .collect(Collectors.toSet());
    if (others.isEmpty() || others.size() == kept.length) {
      return kept;
    }
    monitor.warn(
        columns.source
            + ": left out the times, counts or single values in "
            + columns.list(others::contains)
            + ". To fit one, name it with "
            + InputSettings.CHANNELS
            + ".");
    return IntStream.of(kept).filter(c -> !others.contains(c)).toArray();
  }

  /** Whether a column counts, or keeps rising at one pace as a clock does. */
  private boolean isRamp(double[] column) {
    int ones = 0;
    int rises = 0;
    int falls = 0;
    for (int i = 1; i < count && falls <= count / 10; i++) {
      ones += column[i] == column[i - 1] + 1 ? 1 : 0;
      rises += column[i] > column[i - 1] ? 1 : 0;
      falls += column[i] >= column[i - 1] ? 0 : 1;
    }
    double share = (column[count / 2] - column[0]) / (column[count - 1] - column[0]);
    return count >= TELLING_ROWS
        && (ones >= 0.9 * count && falls <= count / 50
            || falls <= count / 100 && rises >= TELLING_ROWS / 2 && Math.abs(share - 0.5) < 0.1);
  }

  /** Hands over a time column, in seconds. */
  double[] takeTimes(int column) {
    return take(columns.size() + column);
  }

  /** Hands over a channel's values. */
  double[] take(int column) {
    Limits.requireHeap(columns.source, 8L * count);
    double[] taken = Arrays.copyOf(values[column], count);
    values[column] = null;
    return taken;
  }

  /**
   * The rows before which a row of empty cells stands for a missing sample. Only its place gives a
   * row's time here, so leaving it out would shift the rest. But a real sample would have a marker
   * where all others have one, and an empty row after every row is just double spacing.
   */
  int[] emptySamples() {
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

package org.eventtemplates.io.table;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.model.Monitor;

/** Which columns of a signal table are its time, its markers and its channels. */
final class SignalLayout {
  /** The time column, or -1. */
  final int time;

  final int[] markers;
  final int[] channels;

  private final Columns columns;
  private final List<Row> sample;

  SignalLayout(Sheet sheet, ReadOptions options, Monitor monitor) {
    this.columns = sheet.columns;
    this.sample = sheet.sample.subList(0, Math.min(sheet.sample.size(), 400));
    this.time = options.timeColumn().map(columns::find).orElseGet(() -> findTime(monitor));
    int[] named = options.channels().stream().mapToInt(columns::find).toArray();
    int marker = options.eventColumn().map(columns::find).orElse(-1);
    this.markers =
        marker >= 0
            ? new int[] {marker}
            : where(c -> c != time && isMarker(c) && IntStream.of(named).noneMatch(n -> n == c));
    if (named.length > 0) {
      this.channels = IntStream.of(named).distinct().toArray();
      return;
    }
    IntPredicate known = c -> c == time || c == marker || isMarker(c) || isTime(c) || isIndex(c);
    IntPredicate text = known.negate().and(this::isText);
    this.channels =
        ChannelChoice.choose(columns.source, columns.names, ReadOptions.DEFAULT, known.or(text));
    if (where(text).length > 0) {
      monitor.warn(
          columns.source
              + ": left out the text in "
              + columns.list(text)
              + ". If a column marks events, name it with --event-column.");
    }
  }

  private int findTime(Monitor monitor) {
    if (columns.named) {
      return columns.best(ColumnName.TIMES, this::isTime);
    }
    if (columns.size() < 2 || sample.size() < 5 || Sheet.counts(sample, 0) || !rises(0, 0.3)) {
      return -1;
    }
    monitor.warn(
        columns.source
            + ": the table has no header. Its first column rises evenly, and is taken"
            + " as the time in seconds.");
    return 0;
  }

  /** A channel may be called T, and a time column that counts samples says nothing of the rate. */
  private boolean isTime(int column) {
    ColumnName name = columns.meaning(column);
    return ColumnName.TIMES.contains(name.key)
        && !name.countsFrames()
        && !name.countsSamples()
        && (name.key.length() > 2 || rises(column, 1));
  }

  /** Whether the steps of a column are all within a share of their mean, which is above 0. */
  private boolean rises(int column, double tolerance) {
    double[] values = sample.stream().mapToDouble(row -> roughly(row.cell(column))).toArray();
    double step = (values[values.length - 1] - values[0]) / (values.length - 1);
    return step > 0
        && IntStream.range(1, values.length)
            .noneMatch(
                i ->
                    Math.abs(values[i] - values[i - 1] - step) > tolerance * step
                        && (tolerance < 1 || values[i] < values[i - 1]));
  }

  private static double roughly(String cell) {
    double value = Numbers.value(cell.replace(',', '.'), '.');
    return Double.isNaN(value) ? Numbers.clock(cell) : value;
  }

  private boolean isIndex(int column) {
    ColumnName name = columns.meaning(column);
    if (ColumnName.TIMES.contains(name.key) && (name.countsFrames() || name.countsSamples())) {
      return true;
    }
    if (columns.named && columns.isUnnamed(column) && column == 0 && rises(0, 1)) {
      return true;
    }
    boolean possible = columns.named ? name.isIndex() : column == 0 && sample.size() >= 5;
    return possible && columns.size() > 1 && Sheet.counts(sample, column);
  }

  /** A column called "stimulus" that holds fractions is a signal. */
  private boolean isMarker(int column) {
    return columns.meaning(column).isMarker()
        && sample.stream()
                .map(row -> row.cell(column))
                .filter(cell -> Math.abs(roughly(cell) % 1) > 0)
                .distinct()
                .count()
            <= 10;
  }

  private boolean isText(int column) {
    List<String> cells =
        sample.stream()
            .map(row -> row.cell(column))
            .filter(cell -> !Numbers.isAbsent(cell))
            .limit(21)
            .collect(Collectors.toList());
    long numbers =
        cells.stream().filter(cell -> Numbers.isValue(cell) && !cell.contains(":")).count();
    return numbers < cells.size() - numbers;
  }

  private int[] where(IntPredicate test) {
    return IntStream.range(0, columns.size()).filter(test).toArray();
  }
}

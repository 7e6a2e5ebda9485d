package org.eventtemplates.io.table;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.table.internal.CellNumbers;
import org.eventtemplates.io.table.internal.ColumnName;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.Sheet;
import org.eventtemplates.io.table.internal.TableRow;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.TriggerSettings;

/** Which columns of a signal table are its time, its markers and its channels. */
final class SignalLayout {
  /** The time column, or -1. */
  final int time;

  /** How many of the time column's unit make a second. */
  final double perSecond;

  final int[] markers;
  final int[] channels;

  private final Columns columns;
  private final List<TableRow> sample;

  SignalLayout(Sheet sheet, ReadOptions options, Monitor monitor) {
    this.columns = sheet.columns;
    this.sample = sheet.sample.subList(0, Math.min(sheet.sample.size(), 400));
    this.time = options.timeColumn().map(columns::find).orElseGet(() -> findTime(monitor));
    this.perSecond = time < 0 ? 1 : findTimeUnit(options, monitor);
    int[] named = options.channels().stream().mapToInt(columns::find).toArray();
    int[] lines =
        ChannelChoice.eventColumns(options, name -> columns.indexOf(name) >= 0).stream()
            .mapToInt(columns::find)
            .distinct()
            .toArray();
    this.markers =
        lines.length > 0
            ? lines
            : columns.where(
                c -> c != time && isMarker(c) && IntStream.of(named).noneMatch(n -> n == c));
    if (named.length > 0) {
      this.channels = IntStream.of(named).distinct().toArray();
      return;
    }
    IntPredicate known =
        c ->
            c == time
                || IntStream.of(lines).anyMatch(line -> line == c)
                || isMarker(c)
                || isTime(c)
                || isIndex(c);
    IntPredicate text = known.negate().and(this::isText);
    this.channels =
        ChannelChoice.choose(columns.source, columns.names, ReadOptions.DEFAULT, known.or(text));
    if (columns.where(text).length > 0) {
      monitor.warn(
          columns.source
              + ": left out the text in "
              + columns.list(text)
              + ". If a column marks events, name it with "
              + TriggerSettings.EVENT_COLUMN
              + ".");
    }
  }

  private int findTime(Monitor monitor) {
    if (columns.named) {
      return columns.best(ColumnName.TIMES, this::isTime);
    }
    if (columns.size() < 2 || sample.size() < 5 || Sheet.counts(sample, 0) || !risesEvenly(0)) {
      return -1;
    }
    monitor.warn(
        columns.source
            + ": the table has no header. Its first column rises evenly, and is taken"
            + " as the time in seconds.");
    return 0;
  }

  private double findTimeUnit(ReadOptions options, Monitor monitor) {
    double named = columns.meaning(time).perSecond();
    if (!Double.isNaN(named)) {
      return named;
    }
    // Stamps since 1970 show their unit by their size.
    double first = filled(time).mapToDouble(CellNumbers::roughly).findFirst().orElse(0);
    for (double unit = 1e3; unit <= 1e9; unit *= 1e3) {
      if (first > 5e8 * unit && first < 5e9 * unit) {
        return unit;
      }
    }
    if (!options.rate().isPresent()
        && first < 5e8
        && filled(time).allMatch(cell -> cell.matches("-?\\d+"))) {
      monitor.warn(
          columns.source
              + ": the times in column "
              + columns.quoted(time)
              + " are whole numbers with no unit, and are taken as seconds. If they are"
              + " milliseconds or frames, give "
              + InputSettings.RATE
              + ".");
    }
    return 1;
  }

  /** A channel may be called T, and a time column that counts samples says nothing of the rate. */
  private boolean isTime(int column) {
    ColumnName name = columns.meaning(column);
    return ColumnName.TIMES.contains(name.key)
        && !name.countsFrames()
        && !name.countsSamples()
        && filled(column).anyMatch(CellNumbers::isValue)
        && (name.key.length() > 2 || rises(column));
  }

  /** The steps from each number in a column to the next. */
  private DoubleSummaryStatistics steps(int column) {
    double[] values = filled(column).mapToDouble(CellNumbers::roughly).toArray();
    return IntStream.range(1, values.length)
        .mapToDouble(i -> values[i] - values[i - 1])
        .summaryStatistics();
  }

  private boolean rises(int column) {
    DoubleSummaryStatistics steps = steps(column);
    return steps.getMin() >= 0 && steps.getSum() > 0;
  }

  private boolean risesEvenly(int column) {
    DoubleSummaryStatistics steps = steps(column);
    return steps.getSum() > 0 && steps.getMax() - steps.getMin() <= 0.5 * steps.getAverage();
  }

  private boolean isIndex(int column) {
    ColumnName name = columns.meaning(column);
    if (ColumnName.TIMES.contains(name.key) && (name.countsFrames() || name.countsSamples())) {
      return true;
    }
    if (columns.named && columns.isUnnamed(column) && column == 0 && rises(0)) {
      return true;
    }
    boolean possible = columns.named ? name.isIndex() : column == 0 && sample.size() >= 5;
    return possible && columns.size() > 1 && Sheet.counts(sample, column);
  }

  /** A column called "stimulus" that holds fractions is a signal. */
  private boolean isMarker(int column) {
    return columns.meaning(column).isMarker()
        && filled(column)
                .filter(cell -> Math.abs(CellNumbers.roughly(cell) % 1) > 0)
                .distinct()
                .count()
            <= 10;
  }

  /**
   * A column with both text and numbers is a channel with faults, which are named as it is read.
   */
  private boolean isText(int column) {
    List<String> cells =
        filled(column).filter(cell -> !cell.equals("0")).limit(20).collect(Collectors.toList());
    long numbers =
        cells.stream().filter(cell -> CellNumbers.isValue(cell) && !cell.contains(":")).count();
    return 10 * numbers < cells.size();
  }

  private Stream<String> filled(int column) {
    return sample.stream().map(row -> row.cell(column)).filter(cell -> !CellNumbers.isAbsent(cell));
  }
}

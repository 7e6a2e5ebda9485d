package org.eventtemplates.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.internal.LogClock;
import org.eventtemplates.io.internal.Pulse;
import org.eventtemplates.io.internal.TimeAxis;
import org.eventtemplates.io.internal.TriggerLine;
import org.eventtemplates.io.raw.EventList;
import org.eventtemplates.io.table.internal.CellNumbers;
import org.eventtemplates.io.table.internal.ColumnName;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.NumberColumn;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Trace;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.TriggerSettings;
import org.eventtemplates.settings.internal.Values;

/** An events file that is no list of events, but a trigger line with a row for each sample. */
final class SampledEvents {
  private static final int FEWEST_ROWS = 50;

  /** Rows that are closer than this many seconds, one after another, are samples. */
  private static final double SAMPLE_STEP = 0.051;

  private SampledEvents() {}

  /** The events on a table's lines; empty if its rows are events. */
  static Optional<Events> of(
      Table table, Recording recording, EventColumns chosen, ReadOptions options, Monitor monitor) {
    Columns columns = table.columns;
    if (table.size() < FEWEST_ROWS
        || columns.indexOf("duration") >= 0
        || !chosen.required.isEmpty()
        || !chosen.covariates.isEmpty()) {
      return Optional.empty();
    }
    int time =
        chosen.onset != null
            ? columns.find(chosen.onset)
            : columns.named
                ? columns.best(ColumnName.ONSETS, c -> true)
                : columns.size() > 1 ? 0 : -1;
    if (time < 0) {
      return untimed(table, recording, options, monitor);
    }
    EventLayout layout =
        new EventLayout(table, chosen.withOnset(columns.names.get(time)), true, Monitor.SILENT);
    List<String> named = ChannelChoice.eventColumns(options, name -> columns.indexOf(name) >= 0);
    boolean asked = !named.isEmpty() && named.stream().allMatch(name -> columns.indexOf(name) >= 0);
    int[] lines =
        asked
            ? named.stream().mapToInt(columns::find).toArray()
            : columns.where(
                c -> c != time && (layout.type < 0 || c == layout.type) && isLine(table, c));
    if (lines.length == 0) {
      return Optional.empty();
    }
    NumberColumn numbers = NumberColumn.all(columns, table.rows, options).get(time);
    double first = layout.unit == OnsetUnit.FRAMES ? 1 : 0;
    double[] times =
        table.rows.stream()
            .mapToDouble(row -> numbers.seconds(row, layout.perSecond) - first)
            .toArray();
    if (DoubleStream.of(times).filter(Double::isFinite).count() < 0.9 * times.length) {
      return Optional.empty();
    }
    TimeAxis.fill(times);
    double unit = layout.isTimed() ? 1 : recording.rate();
    double step = (times[times.length - 1] - times[0]) / (times.length - 1);
    long uneven =
        IntStream.range(1, times.length)
            .filter(i -> !(Math.abs(times[i] - times[i - 1] - step) <= 0.6 * step))
            .count();
    asked |=
        TriggerSettings.OF_LINES.stream().anyMatch(options.settings()::has)
            && !options.settings().has(EventSettings.ALIGN_EVENTS);
    boolean fast = step / unit <= Math.max(SAMPLE_STEP, 1.01 / recording.rate());
    if (!(step > 0) || uneven > times.length / 10 || !fast && !asked) {
      return Optional.empty();
    }
    return Optional.of(
        events(table, lines, times, unit / step, layout.isTimed(), recording, options, monitor));
  }

  /** Without times, the rows can only be the recording's own samples. */
  private static Optional<Events> untimed(
      Table table, Recording recording, ReadOptions options, Monitor monitor) {
    Columns columns = table.columns;
    int[] lines =
        columns.where(
            c ->
                isLine(table, c)
                    && table.rows.stream().map(row -> row.cell(c)).distinct().limit(11).count()
                        <= 10);
    if (lines.length < columns.size()) {
      return Optional.empty();
    }
    if (table.size() != recording.signal().samples()) {
      throw columns.error(
          "it holds a line of "
              + table.size()
              + " samples, not onsets, and the recording has "
              + recording.signal().samples()
              + ". Add a column of times.");
    }
    double[] samples = IntStream.range(0, table.size()).asDoubleStream().toArray();
    return Optional.of(
        events(table, lines, samples, recording.rate(), false, recording, options, monitor));
  }

  /**
   * Whether a column holds only numbers, and rests: at 0 or most of the time, or as a measured
   * line.
   */
  private static boolean isLine(Table table, int column) {
    if (table.rows.stream().anyMatch(row -> CellNumbers.isText(row.cell(column)))) {
      return false;
    }
    double[] values =
        table.rows.stream().mapToDouble(row -> CellNumbers.roughly(row.cell(column))).toArray();
    long zeros = DoubleStream.of(values).filter(value -> value == 0).count();
    long held = IntStream.range(1, values.length).filter(i -> values[i] == values[i - 1]).count();
    TriggerLine line =
        new TriggerLine(
            table.columns.source,
            "",
            Trace.of(values),
            values.length,
            1,
            Values.DEFAULTS,
            Monitor.SILENT);
    boolean moves =
        DoubleStream.of(values).filter(Double::isFinite).distinct().limit(2).count() > 1;
    return moves && (zeros > values.length / 2 || held > 0.8 * values.length || line.holdsPulses());
  }

  private static Events events(
      Table table,
      int[] lines,
      double[] times,
      double rate,
      boolean timed,
      Recording recording,
      ReadOptions options,
      Monitor monitor) {
    Columns columns = table.columns;
    monitor.warn(
        columns.source
            + ": its rows are samples at "
            + Words.number(rate, 4)
            + " Hz, not events. The events are the pulses in "
            + columns.list(c -> IntStream.of(lines).anyMatch(line -> line == c))
            + ".");
    int[] rows = IntStream.range(0, table.size()).toArray();
    List<Pulse> pulses = new ArrayList<>();
    for (int line : lines) {
      MarkerColumn column = new MarkerColumn(columns, line);
      table.rows.forEach(column::add);
      pulses.addAll(column.pulses(rows, rate, lines.length > 1, options, monitor));
    }

    double[] onsets = pulses.stream().mapToDouble(pulse -> times[pulse.start]).toArray();
    LogClock clock = new LogClock(columns.source, recording, options.settings(), monitor);
    IntFunction<String> type = i -> pulses.get(i).type;
    double[] positions = timed ? clock.ofSeconds(onsets, type) : clock.ofSamples(onsets, type);
    EventList events = new EventList(columns.source);
    for (int i = 0; i < positions.length; i++) {
      events.add(positions[i], pulses.get(i).duration() * recording.rate() / rate, type.apply(i));
    }
    return events.build();
  }
}

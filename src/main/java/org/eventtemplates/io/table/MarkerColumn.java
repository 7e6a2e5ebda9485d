package org.eventtemplates.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eventtemplates.io.EventTypes;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.internal.Pulse;
import org.eventtemplates.io.internal.TriggerLine;
import org.eventtemplates.io.table.internal.CellNumbers;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.TableRow;
import org.eventtemplates.io.table.internal.TypeNames;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Trace;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.TriggerSettings;
import org.eventtemplates.settings.internal.Values;

/**
 * The events in a marker column. A column of numbers is a trigger line; in one with text, any cell
 * that is not empty or 0 is a mark. Marks in neighbouring rows are one event, unless they are no
 * more common than chance makes them.
 */
final class MarkerColumn {
  private static final Pattern NO_MARK = Pattern.compile("(?i)|0|-|false");

  /** A number whose spelling matters, as in 007. */
  private static final Pattern PADDED = Pattern.compile("0\\d+");

  private final Columns columns;
  final int column;
  private final TypeNames names = new TypeNames();
  private final Map<Integer, String> labels = new HashMap<>();
  private double[] values = new double[0];
  private int count;
  private int filled;

  MarkerColumn(Columns columns, int column) {
    this.columns = columns;
    this.column = column;
  }

  String name() {
    return columns.names.get(column);
  }

  void add(TableRow row) {
    if (count == values.length) {
      Limits.requireHeap(columns.source, 12L * count);
      values = Arrays.copyOf(values, (int) Math.min(Limits.SAMPLES, 16 + count * 3L / 2));
    }
    int start = row.start(column);
    boolean padded =
        row.end(column) > start + 1
            && row.text.charAt(start) == '0'
            && PADDED.matcher(row.cell(column)).matches();
    double value = padded ? Double.NaN : CellNumbers.plain(row.text, start, row.end(column), '.');
    if (Double.isNaN(value) && !row.isEmpty(column)) {
      value = padded ? value : CellNumbers.value(row.cell(column).replace(',', '.'), '.');
      String label = Double.isNaN(value) ? names.of(row.cell(column)) : "";
      if (!NO_MARK.matcher(label).matches()) {
        label(label);
      } else if (Double.isNaN(value) && !label.isEmpty()) {
        value = 0;
      }
    }
    filled += Double.isNaN(value) ? 0 : 1;
    values[count++] = value;
  }

  private void label(String label) {
    labels.put(count, label);
    Limits.check(columns.source, "events", labels.size(), Limits.EVENTS);
    if (labels.size() % 1024 == 0 || label.length() > 1024) {
      Limits.requireHeap(
          columns.source, 100L * labels.size() + 4096L * Math.min(label.length(), 4096));
    }
  }

  /**
   * The events in some rows; {@link Pulse#start} is a place among those rows.
   *
   * @param several whether the user named other columns too
   */
  List<Pulse> pulses(
      int[] rows, double rate, boolean several, ReadOptions options, Monitor monitor) {
    // An empty cell is a lost sample of a line, and a rest among scattered marks.
    boolean scattered =
        filled <= count / 2
            || DoubleStream.of(values).limit(count).noneMatch(value -> value == 0)
                && filled < 0.95 * count;
    Trace trace =
        (from, length, out, at) -> {
          for (int i = 0; i < length; i++) {
            double value = values[rows[from + i]];
            out[at + i] = scattered && Double.isNaN(value) ? 0 : value;
          }
        };
    Values settings = options.settings();
    if (!labels.isEmpty()
        && DoubleStream.of(values)
                .limit(count)
                .filter(value -> Math.abs(value % 1) > 0)
                .distinct()
                .limit(100)
                .count()
            < 100) {
      names.warnOfTwins(columns, monitor);
      return rowsOrPulses(labelled(rows, several), rows.length, false, monitor);
    }
    TriggerLine line =
        new TriggerLine(columns.source, name(), trace, rows.length, rate, settings, monitor);
    // Codes may differ from row to row where the rows are slow, as a scanner's volumes are.
    if (!line.holdsCodes() && !line.hasFewCodes()) {
      line.refuse(options.eventColumn().isPresent());
      return Collections.emptyList();
    }
    List<Pulse> pulses = line.pulses(several, true);
    boolean counts =
        settings.has(TriggerSettings.DEBOUNCE) || columns.meaning(column).key.contains("spike");
    return line.holdsPulses() ? pulses : rowsOrPulses(pulses, rows.length, !counts, monitor);
  }

  private List<Pulse> labelled(int[] rows, boolean several) {
    List<Pulse> pulses = new ArrayList<>();
    for (int start = 0, end = 0; start < rows.length; start = end) {
      String type = type(rows[start]);
      while (end < rows.length && type(rows[end]).equals(type)) {
        end++;
      }
      if (!type.isEmpty()) {
        String own = type.equalsIgnoreCase("true") ? name() : name() + "/" + type;
        pulses.add(
            new Pulse(
                start,
                end - start,
                end - start > 1,
                several && !EventTypes.isMark(type) ? own : type));
      }
    }
    return pulses;
  }

  private String type(int row) {
    boolean code = Double.isFinite(values[row]) && values[row] != 0;
    return code ? TriggerLine.code(values[row]) : labels.getOrDefault(row, "");
  }

  /** The pulses as they are, or an event for each of their rows. */
  private List<Pulse> rowsOrPulses(
      List<Pulse> pulses, int rows, boolean mayBeMixed, Monitor monitor) {
    long longer = pulses.stream().filter(pulse -> pulse.length > 1).count();
    Map<String, Integer> marked = new HashMap<>();
    pulses.forEach(pulse -> marked.merge(pulse.type, pulse.length, Integer::sum));
    double byChance =
        pulses.stream().mapToDouble(pulse -> (double) marked.get(pulse.type) / rows).sum();
    boolean held =
        longer > pulses.size() / 2
            || mayBeMixed && longer > 2 + 2 * byChance + 3 * Math.sqrt(byChance);
    if (longer > 0 && longer < 0.9 * pulses.size()) {
      String cure =
          !labels.isEmpty() || held && longer > pulses.size() / 2
              ? "If that is wrong, list the events in a table and give " + EventSettings.EVENTS
              : held
                  ? "For an event in each row, give " + TriggerSettings.DEBOUNCE.set(0.0)
                  : "For one event each, give " + TriggerSettings.TRIGGER_EDGE + " rising";
      monitor.warn(
          columns.source
              + ": in column "
              + columns.quoted(column)
              + ", "
              + longer
              + " of "
              + pulses.size()
              + " marks last more than one row. "
              + (held
                  ? "Each is one event, at its first row. "
                  : "Each of their rows is an event. ")
              + cure
              + ".");
    }
    if (held) {
      return pulses;
    }
    long total = marked.values().stream().mapToLong(length -> length).sum();
    Limits.requireHeap(
        columns.source, 120L * Limits.check(columns.source, "events", total, Limits.EVENTS));
    List<Pulse> single = new ArrayList<>();
    for (Pulse pulse : pulses) {
      IntStream.range(0, pulse.length)
          .forEach(i -> single.add(new Pulse(pulse.start + i, 1, false, pulse.type)));
    }
    return single;
  }
}

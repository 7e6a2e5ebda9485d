package org.eventtemplates.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.internal.TimeAxis;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.model.Monitor;

/**
 * The rows of a table that are one series of samples, with their times. A plain table has one. A
 * long table has one for each channel, and so has a table with a time column for each.
 */
final class Strand {
  /** A step of more than so many usual ones is a gap, across which nothing is interpolated. */
  private static final double GAP = 2.5;

  /** What the names of its channels end in. */
  final String suffix;

  /** Its time column, or -1. */
  final int clock;

  final int[] rows;

  /** The seconds of each of its rows; null without a time column. */
  final double[] times;

  private final Columns columns;

  private Strand(Columns columns, String suffix, int clock, int[] rows, double[] allTimes) {
    this.columns = columns;
    this.suffix = suffix;
    this.clock = clock;
    this.rows = rows;
    this.times = allTimes == null ? null : pick(allTimes);
  }

  /** A table's strands. The first gives the times: the user's choice, else the fastest. */
  static List<Strand> all(
      Columns columns,
      SignalLayout layout,
      SignalRows table,
      ReadOptions options,
      Monitor monitor) {
    List<Strand> strands = new ArrayList<>();
    if (layout.clocks.size() > 1) {
      for (int clock : layout.clocks.keySet()) {
        double[] times = table.takeTimes(clock);
        // A shorter channel's cells are empty to the end of the table.
        int length =
            IntStream.range(0, times.length).filter(i -> Double.isFinite(times[i])).max().orElse(-1)
                + 1;
        TimeAxis.fill(times);
        strands.add(new Strand(columns, "", clock, IntStream.range(0, length).toArray(), times));
      }
    } else {
      double[] times = layout.time < 0 ? null : table.takeTimes(layout.time);
      if (table.split == null) {
        return Collections.singletonList(
            new Strand(columns, "", layout.time, IntStream.range(0, table.count).toArray(), times));
      }
      table
          .split
          .groups(monitor)
          .forEach(
              (name, rows) ->
                  strands.add(new Strand(columns, "/" + name, layout.time, rows, times)));
    }
    Strand main = strands.get(0);
    for (Strand other : strands) {
      boolean chosen = options.timeColumn().isPresent() && table.split == null;
      main =
          (chosen ? other.clock == layout.time : other.rate() > 1.01 * main.rate()) ? other : main;
    }
    strands.remove(main);
    strands.add(0, main);
    return strands;
  }

  /** Its rate in Hz over its whole span; NaN without times. */
  double rate() {
    return times == null || times.length < 2
        ? Double.NaN
        : (times.length - 1) / (times[times.length - 1] - times[0]);
  }

  private double[] pick(double[] column) {
    return rows.length == column.length
        ? column
        : IntStream.of(rows).mapToDouble(row -> column[row]).toArray();
  }

  /** Whether its nth row is the other's nth, but for a last round that was cut short. */
  boolean keepsStep(Strand main) {
    if (times == null && Math.abs(rows.length - main.rows.length) > 1) {
      throw columns.error(
          "the channels that end in "
              + Columns.quoted(main.suffix)
              + " and "
              + Columns.quoted(suffix)
              + " have "
              + main.rows.length
              + " and "
              + rows.length
              + " rows. Add a column of times, so that they can be matched.");
    }
    return times == null
        || this == main
        || Math.abs(rows.length - main.rows.length) <= 1
            && IntStream.range(0, Math.min(rows.length, main.rows.length))
                .allMatch(i -> times[i] == main.times[i]);
  }

  /** A column's values in this strand, at the rows of the main one. */
  double[] at(Strand main, double[] column) {
    double[] own = pick(column);
    if (keepsStep(main)) {
      return own.length == main.rows.length
          ? own
          : IntStream.range(0, main.rows.length)
              .mapToDouble(i -> i < own.length ? own[i] : Double.NaN)
              .toArray();
    }
    requireRising();
    main.requireRising();
    Limits.requireHeap(columns.source, 8L * main.rows.length);
    double step = 1 / rate();
    double[] values = new double[main.rows.length];
    for (int i = 0, k = 0; i < values.length; i++) {
      double time = main.times[i];
      while (k + 2 < times.length && times[k + 1] <= time) {
        k++;
      }
      double gap = times[k + 1] - times[k];
      double weight = (time - times[k]) / gap;
      int nearest = weight > 0.5 ? k + 1 : k;
      if (weight > 0 && weight < 1 && gap <= GAP * step) {
        values[i] = own[k] + weight * (own[k + 1] - own[k]);
      } else {
        values[i] = Math.abs(time - times[nearest]) <= step ? own[nearest] : Double.NaN;
      }
    }
    return values;
  }

  private void requireRising() {
    if (!TimeAxis.fill(times)
        || !(rate() > 0)
        || IntStream.range(1, times.length).anyMatch(i -> times[i] < times[i - 1])) {
      throw columns.error(
          "the times in column "
              + columns.quoted(clock)
              + " do not keep rising, so channels with other times cannot be matched to them. Save each channel as a table of its own.");
    }
  }

  /** The row of the main strand that is nearest to each of its own; -1 outside that one's times. */
  IntUnaryOperator rowsIn(Strand main) {
    if (keepsStep(main)) {
      return row -> row;
    }
    main.requireRising();
    return row -> {
      int found = Arrays.binarySearch(main.times, times[row]);
      int after = Math.min(main.times.length - 1, found >= 0 ? found : -found - 1);
      int nearest =
          after > 0 && times[row] - main.times[after - 1] < main.times[after] - times[row]
              ? after - 1
              : after;
      return Math.abs(times[row] - main.times[nearest]) * main.rate() <= 1 ? nearest : -1;
    };
  }
}

package org.eventtemplates.io.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.EventTypes;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.internal.Pulse;
import org.eventtemplates.io.internal.TimeAxis;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.settings.internal.TableSettings;

/** Puts the channels and markers of all a table's strands on the samples of the first. */
final class SignalAssembly {
  private final Columns columns;
  private final SignalLayout layout;
  private final SignalRows rows;
  private final List<Strand> strands;
  private final Strand main;
  private final ReadOptions options;
  private final Monitor monitor;

  SignalAssembly(
      Columns columns, SignalLayout layout, SignalRows rows, ReadOptions options, Monitor monitor) {
    this.columns = columns;
    this.layout = layout;
    this.rows = rows;
    this.options = options;
    this.monitor = monitor;
    this.strands = Strand.all(columns, layout, rows, options, monitor);
    this.main = strands.get(0);
  }

  /** The strand whose rows are the samples. */
  Strand main() {
    return main;
  }

  /** The recording, with a missing sample before each of some of the main strand's rows. */
  Recording recording(int[] lacking, double rate) {
    Map<String, Channel> channels = new LinkedHashMap<>();
    Map<String, double[]> values = new HashMap<>();
    List<String> moved = new ArrayList<>();
    for (int column : rows.channels()) {
      double[] all = rows.take(column);
      for (Strand strand : strandsOf(column)) {
        String name = columns.names.get(column) + strand.suffix;
        Limits.check(columns.source, "channels", channels.size() + 1L, Limits.CHANNELS);
        channels.put(name, new Channel(name, columns.meaning(column).unit));
        values.put(name, spread(strand.at(main, all), lacking));
        if (!strand.keepsStep(main)) {
          moved.add(name);
        }
      }
    }
    if (channels.isEmpty()) {
      throw columns.error("none of its columns holds a signal. Give a column for each channel.");
    }
    List<String> chosen = chosen(new ArrayList<>(channels.keySet()));
    moved.retainAll(new HashSet<>(chosen));
    if (!moved.isEmpty()) {
      monitor.warn(
          columns.source
              + ": the rows of "
              + Words.quoted(moved)
              + " have times of their own, and are interpolated linearly to those of "
              + (main.suffix.isEmpty()
                  ? "column "
                      + columns.quoted(main.clock)
                      + ". To use another column's, give "
                      + TableSettings.TIME_COLUMN
                  : "the channels that end in " + Columns.quoted(main.suffix))
              + ".");
    }
    return Recording.of(
            rate,
            chosen.stream().map(channels::get).collect(Collectors.toList()),
            Signal.of(chosen.stream().map(values::get).toArray(double[][]::new)))
        .withEvents(events(lacking, rate));
  }

  private List<Strand> strandsOf(int column) {
    int clock = layout.clockOf(column);
    return strands.stream().filter(strand -> strand.clock == clock).collect(Collectors.toList());
  }

  /** Of split rows, a column's name stands for all its channels. */
  private List<String> chosen(List<String> names) {
    if (rows.split == null || options.channels().isEmpty()) {
      return names;
    }
    Set<String> chosen = new LinkedHashSet<>();
    for (String name : options.channels()) {
      int column = columns.indexOf(name);
      if (column >= 0) {
        strands.forEach(strand -> chosen.add(columns.names.get(column) + strand.suffix));
      } else {
        chosen.add(names.get(ChannelChoice.find(columns.source, names, name)));
      }
    }
    return new ArrayList<>(chosen);
  }

  private double[] spread(double[] values, int[] lacking) {
    if (lacking.length == 0) {
      return values;
    }
    int length =
        Limits.check(
            columns.source, "samples", (long) values.length + lacking.length, Limits.SAMPLES);
    Limits.requireHeap(columns.source, 8L * length);
    double[] out = new double[length];
    int row = 0;
    for (int i = 0; i < lacking.length; row = lacking[i++]) {
      System.arraycopy(values, row, out, row + i, lacking[i] - row);
      out[lacking[i] + i] = Double.NaN;
    }
    System.arraycopy(values, row, out, row + lacking.length, values.length - row);
    return out;
  }

  private Events events(int[] lacking, double rate) {
    Events.Builder events = new Events.Builder();
    boolean named = options.eventColumn().isPresent();
    for (MarkerColumn marker : rows.markers) {
      // Split rows may each repeat a mark, a sample apart at most.
      Map<String, BitSet> seen = new HashMap<>();
      for (Strand strand : strandsOf(marker.column)) {
        double own = strand.keepsStep(main) ? rate : strand.rate();
        IntUnaryOperator rowOf = strand.rowsIn(main);
        List<Pulse> pulses =
            marker.pulses(
                strand.rows,
                own,
                named && rows.markers.size() > 1,
                options,
                strand == main || rows.split == null ? monitor : Monitor.SILENT);
        int reach = strand.keepsStep(main) ? 0 : 1;
        pulses =
            pulses.stream()
                .filter(
                    pulse -> !isNear(seen.get(pulse.type), rowOf.applyAsInt(pulse.start), reach))
                .collect(Collectors.toList());
        for (Pulse pulse : pulses) {
          int row = rowOf.applyAsInt(pulse.start);
          events
              .add(TimeAxis.sampleOf(row, lacking), pulse.type)
              .duration(pulse.duration() * rate / own);
          if (row >= 0 && rows.split != null) {
            seen.computeIfAbsent(pulse.type, type -> new BitSet()).set(row);
          }
        }
      }
    }
    for (Pulse comment : rows.comments) {
      if (!named || EventTypes.isMark(comment.type)) {
        events.add(TimeAxis.sampleOf(comment.start, lacking), comment.type);
      }
    }
    return events.build();
  }

  private static boolean isNear(BitSet rows, int row, int reach) {
    return rows != null
        && row >= 0
        && !rows.get(Math.max(0, row - reach), row + reach + 1).isEmpty();
  }
}

package org.eventtemplates.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.Bids;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.RecordingReader;
import org.eventtemplates.io.internal.Pulse;
import org.eventtemplates.io.internal.TimeAxis;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.Sheet;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Sampling;
import org.eventtemplates.model.Signal;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.TableSettings;

/**
 * Reads a table with a row for each sample and a column for each channel. The rate comes from the
 * options, a time column or a BIDS sidecar, and the events from marker columns. A file is read in
 * one pass, and only the chosen channels are kept.
 */
@Internal
public final class TableReader implements RecordingReader {
  /** A reader; it has no state. */
  public TableReader() {}

  @Override
  public List<String> extensions() {
    return Arrays.asList("csv", "tsv", "txt", "dat", "csv.gz", "tsv.gz", "txt.gz");
  }

  @Override
  public Recording read(Path file, ReadOptions options, Monitor monitor) throws IOException {
    try (Sheet sheet = Sheet.open(file, options, () -> Bids.columns(file), monitor)) {
      return read(sheet, options, true, monitor);
    }
  }

  @Override
  public List<Path> companions(Path file, ReadOptions options) {
    return Bids.sidecars(file);
  }

  /** The recording in a table in memory. */
  public static Recording of(Table table, ReadOptions options, Monitor monitor) {
    return read(Sheet.of(table.columns, table.rows), options, false, monitor);
  }

  private static Recording read(Sheet sheet, ReadOptions options, boolean isFile, Monitor monitor) {
    Columns columns = sheet.columns;
    if (sheet.sample.isEmpty()) {
      throw columns.error("it has a header and no samples. Give a table with a row for each.");
    }
    if (columns.indexOf("onset") >= 0 && columns.indexOf("duration") >= 0) {
      throw columns.error(
          "it lists events, not samples. Give the signal, and this with "
              + EventSettings.EVENTS
              + ".");
    }
    SignalLayout layout = new SignalLayout(sheet, options, monitor);
    OptionalDouble rate = options.rate();
    if (layout.time < 0 && !rate.isPresent()) {
      rate = isFile ? Bids.rate(columns.source) : rate;
      if (!rate.isPresent()) {
        throw columns.error(
            "it has no time column. Give the sampling rate in Hz with "
                + InputSettings.RATE
                + ", or name the column"
                + " with "
                + TableSettings.TIME_COLUMN
                + "; the columns are "
                + columns.list(c -> true)
                + ".");
      }
    }
    SignalRows rows = new SignalRows(sheet, layout, options, monitor);
    TimeAxis axis = layout.time < 0 ? null : axis(columns, layout.time, rows, rate, monitor);
    if (axis != null) {
      Recording recording =
          assemble(columns, layout, rows, axis.lacking, axis.rate(rate, monitor), options, monitor);
      return recording.withBoundaries(axis.boundaries).withClock(axis.clock());
    }
    double hertz = rate.getAsDouble();
    Recording recording =
        assemble(columns, layout, rows, rows.emptySamples(monitor), hertz, options, monitor);
    double start = isFile ? Bids.startTime(columns.source) : 0;
    return recording.withClock(seconds -> Sampling.nearest(seconds - start, hertz));
  }

  /** The axis of a time column; null if it is of no use and the user gave the rate. */
  private static TimeAxis axis(
      Columns columns, int column, SignalRows rows, OptionalDouble rate, Monitor monitor) {
    double[] times = rows.takeTimes();
    long empty = Arrays.stream(times).filter(time -> !Double.isFinite(time)).count();
    TimeAxis axis =
        TimeAxis.fill(times)
            ? new TimeAxis(columns.source, "the times in column " + columns.quoted(column), times)
            : null;
    String fault =
        axis == null
            ? "column " + columns.quoted(column) + " has fewer than two times"
            : axis.fault();
    if (fault.isEmpty()) {
      if (empty > 0) {
        monitor.warn(
            columns.source
                + ": "
                + empty
                + " of the times in column "
                + columns.quoted(column)
                + " are missing. They are filled in from their neighbours.");
      }
      return axis;
    }
    if (!rate.isPresent()) {
      throw columns.error(
          fault
              + ". Resample the data, name another column with "
              + TableSettings.TIME_COLUMN
              + ", or give "
              + InputSettings.RATE
              + " to"
              + " take the rows as evenly spaced.");
    }
    monitor.warn(columns.source + ": " + fault + ". The rows are taken as evenly spaced.");
    return null;
  }

  private static Recording assemble(
      Columns columns,
      SignalLayout layout,
      SignalRows rows,
      int[] lacking,
      double rate,
      ReadOptions options,
      Monitor monitor) {
    List<Channel> channels = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    for (int i = 0; i < layout.channels.length; i++) {
      if (rows.isChannel(i)) {
        int column = layout.channels[i];
        channels.add(new Channel(columns.names.get(column), columns.meaning(column).unit));
        values.add(rows.take(i, lacking));
      }
    }
    if (channels.isEmpty()) {
      throw columns.error("none of its columns holds a signal. Give a column for each channel.");
    }
    Events.Builder events = new Events.Builder();
    int[] all = IntStream.range(0, rows.count).toArray();
    for (MarkerColumn marker : rows.markers) {
      for (Pulse pulse :
          marker.pulses(
              all,
              rate,
              options.eventColumn().isPresent() && rows.markers.size() > 1,
              options,
              monitor)) {
        events.add(TimeAxis.sampleOf(pulse.start, lacking), pulse.type).duration(pulse.duration());
      }
    }

    return Recording.of(rate, channels, Signal.of(values.toArray(new double[0][])))
        .withEvents(events.build());
  }
}

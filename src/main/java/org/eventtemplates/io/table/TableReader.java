package org.eventtemplates.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.Bids;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.RecordingReader;
import org.eventtemplates.io.internal.TimeAxis;
import org.eventtemplates.io.table.internal.CellNumbers;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.Sheet;
import org.eventtemplates.io.xlsx.internal.Workbook;
import org.eventtemplates.model.Clock;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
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
  /** With so many columns for each row, a table is likelier to have a row for each channel. */
  private static final int WIDE = 2;

  /** With fewer rows than this as well, it can have nothing else. */
  private static final int FEWEST_SAMPLES = 20;

  /** A reader; it has no state. */
  public TableReader() {}

  @Override
  public List<String> extensions() {
    return Arrays.asList("csv", "tsv", "txt", "dat", "csv.gz", "tsv.gz", "txt.gz", "xlsx", "xlsm");
  }

  @Override
  public List<String> series(Path file, ReadOptions options) throws IOException {
    return Workbook.isOne(file) ? Workbook.sheets(file) : Collections.emptyList();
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
    sheet.cautions.forEach(caution -> monitor.warn(columns.source + ": " + caution));
    boolean bySidecar =
        isFile
            && !options.timeColumn().isPresent()
            && Bids.isTimedBySidecar(columns.source)
            && Bids.rate(columns.source).isPresent();
    OptionalDouble rate =
        options.rate().isPresent()
            ? options.rate()
            : bySidecar ? Bids.rate(columns.source) : sheet.statedRate;
    SignalLayout layout = new SignalLayout(sheet, options, rate.isPresent(), monitor);
    rate = layout.time < 0 && !rate.isPresent() && isFile ? Bids.rate(columns.source) : rate;
    String turn =
        layout.time < 0 && looksTurned(sheet)
            ? "It has "
                + columns.size()
                + " columns and few rows, so rows and columns look swapped. If a row is a channel, give "
                + TableSettings.TRANSPOSE
                + "."
            : "";
    if (layout.time < 0 && !rate.isPresent()) {
      throw columns.error(
          "it has no time column. Give the sampling rate in Hz with "
              + InputSettings.RATE
              + ", or name the column with "
              + TableSettings.TIME_COLUMN
              + (turn.isEmpty()
                  ? "; the columns are " + columns.list(c -> true) + "."
                  : ". " + turn));
    }
    SignalRows rows = new SignalRows(sheet, layout, options, monitor);
    if (!turn.isEmpty() && columns.size() > WIDE * rows.count) {
      if (rows.count < FEWEST_SAMPLES) {
        throw columns.error("i" + turn.substring(1));
      }
      monitor.warn(columns.source + ": i" + turn.substring(1));
    }
    SignalAssembly assembly = new SignalAssembly(columns, layout, rows, options, monitor);
    Strand main = assembly.main();
    TimeAxis axis =
        layout.time < 0
            ? null
            : axis(columns, main.clock, main.times, rate, bySidecar ? Monitor.SILENT : monitor);
    if (axis != null && !bySidecar) {
      return assembly
          .recording(axis.lacking, axis.rate(rate, monitor))
          .withBoundaries(axis.boundaries)
          .withClock(axis.clock());
    }
    if (axis != null && (axis.lacking.length > 0 || axis.boundaries.length > 2)) {
      monitor.warn(
          columns.source
              + ": the times in column "
              + columns.quoted(main.clock)
              + " have gaps, but the rows are evenly spaced as the sidecar says. To follow the times, give "
              + TableSettings.TIME_COLUMN
              + ", and onsets on their axis.");
    }
    double hertz = rate.getAsDouble();
    double start = isFile ? Bids.startTime(columns.source) : 0;
    return assembly
        .recording(rows.emptySamples(), hertz)
        .withClock(Clock.of(seconds -> (seconds - start) * hertz));
  }

  /** Whether there are many columns that are only numbered, as samples would be. */
  private static boolean looksTurned(Sheet sheet) {
    Columns columns = sheet.columns;
    return columns.size() >= 100
        && columns.size() > WIDE * sheet.sample.size()
        && (!columns.named || CellNumbers.isValue(columns.names.get(columns.size() - 1)));
  }

  /** The axis of a time column; null if it is of no use and the user gave the rate. */
  private static TimeAxis axis(
      Columns columns, int column, double[] times, OptionalDouble rate, Monitor monitor) {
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
}

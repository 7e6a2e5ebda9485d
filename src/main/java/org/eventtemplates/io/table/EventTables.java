package org.eventtemplates.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.internal.LogClock;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.NumberColumn;
import org.eventtemplates.io.table.internal.Sheet;
import org.eventtemplates.io.table.internal.TableRow;
import org.eventtemplates.io.table.internal.TypeNames;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Sampling;
import org.eventtemplates.settings.internal.EventSettings;

/**
 * Events from a table with a row for each. Times become samples through the recording's clock. Rows
 * without an onset or a type are skipped, and named in a warning. A table with no column of types
 * gives events of the type {@code event}.
 */
public final class EventTables {
  private EventTables() {}

  /**
   * The events in a file, for a recording as it was read.
   *
   * @param options the encoding and decimal mark, if the user gave them
   * @throws InputException if the file holds no events, or cannot be read without a guess
   */
  public static Events read(
      Path file, Recording recording, EventColumns chosen, ReadOptions options, Monitor monitor) {
    return events(
        Table.read(file, options, monitor).upright(), recording, chosen, options, monitor);
  }

  /** Whether a file is a table that has the options' marker columns. */
  @Internal
  public static boolean hasEventColumns(Path file, ReadOptions options) {
    try (Sheet sheet = Sheet.openBeside(file, options, Monitor.SILENT)) {
      Predicate<String> exists = name -> sheet.columns.named && sheet.columns.indexOf(name) >= 0;
      return ChannelChoice.eventColumns(options, exists).stream().allMatch(exists);
    } catch (IOException | InputException e) {
      // Whatever else it is, the reader of its events will say.
      return false;
    }
  }

  /** The same from a table in memory. */
  public static Events of(Table table, Recording recording, EventColumns chosen, Monitor monitor) {
    return events(table, recording, chosen, ReadOptions.DEFAULT, monitor);
  }

  private static Events events(
      Table table, Recording recording, EventColumns chosen, ReadOptions options, Monitor monitor) {
    Columns columns = table.columns;
    if (table.size() == 0) {
      throw columns.error("it has a header and no events. Give a table with a row for each event.");
    }
    Optional<Events> sampled = SampledEvents.of(table, recording, chosen, options, monitor);
    if (sampled.isPresent()) {
      return sampled.get();
    }
    OptionalLong first = recording.clock().firstSample();
    EventLayout layout = new EventLayout(table, chosen, first.isPresent(), monitor);
    // MNE's lists count from the start of the acquisition, which may precede the file's.
    long origin = layout.isMneList() && layout.unit == OnsetUnit.SAMPLES ? first.orElse(0) : 0;
    List<NumberColumn> numbers = NumberColumn.all(columns, table.rows, options);
    LogClock clock = new LogClock(columns.source, recording, options.settings(), monitor);
    EventRows candidates = new EventRows(table, layout, chosen, monitor);
    TypeNames names = new TypeNames();
    List<TableRow> rows = new ArrayList<>();
    List<String> types = new ArrayList<>();
    DoubleStream.Builder onsets = DoubleStream.builder();
    List<Long> noOnset = new ArrayList<>();
    List<Long> noType = new ArrayList<>();
    for (TableRow row : candidates.rows) {
      double onset = onset(row, columns, layout, numbers.get(layout.onset));
      String type =
          candidates
              .mark(row)
              .orElse(layout.type < 0 ? chosen.onlyType : names.of(row.cell(layout.type)));
      if (!Double.isFinite(onset) || type.isEmpty()) {
        (Double.isFinite(onset) ? noType : noOnset).add(row.line);
      } else {
        rows.add(row);
        types.add(type);
        onsets.add(onset - origin);
      }
    }
    if (rows.isEmpty()) {
      throw allSkipped(columns, layout, noType.isEmpty());
    }
    warnOfSkipped(columns, noOnset, "onset", monitor);
    warnOfSkipped(columns, noType, "type", monitor);
    names.warnOfTwins(columns, monitor);
    layout.program.warnOfOrigin(columns, options.settings(), monitor);
    double[] positions =
        layout.isTimed()
            ? clock.ofSeconds(onsets.build().toArray(), types::get)
            : clock.ofSamples(onsets.build().toArray(), types::get);
    EventLengths lengths = new EventLengths(table, layout, numbers, recording.rate());
    int[] covariates = chosen.covariates.stream().mapToInt(columns::find).toArray();
    Events.Builder events = new Events.Builder();
    for (int i = 0; i < positions.length; i++) {
      TableRow row = rows.get(i);
      events.add(Sampling.nearest(positions[i]), types.get(i)).position(positions[i]);
      events.duration(
          candidates.stop(row).map(stop -> lengths.between(row, stop)).orElse(lengths.of(row)));
      for (int k = 0; k < covariates.length; k++) {
        events.covariate(chosen.covariates.get(k), numbers.get(covariates[k]).read(row));
      }
    }
    return events.build();
  }

  /** A row's onset in seconds, or in samples from 0; NaN if it has none. */
  private static double onset(
      TableRow row, Columns columns, EventLayout layout, NumberColumn numbers) {
    double onset = numbers.seconds(row, layout.perSecond);
    if (layout.unit == OnsetUnit.FRAMES && onset == 0) {
      throw new InputException(
          columns.place(row, layout.onset)
              + ": there is no frame 0, since frames count from 1. If these count from 0, give "
              + EventSettings.ONSET_UNIT
              + " samples.");
    }
    return layout.program.meansNone(onset)
        ? Double.NaN
        : layout.unit == OnsetUnit.FRAMES ? onset - 1 : onset;
  }

  private static InputException allSkipped(Columns columns, EventLayout layout, boolean onsets) {
    return columns.error(
        "no event has "
            + (onsets ? "an onset" : "a type")
            + ": every value in column "
            + columns.quoted(onsets ? layout.onset : layout.type)
            + " is empty or n/a. Choose another column with "
            + (onsets ? EventSettings.ONSET_COLUMN : EventSettings.TYPE_COLUMN)
            + ".");
  }

  private static void warnOfSkipped(
      Columns columns, List<Long> lines, String what, Monitor monitor) {
    if (!lines.isEmpty()) {
      monitor.warn(
          columns.source
              + ": skipped "
              + lines.size()
              + (lines.size() == 1 ? " row" : " rows")
              + " with no "
              + what
              + " ("
              + columns.rows(lines, lines.size())
              + ").");
    }
  }
}

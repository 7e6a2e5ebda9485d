package org.eventtemplates.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.NumberColumn;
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
    EventLayout layout = new EventLayout(table, chosen, monitor);
    List<NumberColumn> numbers = NumberColumn.all(columns, table.rows, options);
    int[] covariates = chosen.covariates.stream().mapToInt(columns::find).toArray();
    TypeNames types = new TypeNames();
    Events.Builder events = new Events.Builder();
    List<Long> noOnset = new ArrayList<>();
    List<Long> noType = new ArrayList<>();
    for (TableRow row : table.rows) {
      double onset = numbers.get(layout.onset).seconds(row, layout.perSecond);
      String type = layout.type < 0 ? "event" : types.of(row.cell(layout.type));
      if (!Double.isFinite(onset) || type.isEmpty()) {
        (Double.isFinite(onset) ? noType : noOnset).add(row.line);
        continue;
      }
      if (layout.unit == OnsetUnit.FRAMES && onset == 0) {
        throw new InputException(
            columns.place(row, layout.onset)
                + ": there is no frame 0, since frames count from 1."
                + " If these count from 0, give "
                + EventSettings.ONSET_UNIT
                + " samples.");
      }
      events.add(sample(onset, layout, recording), type);
      for (int i = 0; i < covariates.length; i++) {
        events.covariate(chosen.covariates.get(i), numbers.get(covariates[i]).read(row));
      }
    }
    if (noOnset.size() + noType.size() == table.size()) {
      boolean onsets = noType.isEmpty();
      throw columns.error(
          "no event has "
              + (onsets ? "an onset" : "a type")
              + ": every value in column "
              + columns.quoted(onsets ? layout.onset : layout.type)
              + " is empty or n/a. Choose"
              + " another column with "
              + (onsets ? EventSettings.ONSET_COLUMN : EventSettings.TYPE_COLUMN)
              + ".");
    }
    warnOfSkipped(columns, noOnset, "onset", monitor);
    warnOfSkipped(columns, noType, "type", monitor);
    types.warnOfTwins(columns, monitor);
    warnOfOrigin(columns, layout, recording, monitor);
    return events.build();
  }

  private static int sample(double onset, EventLayout layout, Recording recording) {
    switch (layout.unit) {
      case SAMPLES:
        return Sampling.nearest(onset);
      case FRAMES:
        return Sampling.nearest(onset - 1);
      default:
        return recording.clock().sampleAt(onset);
    }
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

  private static void warnOfOrigin(
      Columns columns, EventLayout layout, Recording recording, Monitor monitor) {
    boolean timed = layout.unit == OnsetUnit.SECONDS || layout.unit == OnsetUnit.MILLISECONDS;
    if (timed && recording.clock().sampleAt(0) != 0) {
      monitor.warn(
          columns.source
              + ": the recording's time axis does not start at 0, and the onsets are"
              + " taken to be on that axis. If they count from its first sample, shift them.");
    }
  }
}

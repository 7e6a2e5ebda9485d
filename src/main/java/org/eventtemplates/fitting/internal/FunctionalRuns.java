package org.eventtemplates.fitting.internal;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Bids;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.io.table.Table;
import org.eventtemplates.model.Clock;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Trace;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.Values;

/** What a BIDS data set adds to a functional run: the time of its first volume, and confounds. */
final class FunctionalRuns {
  private FunctionalRuns() {}

  static Recording complete(Path file, Recording recording, Values settings, Monitor monitor) {
    double start = Bids.firstVolume(file);
    Clock clock = recording.clock();
    Recording timed = recording;
    if (start != 0) {
      monitor.describe(
          "Volumes were timed from the start that their slice-timing correction gave them.");
      timed = recording.withClock(Clock.of(seconds -> clock.positionAt(seconds - start)));
    }
    boolean wanted =
        settings.has(ModelSettings.CONFOUNDS) || settings.has(ModelSettings.REGRESSORS);
    List<Path> tables = wanted ? Bids.confounds(file) : Collections.emptyList();
    if (tables.size() > 1 && !settings.has(ModelSettings.REGRESSOR_TABLE)) {
      throw new InputException(
          "Both "
              + tables.get(0)
              + " and "
              + tables.get(1)
              + " hold confounds of "
              + file
              + ". Choose one with "
              + ModelSettings.REGRESSOR_TABLE
              + ".");
    }
    Table table = tables.size() == 1 ? Table.read(tables.get(0)) : null;
    if (table == null
        || table.size() != recording.signal().samples()
            && settings.has(ModelSettings.REGRESSOR_TABLE)) {
      return timed;
    }
    return timed.withSideSignals(columns(table, tables.get(0), file, recording));
  }

  private static Map<String, Trace> columns(Table table, Path file, Path run, Recording recording) {
    if (table.size() != recording.signal().samples()) {
      throw new InputException(
          file
              + " has "
              + Words.count(table.size(), "row")
              + ", and "
              + run
              + " has "
              + Words.count(recording.signal().samples(), "volume")
              + ". Cut both alike, or give another table with "
              + ModelSettings.REGRESSOR_TABLE
              + ".");
    }
    Map<String, Trace> signals = new LinkedHashMap<>(recording.sideSignals());
    for (String name : table.columns()) {
      int column = table.find(name);
      signals.put(
          name,
          Trace.of(
              IntStream.range(0, table.size())
                  .mapToDouble(row -> Text.parse(table.cell(row, column)))
                  .toArray()));
    }
    return signals;
  }
}

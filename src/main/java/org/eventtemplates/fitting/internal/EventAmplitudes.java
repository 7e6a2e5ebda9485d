package org.eventtemplates.fitting.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.answers.internal.Answers;
import org.eventtemplates.estimate.trials.internal.SingleEvents;
import org.eventtemplates.estimate.trials.internal.Trial;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.ModelSettings;

/** The table of single events. */
final class EventAmplitudes {
  private EventAmplitudes() {}

  /** The result with that table, if the settings ask for it. */
  static Result addTo(Result result, FinishedFit finished, Answers answers, Monitor monitor) {
    if (!finished.settings().has(ModelSettings.SINGLE_EVENTS)) {
      return result;
    }
    SingleEvents events = SingleEvents.of(finished.equations(), finished.fit().values(), monitor);
    List<List<String>> keys = new ArrayList<>();
    List<double[][]> values = new ArrayList<>();
    for (int event : events.byOnset()) {
      Trial trial = events.trial(event);
      keys.add(
          Arrays.asList(
              Words.number(trial.position() / finished.prepared().rate(), 10), trial.type()));
      // In place, so that a movie's maps are not held twice.
      double[][] row = events.values(event);
      Arrays.setAll(row, measure -> answers.select(row[measure]));
      values.add(row);
    }
    return result.withTable(new ResultTable(ResultTable.Kind.EVENTS, keys, values));
  }
}

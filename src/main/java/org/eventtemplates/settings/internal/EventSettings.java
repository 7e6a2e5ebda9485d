package org.eventtemplates.settings.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eventtemplates.internal.Words;

/** Where the events come from, and how a table of them is read. */
public final class EventSettings {
  static final Topic TOPIC = new Topic(Topic.Step.INPUT, "Events");

  public static final Setting<List<Path>> EVENTS =
      TOPIC
          .add(
              "events",
              Syntax.FILES,
              "Events table",
              "A table of event onsets and types: one or several for each recording. Default: the recording's own events, else its BIDS sidecar.")
          .shownAs("FILE", "");

  public static final Setting<String> ANNOTATOR =
      TOPIC
          .add(
              "annotator",
              Syntax.TEXT,
              "WFDB annotator",
              "The extension of a WFDB record's annotation file. Default: atr.")
          .shownAs("NAME", "")
          .marked(Setting.Trait.FILES_ONLY);

  public static final Setting<String> TYPE_COLUMN =
      TOPIC
          .add(
              "type-column",
              Syntax.TEXT,
              "Type column",
              "The events table's column of types. Default: trial_type, or the like.")
          .shownAs("NAME", "");

  public static final Setting<String> ONSET_COLUMN =
      TOPIC
          .add(
              "onset-column",
              Syntax.TEXT,
              "Onset column",
              "The events table's column of onsets. Default: onset, or the like.")
          .shownAs("NAME", "");

  /** The onset unit; its choices are those of {@code io.table.OnsetUnit}. */
  public static final Setting<String> ONSET_UNIT =
      TOPIC
          .add(
              "onset-unit",
              Syntax.TEXT,
              "Onset unit",
              "The unit of the events table's onsets; samples count from 0 and frames from 1."
                  + " Default: what the column's name says, else seconds.")
          .shownAs("UNIT", "");

  public static final Setting<List<Assignment>> WHERE =
      TOPIC
          .add(
              "where",
              Assignment.several("Give a column and a value, as in correct=1."),
              "Only rows where",
              "Use only the events table's rows with this value in this column. Repeat it for more columns, or more values of one.")
          .shownAs("COLUMN=VALUE", "")
          .describedAs(
              tests ->
                  "Only events with "
                      + Words.list(texts(tests, Assignment::toString))
                      + " were used.");

  public static final Setting<Boolean> ALIGN_EVENTS =
      TOPIC
          .add(
              "align-events",
              Syntax.FLAG,
              "Align events to triggers",
              "Fit the offset and rate of the events table's clock to the recording's own triggers.")
          .describedAs(
              on ->
                  "The offset and rate of the event log's clock were fitted to the recorded triggers by least squares.");

  public static final Setting<Double> EVENT_SHIFT =
      TOPIC
          .add(
              "event-shift",
              Syntax.NUMBER,
              "Event shift",
              "Seconds to add to every onset, as for a screen's delay or a log that starts early.")
          .shownAs("SECONDS", "s")
          .describedAs(seconds -> "Event onsets were shifted by " + Words.exact(seconds) + " s.");

  public static final Setting<List<Assignment>> POOL =
      TOPIC
          .add(
              "pool",
              Assignment.several("Give a name and its types, as in faces=11,12,13."),
              "Pool types",
              "Treat these types as one, called NAME; * matches any text. Repeat it for more pools.")
          .shownAs("NAME=TYPE,...", "")
          .describedAs(
              pools ->
                  "Event types were pooled: "
                      + String.join(
                          "; ",
                          texts(pools, pool -> Words.list(pool.values()) + " as " + pool.name()))
                      + ".");

  private EventSettings() {}

  private static List<String> texts(List<Assignment> all, Function<Assignment, String> text) {
    return all.stream().map(text).collect(Collectors.toList());
  }
}

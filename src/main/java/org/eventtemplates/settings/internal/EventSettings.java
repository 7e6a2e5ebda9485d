package org.eventtemplates.settings.internal;

import java.nio.file.Path;
import java.util.List;

/** Where the events come from, and how a table of them is read. */
public final class EventSettings {
  static final Topic TOPIC = new Topic(Topic.Step.INPUT, "Events");

  public static final Setting<List<Path>> EVENTS =
      TOPIC
          .add(
              "events",
              Syntax.FILES,
              "Events table",
              "A table of event onsets and types, one for each recording. Default: the"
                  + " recording's own events, else its BIDS sidecar.")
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

  private EventSettings() {}
}

package org.eventtemplates.settings.internal;

/** How events are read from a marker column or trigger line. */
public final class TriggerSettings {
  static final Topic TOPIC = new Topic(Topic.Step.INPUT, "Trigger lines");

  public static final Setting<String> EVENT_COLUMN =
      TOPIC
          .add(
              "event-column",
              Syntax.TEXT,
              "Marker column",
              "A column of the recording that marks the events.")
          .shownAs("NAME", "");

  private TriggerSettings() {}
}

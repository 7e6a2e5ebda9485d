package org.eventtemplates.settings.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.InputException;

/** How events are read from a marker column or trigger line. */
public final class TriggerSettings {
  /** The edge of a pulse that is the event. */
  public enum Edge {
    RISING,
    FALLING
  }

  static final Topic TOPIC = new Topic(Topic.Step.INPUT, "Trigger lines");

  public static final Setting<String> EVENT_COLUMN =
      TOPIC
          .add(
              "event-column",
              Syntax.TEXT,
              "Marker column",
              "The column or channel that marks the events, or several with commas between them.")
          .shownAs("NAMES", "");

  public static final Setting<Long> TRIGGER_MASK =
      TOPIC
          .add(
              "trigger-mask",
              Syntax.of(Syntax.Form.TEXT, TriggerSettings::bits, String::valueOf),
              "Trigger mask",
              "The bits of a trigger line that count, such as 255, 0xff or 0b1111. Default: all.")
          .shownAs("BITS", "")
          .describedAs(bits -> "Trigger codes were masked with " + bits + ".");

  public static final Setting<Edge> TRIGGER_EDGE =
      TOPIC
          .add(
              "trigger-edge",
              Syntax.choice(Edge.values()),
              "Trigger edge",
              "The edge of a trigger line's pulse that is the event. Default: the one that leaves the line's resting level.")
          .shownAs("EDGE", "")
          .describedAs(
              edge ->
                  "Events were the "
                      + edge.name().toLowerCase(Locale.ROOT)
                      + " edges of the trigger line.");

  public static final Setting<Double> TRIGGER_THRESHOLD =
      TOPIC
          .add(
              "trigger-threshold",
              Syntax.NUMBER,
              "Trigger threshold",
              "The level above which an analog trigger line is high, in its own unit. Default: halfway between its two levels.")
          .shownAs("LEVEL", "")
          .describedAs(level -> "The trigger line was thresholded at " + Words.exact(level) + ".");

  public static final Setting<Double> DEBOUNCE =
      TOPIC
          .add(
              "debounce",
              Syntax.NOT_NEGATIVE,
              "Debounce time",
              "Pulses of a trigger line that are closer than this are one event; 0 keeps them all. Default: only plain bounces and settling bits are joined.")
          .shownAs("SECONDS", "s")
          .describedAs(
              seconds -> "The trigger line was debounced over " + Words.exact(seconds) + " s.");

  /** The settings that say how a line is read. */
  public static final List<Setting<?>> OF_LINES =
      Collections.unmodifiableList(
          Arrays.asList(TRIGGER_MASK, TRIGGER_EDGE, TRIGGER_THRESHOLD, DEBOUNCE));

  private TriggerSettings() {}

  private static long bits(String text) {
    String digits = text.trim().toLowerCase(Locale.ROOT);
    int radix = digits.startsWith("0x") ? 16 : digits.startsWith("0b") ? 2 : 10;
    long bits =
        digits.matches("0x[0-9a-f]{1,12}|0b[01]{1,48}|\\d{1,14}")
            ? Long.parseLong(digits.substring(radix == 10 ? 0 : 2), radix)
            : 0;
    if (bits == 0) {
      throw new InputException("Give a whole number above 0, such as 255, 0xff or 0b1111.");
    }
    return bits;
  }
}

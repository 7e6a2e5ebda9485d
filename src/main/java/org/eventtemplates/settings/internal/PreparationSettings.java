package org.eventtemplates.settings.internal;

import java.util.Collections;
import java.util.List;
import org.eventtemplates.internal.Words;

/** What is done to the signal before the fit. */
public final class PreparationSettings {
  static final Topic TOPIC = new Topic(Topic.Step.PREPARATION, "Preparation");

  public static final Setting<List<String>> REREFERENCE =
      TOPIC
          .add(
              "rereference",
              Syntax.NAMES,
              "Re-reference to",
              "Subtract from each channel the mean of the fitted channels (average), or of the"
                  + " channels named. Default: off.")
          .describedAs(
              names ->
                  "The signal was re-referenced to "
                      + (isAverage(names)
                          ? "the average of the fitted channels"
                          : (names.size() > 1 ? "the mean of " : "") + Words.quoted(names))
                      + ".")
          .shownAs("average|NAMES", "");

  public static final Setting<Double> NOTCH =
      TOPIC
          .add(
              "notch",
              Syntax.POSITIVE,
              "Notch at",
              "Remove mains hum at this frequency, 50 or 60 Hz, and its harmonics. Default: off.")
          .describedAs(
              hertz ->
                  "Hum at "
                      + Words.exact(hertz)
                      + " Hz and its harmonics was fitted in overlapping segments of 50 cycles, and"
                      + " subtracted.")
          .shownAs("HZ", "Hz");

  public static final Setting<Bounds> BAND =
      TOPIC
          .add(
              "band",
              Syntax.PAIR.where(
                  band -> band.start() >= 0 && (band.end() == 0 || band.end() > band.start()),
                  "Give the lower frequency first, as in 0.5,40, or 0 to leave a side open."),
              "Band-pass",
              "A zero-phase band-pass in Hz; 0 leaves that side open. Default: no filter.")
          .shownAs("LOW,HIGH", "Hz");

  public static final Setting<Integer> DECIMATE =
      TOPIC
          .add(
              "decimate",
              Syntax.COUNT,
              "Decimate by",
              "Keep every Nth sample, after an anti-alias filter.")
          .shownAs("N", "")
          .byDefault("1");

  public static final Setting<Double> REJECT =
      TOPIC
          .add(
              "reject",
              Syntax.POSITIVE,
              "Reject above",
              "Leave out stretches whose peak-to-peak amplitude, in the recording's unit, exceeds"
                  + " this. Default: off.")
          .shownAs("PEAK_TO_PEAK", "signal units");

  private PreparationSettings() {}

  /** The channels that {@link #REREFERENCE} names; none if it is off, or asks for the average. */
  public static List<String> referenceChannels(Values values) {
    List<String> names = values.get(REREFERENCE).orElse(Collections.emptyList());
    return isAverage(names) ? Collections.emptyList() : names;
  }

  private static boolean isAverage(List<String> names) {
    return names.size() == 1 && names.get(0).equalsIgnoreCase("average");
  }
}

package org.eventtemplates.settings.internal;

/** What is done to the signal before the fit. */
public final class PreparationSettings {
  static final Topic TOPIC = new Topic(Topic.Step.PREPARATION, "Preparation");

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
}

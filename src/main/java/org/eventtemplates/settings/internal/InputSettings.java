package org.eventtemplates.settings.internal;

import java.nio.file.Path;
import java.util.List;

/** Which recording is read. */
public final class InputSettings {
  static final Topic TOPIC = new Topic(Topic.Step.INPUT, "Recording");

  public static final Setting<List<Path>> RECORDING =
      TOPIC
          .add(
              "recording",
              Syntax.FILES,
              "Recording",
              "A recording file, or several runs to fit as one model.")
          .shownAs("RECORDING", "");

  public static final Setting<Double> RATE =
      TOPIC
          .add(
              "rate",
              Syntax.POSITIVE,
              "Sampling rate",
              "The sampling rate in Hz. Default: the file's own, or that of its time column.")
          .shownAs("HZ", "Hz");

  public static final Setting<List<String>> CHANNELS =
      TOPIC
          .add(
              "channels",
              Syntax.NAMES,
              "Channels",
              "The channels to fit. Default: all but trigger, marker and time columns.")
          .shownAs("NAMES", "");

  private InputSettings() {}
}

package org.eventtemplates.settings.internal;

import java.nio.file.Path;

/** How a binary file or a stack is read. */
public final class FormatSettings {
  /** Where time is among an array's axes, in the order in which they are indexed. */
  public enum TimePlace {
    FIRST,
    LAST
  }

  static final Topic TOPIC = new Topic(Topic.Step.INPUT, "Files");

  public static final Setting<String> SERIES =
      TOPIC
          .add(
              "series",
              Syntax.TEXT,
              "Series",
              "The series, stream, variable or sheet to read, in a file that has several.")
          .shownAs("NAME", "")
          .marked(Setting.Trait.FILES_ONLY);

  public static final Setting<String> EVENTS_SERIES =
      TOPIC
          .add(
              "events-series",
              Syntax.TEXT,
              "Events series",
              "The sheet, variable, table or stream of the events, in a file that has several.")
          .shownAs("NAME", "");

  public static final Setting<TimePlace> TIME_AXIS =
      TOPIC
          .add(
              "time-axis",
              Syntax.choice(TimePlace.values()),
              "Time axis",
              "Which axis of a NumPy or MATLAB array is time. Default: as its shape and times show.")
          .shownAs("AXIS", "")
          .marked(Setting.Trait.FILES_ONLY);

  public static final Setting<Double> NEUROPIL =
      TOPIC
          .add(
              "neuropil",
              Syntax.NOT_NEGATIVE,
              "Neuropil factor",
              "Subtract this much of each Suite2p cell's neuropil trace; Suite2p itself takes 0.7.")
          .shownAs("FACTOR", "")
          .marked(Setting.Trait.FILES_ONLY);

  public static final Setting<Path> MASK =
      TOPIC
          .add(
              "mask",
              Syntax.FILE,
              "Mask",
              "A NIfTI or TIFF image of a frame's size. Pixels are fitted where it is not 0.")
          .shownAs("FILE", "")
          .marked(Setting.Trait.FILES_ONLY);

  public static final Setting<String> INTERLEAVE =
      TOPIC
          .add(
              "interleave",
              Syntax.TEXT,
              "Interleave",
              "How a stack's planes alternate, fastest first: C2,Z5 is two channels in each of five"
                  + " slices. Default: as the file says.")
          .shownAs("AXES", "")
          .marked(Setting.Trait.FILES_ONLY);

  public static final Setting<Boolean> ALLOW_TRUNCATED =
      TOPIC
          .add(
              "allow-truncated",
              Syntax.FLAG,
              "Allow a truncated file",
              "Read what there is of a data file that was cut short, instead of stopping.")
          .marked(Setting.Trait.FILES_ONLY);

  private FormatSettings() {}
}

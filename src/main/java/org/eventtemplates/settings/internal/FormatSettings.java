package org.eventtemplates.settings.internal;

import java.nio.file.Path;

/** How a binary file or a stack is read. */
public final class FormatSettings {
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

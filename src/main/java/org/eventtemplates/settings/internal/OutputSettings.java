package org.eventtemplates.settings.internal;

import java.nio.file.Path;

/** Where the result goes. */
public final class OutputSettings {
  static final Topic TOPIC = new Topic(Topic.Step.OUTPUT, "Output");

  public static final Setting<Path> OUT =
      TOPIC
          .add("out", Syntax.FOLDER, "Result folder", "The folder to write the results to.")
          .shownAs("DIR", "")
          .marked(Setting.Trait.INCIDENTAL);

  public static final Setting<Boolean> OVERWRITE =
      TOPIC
          .add("overwrite", Syntax.FLAG, "Overwrite", "Replace earlier results in that folder.")
          .marked(Setting.Trait.INCIDENTAL);

  public static final Setting<Integer> THREADS =
      TOPIC
          .add(
              "threads",
              Syntax.COUNT.where(count -> count <= 4096, "Give at most 4096."),
              "Threads",
              "The number of threads; the results do not depend on it. Default: all cores.")
          .shownAs("N", "")
          .marked(Setting.Trait.INCIDENTAL);

  private OutputSettings() {}
}

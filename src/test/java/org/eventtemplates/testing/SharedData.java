package org.eventtemplates.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;

/** The public recordings that are kept outside the project. */
public final class SharedData {
  private SharedData() {}

  /** A file of the data folder; the calling test is skipped when the folder is not there. */
  public static Path file(String relative) {
    String given = System.getenv("EVENT_TEMPLATES_DATA");
    Path root = Paths.get(given == null ? "../shared/data" : given).toAbsolutePath().normalize();
    assumeTrue(Files.isDirectory(root), "no data folder; set EVENT_TEMPLATES_DATA");
    return root.resolve(relative);
  }
}

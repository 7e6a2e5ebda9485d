package org.eventtemplates.study.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.eventtemplates.io.result.AtomicFolder;

/** The two files that a batch keeps beside its result folders. */
public final class BatchFiles {
  public static final String IDS = "batch-ids.txt";
  public static final String SUMMARY = "batch-summary.csv";

  private BatchFiles() {}

  /** The ids of the latest batch, by which a group mean knows what is missing. */
  public static List<String> readIds(Path out) throws IOException {
    Path file = out.resolve(IDS);
    return Files.exists(file) ? Files.readAllLines(file, UTF_8) : Collections.emptyList();
  }

  public static void writeIds(Path out, List<String> ids) throws IOException {
    List<String> lines =
        ids.stream().map(id -> id.replaceAll("[\\r\\n]", " ")).collect(Collectors.toList());
    if (!readIds(out).equals(lines)) {
      AtomicFolder.replaceFile(out.resolve(IDS), lines);
    }
  }
}

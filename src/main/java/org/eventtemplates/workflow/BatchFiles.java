package org.eventtemplates.workflow;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.AtomicFolder;
import org.eventtemplates.io.result.Cells;

/** The two files that a batch keeps beside its result folders. */
final class BatchFiles {
  static final String IDS = "batch-ids.txt";
  static final String SUMMARY = "batch-summary.csv";

  private BatchFiles() {}

  /** The ids of the latest batch, by which a group mean knows what is missing. */
  static List<String> readIds(Path out) throws IOException {
    Path file = out.resolve(IDS);
    return Files.exists(file) ? Files.readAllLines(file, UTF_8) : Collections.emptyList();
  }

  static void writeIds(Path out, List<String> ids) throws IOException {
    List<String> lines =
        ids.stream().map(id -> id.replaceAll("[\\r\\n]", " ")).collect(Collectors.toList());
    if (!readIds(out).equals(lines)) {
      AtomicFolder.replaceFile(out.resolve(IDS), lines);
    }
  }

  static void writeSummary(Path out, List<Outcome> outcomes) throws IOException {
    List<String> lines = new ArrayList<>();
    lines.add("id,status,events,warnings,seconds,message");
    for (Outcome outcome : outcomes) {
      lines.add(
          String.join(
              ",",
              Cells.text(outcome.id()),
              outcome.status().name().toLowerCase(Locale.ROOT),
              outcome.report().isPresent() ? String.valueOf(outcome.events()) : "",
              outcome.report().map(report -> String.valueOf(report.warnings().size())).orElse(""),
              outcome
                  .report()
                  .map(r -> Words.number(r.readSeconds() + r.fitSeconds(), 3))
                  .orElse(""),
              outcome.message().isEmpty() ? "" : Cells.text(outcome.message())));
    }
    AtomicFolder.replaceFile(out.resolve(SUMMARY), lines);
  }
}

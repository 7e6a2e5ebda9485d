package org.eventtemplates.workflow;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eventtemplates.evaluate.Score;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.Cells;

/** A small table of statistics, built cell by cell. */
final class Csv {
  private final StringBuilder text = new StringBuilder();
  private String separator = "";

  Csv(String... header) {
    text.append(String.join(",", header));
  }

  Csv row() {
    separator = "\n";
    return this;
  }

  Csv text(String value) {
    return cell(value.isEmpty() ? "" : Cells.text(value));
  }

  /** A number, or an empty cell for NaN. */
  Csv number(double value) {
    return cell(Double.isNaN(value) ? "" : Words.exact(value));
  }

  /** A mean and the ends of its interval, or three empty cells for null. */
  Csv score(Score score) {
    return score == null
        ? cell("").cell("").cell("")
        : number(score.mean()).number(score.low()).number(score.high());
  }

  void write(Path file) throws IOException {
    Files.write(file, (text + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private Csv cell(String cell) {
    text.append(separator).append(cell);
    separator = ",";
    return this;
  }
}

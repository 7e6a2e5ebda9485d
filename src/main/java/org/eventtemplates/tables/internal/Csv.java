package org.eventtemplates.tables.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eventtemplates.evaluate.Score;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.Cells;

/** A small table of statistics, built cell by cell. */
public final class Csv {
  private final StringBuilder text = new StringBuilder();
  private String separator = "";

  public Csv(String... header) {
    text.append(String.join(",", header));
  }

  public Csv row() {
    separator = "\n";
    return this;
  }

  public Csv text(String value) {
    return cell(value.isEmpty() ? "" : Cells.text(value));
  }

  /** A number, or an empty cell for NaN. */
  public Csv number(double value) {
    return cell(Double.isNaN(value) ? "" : Words.exact(value));
  }

  /** A mean and the ends of its interval, or three empty cells for null. */
  public Csv score(Score score) {
    return score == null
        ? cell("").cell("").cell("")
        : number(score.mean()).number(score.low()).number(score.high());
  }

  public void write(Path file) throws IOException {
    Files.write(file, (text + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private Csv cell(String cell) {
    text.append(separator).append(cell);
    separator = ",";
    return this;
  }
}

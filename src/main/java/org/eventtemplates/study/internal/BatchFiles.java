package org.eventtemplates.study.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eventtemplates.io.result.AtomicFolder;
import org.eventtemplates.io.result.Cells;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.io.result.ResultTable.Kind;

/** The files that a batch keeps beside its result folders. */
public final class BatchFiles {
  public static final String IDS = "batch-ids.txt";
  public static final String SUMMARY = "batch-summary.csv";

  public static final String AMPLITUDES = "batch-amplitudes.csv";

  private BatchFiles() {}

  /** Gathers the amplitudes of these ids' results into one table, holding one result at a time. */
  public static void gatherAmplitudes(Path out, List<String> ids) throws IOException {
    AtomicFolder.replaceWith(
        out.resolve(AMPLITUDES),
        file -> {
          try (Writer text = Files.newBufferedWriter(file, UTF_8)) {
            text.write(amplitudesHeader() + "\n");
            for (String id : ids) {
              Result result = ResultFolder.read(out.resolve(id));
              Iterator<String> lines =
                  result
                      .table(Kind.AMPLITUDES)
                      .map(table -> table.lines(result.templates().channels()))
                      .orElseGet(Stream::empty)
                      .iterator();
              while (lines.hasNext()) {
                text.write(Cells.text(id) + "," + lines.next() + "\n");
              }
            }
          }
        });
  }

  private static String amplitudesHeader() {
    return "id,"
        + new ResultTable(Kind.AMPLITUDES, Collections.emptyList(), Collections.emptyList())
            .header();
  }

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

  /**
   * Notes whether a folder's result is left over from an earlier batch, as the latest gave none for
   * its id. Each id has a hidden file of its own, since the tasks of a job array run apart.
   */
  public static void markStale(Path result, boolean stale) throws IOException {
    if (stale) {
      Files.write(staleMark(result), new byte[0]);
    } else {
      Files.deleteIfExists(staleMark(result));
    }
  }

  /** Whether {@link #markStale} holds for a folder. */
  public static boolean isStale(Path result) {
    return Files.exists(staleMark(result));
  }

  private static Path staleMark(Path result) {
    return result.resolveSibling("." + result.getFileName() + ".stale");
  }
}

package org.eventtemplates.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.eventtemplates.io.result.EventSummary;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.model.Templates;

/** A run of {@code estimate}, and the result folder that it leaves. */
final class Estimated {
  final Run run;
  final Path out;
  private Result result;

  private Estimated(Run run, Path out) {
    this.run = run;
    this.out = out;
  }

  /** Runs with a new result folder inside {@code folder}. */
  static Estimated of(Path folder, String arguments, Path... paths) throws IOException {
    Path out = Files.createTempDirectory(folder, "run").resolve("out");
    List<Path> all = new ArrayList<>(Arrays.asList(paths));
    all.add(out);
    return new Estimated(
        Run.of("estimate " + arguments + " --out {}", all.toArray(new Path[0])), out);
  }

  Result result() {
    run.succeeds();
    result = result == null ? ResultFolder.read(out) : result;
    return result;
  }

  /** One type's template in one channel. */
  double[] waveform(String type, int channel) {
    Templates templates = result().templates();
    return templates.waveform(templates.indexOf(type), channel);
  }

  /** Every value of every template. */
  double[] values() {
    return Arrays.stream(result().templates().toArray()).flatMapToDouble(Arrays::stream).toArray();
  }

  Estimated isFinite() {
    assertTrue(Arrays.stream(values()).allMatch(Double::isFinite));
    double[][] errors = result().standardErrors().map(Templates::toArray).orElse(new double[0][]);
    assertTrue(Arrays.stream(errors).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite));
    assertTrue(Arrays.stream(result().report().kernel()).allMatch(Double::isFinite));
    return this;
  }

  Estimated counts(String type, int used, int clipped, int dropped) {
    EventSummary events = result().report().events().get(type);
    assertEquals(
        Arrays.asList(used, clipped, dropped),
        Arrays.asList(events.used(), events.clipped(), events.dropped()));
    return this;
  }

  /** Asserts that one warning has all these words, in the report and on standard error. */
  Estimated warns(String... words) {
    List<String> warnings = result().report().warnings();
    List<String> found =
        warnings.stream()
            .filter(text -> Arrays.stream(words).allMatch(text::contains))
            .collect(Collectors.toList());
    assertTrue(!found.isEmpty() && run.err.contains(found.get(0)), warnings.toString());
    return this;
  }

  /** Asserts exit status 2 with these words, and that nothing was left behind. */
  void isRefused(String... words) {
    run.isRefused(words);
    assertEquals("[]", Arrays.toString(out.getParent().toFile().list()));
  }
}

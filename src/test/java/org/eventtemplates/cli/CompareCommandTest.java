package org.eventtemplates.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.eventtemplates.testing.SharedData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareCommandTest {
  @TempDir static Path data;
  @TempDir Path folder;

  @BeforeAll
  static void simulate() {
    Run.of("simulate --count 30 --out {}", data).succeeds();
  }

  private Path out() {
    return folder.resolve("out");
  }

  private Run compare(String options) {
    return Run.of(
        "compare {} --events {} --out {} --window -0.15,0.15 --channels ch4,ch6 " + options,
        data.resolve("recording.csv"),
        data.resolve("events.tsv"),
        out());
  }

  private String[] row(String file, String start) throws IOException {
    return Files.readAllLines(out().resolve(file)).stream()
        .filter(line -> line.startsWith(start))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no row " + start))
        .split(",", -1);
  }

  @Test
  void writesTablesThatAgreeInAnyLocale() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      compare("--methods average,EMPIRICAL-BAYES --counts 4,40")
          .succeeds()
          .says(
              "zero",
              "best",
              "1.9e-06",
              "No result with 40 events per type",
              "has only 30 of its events");
    } finally {
      Locale.setDefault(before);
    }
    String[] files = out().toFile().list();
    Arrays.sort(files);
    assertEquals(
        "[comparison.csv, comparison.json, comparison.png, draws.csv, tests.csv]",
        Arrays.toString(files));
    List<String> draws = Files.readAllLines(out().resolve("draws.csv"));
    assertEquals(1 + 3 * 20, draws.size());
    double mean =
        draws.stream()
                .filter(line -> line.startsWith("4,average,"))
                .mapToDouble(line -> Double.parseDouble(line.split(",")[3]))
                .sum()
            / 20;
    assertEquals(mean, Double.parseDouble(row("comparison.csv", "4,average,")[2]), 1e-12);
    assertEquals(
        Math.pow(2, -19), Double.parseDouble(row("tests.csv", "4,empirical-bayes,average,")[6]));
    assertEquals("", row("comparison.csv", "40,zero,")[2]);
    assertEquals("", row("tests.csv", "40,average,zero,")[6]);
    JsonObject record =
        JsonParser.parseString(Run.text(out().resolve("comparison.json"))).getAsJsonObject();
    assertEquals("4,40", record.getAsJsonObject("settings").get("counts").getAsString());
    assertEquals(1, record.getAsJsonArray("warnings").size());
    assertTrue(ImageIO.read(out().resolve("comparison.png").toFile()).getWidth() > 1000);
  }

  @Test
  void comparesEveryMethodByDefaultAndKeepsEarlierResults() throws IOException {
    compare("--counts 3 --draws 2 --measure planted --lambda 10")
        .succeeds()
        .says("tikhonov", "l-curve", "sure-kernel", "joint", "no test", "too few draws");
    String first = Run.text(out().resolve("draws.csv"));
    compare("--counts 3 --draws 2 --methods ols").isRefused("--overwrite");
    assertEquals(first, Run.text(out().resolve("draws.csv")));
    compare("--counts 3 --draws 2 --methods ols --overwrite").succeeds();
    assertFalse(Run.text(out().resolve("draws.csv")).contains("gcv"));
  }

  @Test
  void memoryDoesNotGrowWithTheDraws() throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    Process process =
        Run.start(
            "40m",
            log,
            "compare {} --events {} --out {} --window -0.5,0.49 --channels ch4 --counts 5 --draws 60"
                + " --methods sure-lambda --threads 1",
            data.resolve("recording.csv"),
            data.resolve("events.tsv"),
            out());
    assertEquals(0, process.waitFor(), Run.text(log));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--counts 30|has only 30 of its events",
        "--counts 2.5|whole numbers",
        "--draws 1|from 2",
        "--methods median|Choose from average",
        "--methods zero|nothing to compare",
        "--methods tikhonov|--kernel or --lambda",
        "--methods ols --lambda 3|add it to --methods",
        "--measure best|held-out",
        "--types C|\"C\"",
        "--counts 29 --measure held-out|Too few events",
        "--counts 1 --methods sure-lambda --noise pairwise|two whole epochs",
      })
  void badInputLeavesNothing(String options, String words) {
    compare(options).isRefused(words);
    assertEquals(0, folder.toFile().list().length);
  }

  @Test
  void theHeldOutMeasureDeclinesTheSpeller() {
    Run.of(
            "compare {} --band 1,20 --decimate 4 --window -0.5,0.5 --measure held-out --counts 5"
                + " --methods average --out {}",
            SharedData.file("recordings/p300_speller/S1.vhdr"),
            out())
        .isRefused("too noisy", "planted");
  }
}

package org.eventtemplates.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceCommandTest {
  @TempDir Path folder;

  @Test
  void writesATableAndAFigureForEachExperiment() throws IOException {
    Run.of("reproduce --experiments events,noise,phi --repetitions 2 --out {}", folder)
        .succeeds()
        .says("K = 100: SNR of sure-kernel", "23.6", "--ecg");
    assertEquals(
        "[events.csv, events.png, noise.csv, noise.png, paper.csv, phi.csv, phi.png,"
            + " reproduction.json, simulation.png]",
        files());
    List<String> noise = Files.readAllLines(folder.resolve("noise.csv"));
    assertEquals("noise,method,snr,low,high,against,gain,gain_low,gain_high", noise.get(0));
    assertTrue(noise.get(1).startsWith("0.01,zero,0,0,0,average,-"), noise.get(1));
    assertEquals(23.8, here("K = 100: SNR of sure-kernel"), 1.2);
  }

  @Test
  void addsTheEcgWhenGivenRecord119() throws IOException {
    String command = "reproduce --experiments none --repetitions 2 --ecg {} --out {}";
    Run.of(command, SharedData.file("recordings/mitdb/106.hea"), folder)
        .isRefused("not MIT-BIH record 119");
    Run.of(command, SharedData.file("recordings/mitdb/119.hea"), folder)
        .succeeds()
        .says("too few draws");
    assertEquals(
        "[ecg-tests.csv, ecg.csv, ecg.png, paper.csv, reproduction.json, responses.png]", files());
    assertEquals(1.69, here("\"ECG, K = 5: distance of empirical-bayes"), 0.2);
  }

  @Test
  void badInputLeavesNothing() {
    Run.of("reproduce --experiments none --out {}", folder).isRefused("nothing to run");
    Run.of("reproduce --experiments all --out {}", folder).isRefused("events, noise, phi, kernel");
    Run.of("reproduce --ecg {} --out {}", folder.resolve("119.hea"), folder).isRefused("119.hea");
    Run.of("reproduce").isRefused("--out");
    assertEquals("[]", files());
  }

  private String files() {
    String[] files = folder.toFile().list();
    Arrays.sort(files);
    return Arrays.toString(files);
  }

  private double here(String start) throws IOException {
    String[] cells =
        Files.readAllLines(folder.resolve("paper.csv")).stream()
            .filter(line -> line.startsWith(start))
            .findFirst()
            .orElseThrow(() -> new AssertionError("no row " + start))
            .split(",");
    return Double.parseDouble(cells[cells.length - 3]);
  }
}

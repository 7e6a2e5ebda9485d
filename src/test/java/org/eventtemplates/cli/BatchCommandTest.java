package org.eventtemplates.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.io.result.ResultFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class BatchCommandTest {
  private static final String BATCH = "batch {} --out {} --window -0.1,0.1 --channels ch4";
  private static final String FILES = "batch-ids.txt, batch-summary.csv";

  @TempDir Path root;
  private Path out;

  @BeforeEach
  void simulate() {
    out = root.resolve("out");
    for (int seed = 0; seed < 2; seed++) {
      Run.of("simulate --count 5 --seed " + seed + " --out {}", root.resolve("d" + seed))
          .succeeds();
    }
  }

  /** A manifest whose rows take the two recordings in turn. */
  private Path manifest(String... ids) throws IOException {
    List<String> lines = new ArrayList<>(Arrays.asList("id\trecording\tevents"));
    for (int i = 0; i < ids.length; i++) {
      lines.add(ids[i] + "\td" + i % 2 + "/recording.csv\td" + i % 2 + "/events.tsv");
    }
    return Run.write(root.resolve("manifest.tsv"), lines.toArray(new String[0]));
  }

  private static String listing(Path folder) {
    String[] names = folder.toFile().list();
    Arrays.sort(names);
    return String.join(", ", names);
  }

  private String text(String file) throws IOException {
    return Run.text(out.resolve(file));
  }

  @Test
  void rowsWithOneIdAreTheRunsThatEstimateWouldFit() throws IOException {
    Run.of(BATCH, manifest("007", "007", "b"), out).succeeds().says("2 fitted");
    Path direct = root.resolve("direct");
    Run.of(
            "estimate {} {} --events {} --events {} --out {} --window -0.1,0.1 --channels ch4",
            root.resolve("d0/recording.csv"),
            root.resolve("d1/recording.csv"),
            root.resolve("d0/events.tsv"),
            root.resolve("d1/events.tsv"),
            direct)
        .succeeds();
    assertEquals(Run.text(direct.resolve("templates.csv")), text("007/templates.csv"));
    assertTrue(text("batch-summary.csv").contains("007,fitted,20,"));
  }

  @Test
  void aManifestInAnotherEncodingIsWarnedOfOrReadAsTold() throws IOException {
    Path manifest = manifest("a", "мышь");
    Files.write(manifest, Run.text(manifest).getBytes(Charset.forName("windows-1251")));
    Run.of("batch {} --list", manifest).succeeds().says("manifest.tsv", "--encoding");
    Run.of(BATCH + " --task 0", manifest, out).succeeds().says("manifest.tsv", "--encoding");
    Run listed = Run.of("batch {} --list --encoding windows-1251", manifest).succeeds();
    assertEquals("", listed.says("мышь").err);
    Run.of(BATCH + " --task 0 --encoding windows-1251 --overwrite", manifest, out).succeeds();
    assertEquals(Arrays.asList("a", "мышь"), Files.readAllLines(out.resolve("batch-ids.txt")));
  }

  @Test
  void aBadRecordingIsNamedAndARerunFitsOnlyWhatIsMissing() throws IOException {
    Path manifest = manifest("good", "bad");
    Path moved = Files.move(root.resolve("d1/recording.csv"), root.resolve("moved"));
    Run.of(BATCH, manifest, out).isRefused("bad: ", "no such file", "1 fitted, 1 refused");
    Run.of("group {} --out {}", out, root.resolve("mean")).succeeds().says("no result: bad");
    String first = text("good/report.json");
    Files.move(moved, root.resolve("d1/recording.csv"));
    Files.setLastModifiedTime(root.resolve("d0/recording.csv"), FileTime.fromMillis(0));
    Run.of(BATCH + " --threads 3", manifest, out).succeeds().says("1 fitted, 1 skipped");
    assertEquals(first, text("good/report.json"));
  }

  @Test
  void otherSettingsOrChangedInputsAreNeitherCompleteNorReplaced() throws IOException {
    Path manifest = manifest("a", "b");
    Run.of(BATCH, manifest, out).succeeds();
    String first = text("b/templates.csv");
    Run.of(BATCH + " --method ols", manifest, out).isRefused("settings (method)", "2 refused");
    Path events = root.resolve("d1/events.tsv");
    FileTime time = Files.getLastModifiedTime(events);
    Run.write(events, Run.text(events).trim().replaceFirst("\tA", "\tB"));
    Files.setLastModifiedTime(events, time);
    Run.of(BATCH, manifest, out).isRefused("changed input", "1 skipped, 1 refused");
    assertEquals(first, text("b/templates.csv"));
    Run.of(BATCH + " --overwrite", manifest, out).succeeds().says("1 fitted, 1 skipped");
    assertNotEquals(first, text("b/templates.csv"));
  }

  @Test
  void aMeanOfResultsThatTheLatestBatchRefusedSaysSo() throws IOException {
    Path manifest = manifest("a", "b");
    Run.of(BATCH, manifest, out).succeeds();
    Run.of(BATCH + " --method ols", manifest, out).isRefused("2 refused");
    Run.of("group {} --out {}", out, root.resolve("old"))
        .succeeds()
        .says("a and b", "earlier batch");
    Run.of(BATCH, manifest, out).succeeds();
    assertFalse(
        Run.of("group {} --out {}", out, root.resolve("new"))
            .succeeds()
            .err
            .contains("earlier batch"));
  }

  @Test
  void amplitudesAreGatheredIntoOneTableAfterTheTasksOfAnArray() throws IOException {
    Path manifest = manifest("a", "=b");
    String batch = BATCH + " --amplitudes 0,0.05 --amplitudes 0.05,0.1";
    Run.of(batch + " --task 1", manifest, out).succeeds();
    Run.of(batch, manifest, out).succeeds().says("1 fitted, 1 skipped");
    List<String> expected =
        new ArrayList<>(Arrays.asList("id,from,to,type,channel,mean,se,p,peak,latency"));
    Files.readAllLines(out.resolve("a/amplitudes.csv")).stream()
        .skip(1)
        .forEach(line -> expected.add("a," + line));
    Files.readAllLines(out.resolve("=b/amplitudes.csv")).stream()
        .skip(1)
        .forEach(line -> expected.add("'=b," + line));
    assertEquals(9, expected.size());
    assertEquals(expected, Files.readAllLines(out.resolve("batch-amplitudes.csv")));
    Run.of(BATCH + " --overwrite", manifest, out)
        .succeeds()
        .says("batch-amplitudes.csv is from an earlier batch");
  }

  @Test
  void aDamagedResultIsSetAsideAndFittedAgain() throws IOException {
    Path manifest = manifest("a", "b");
    Run.of(BATCH, manifest, out).succeeds();
    String first = text("a/templates.csv");
    Run.write(out.resolve("a/templates.csv"), "type,lag");
    Files.delete(out.resolve("b/report.json"));
    Run.of(BATCH, manifest, out).succeeds().says("2 fitted", ".a.incomplete-", ".b.incomplete-");
    assertEquals(first, text("a/templates.csv"));
  }

  @Test
  void anIdNeverLeavesTheFolder() throws IOException {
    String absolute = root.resolve("absolute").toString();
    Path manifest = manifest("../up", absolute, "..", ".", "a\\b", "batch-ids.txt", "=1+1");
    Run.of(BATCH, manifest, out).isRefused("../up", "1 fitted, 6 refused");
    assertEquals("d0, d1, manifest.tsv, out", listing(root));
    assertEquals("=1+1, " + FILES, listing(out));
    assertTrue(text("batch-summary.csv").contains("\n'=1+1,fitted"));
  }

  @Test
  void aTaskIsOneIdCountedFromZero() throws IOException {
    Path manifest = manifest("z", "z", "a");
    assertEquals("z a", Run.of("batch {} --list", manifest).out.trim().replaceAll("\\s+", " "));
    Run.of(BATCH + " --task 1", manifest, out).succeeds();
    assertEquals("a, batch-ids.txt", listing(out));
    Run.of(BATCH + " --task 2", manifest, out).isRefused("from 0 to 1");
  }

  @Test
  void aFolderPairsRecordingsWithTheirEvents() throws IOException {
    Path flat = Files.createDirectory(root.resolve("flat"));
    Files.copy(root.resolve("d0/recording.csv"), flat.resolve("x.csv"));
    Files.copy(root.resolve("d0/events.tsv"), flat.resolve("x_events.tsv"));
    Files.copy(root.resolve("d1/recording.csv"), flat.resolve("y.csv"));
    Files.copy(root.resolve("d1/events.tsv"), flat.resolve("events.tsv"));
    Run.write(flat.resolve("README.txt"), "Two recordings.");
    Run.of(BATCH, flat, out).succeeds();
    assertEquals(FILES + ", x, y", listing(out));
    Run.of(BATCH, manifest("x", "y"), out).succeeds().says("2 skipped");
  }

  @Test
  void bidsJoinsTheRunsOfEachSubjectAndTask() throws IOException {
    Path bids = root.resolve("bids");
    for (String name : "1_task-a_run-1 1_task-a_run-2 1_task-b 2_task-a".split(" ")) {
      Path eeg = Files.createDirectories(bids.resolve("sub-" + name.charAt(0) + "/eeg"));
      Files.copy(root.resolve("d0/recording.csv"), eeg.resolve("sub-" + name + "_eeg.csv"));
      Files.copy(root.resolve("d0/events.tsv"), eeg.resolve("sub-" + name + "_events.tsv"));
      Run.write(eeg.resolve("sub-" + name + "_channels.tsv"), "name\ttype");
    }
    Run.of(BATCH + " --bids-task a", bids, out).succeeds();
    assertEquals(FILES + ", sub-1_task-a, sub-2_task-a", listing(out));
    assertEquals(
        10, ResultFolder.read(out.resolve("sub-1_task-a")).report().events().get("A").used());
    Run.of(BATCH + " --bids-task c", bids, out).isRefused("\"a\" and \"b\"");
  }

  private static String[] manyIds() {
    return IntStream.range(10, 20).mapToObj(i -> "s" + i).toArray(String[]::new);
  }

  private void assertOnlyWholeResults() throws IOException {
    assertEquals(FILES + ", " + String.join(", ", manyIds()), listing(out));
    for (int i = 10; i < 20; i++) {
      assertTrue(ResultFolder.intact(out.resolve("s" + i)).isPresent());
      assertEquals(text("s" + (10 + i % 2) + "/templates.csv"), text("s" + i + "/templates.csv"));
    }
  }

  @Test
  void aKillWhileWritingLeavesNoPartialResultAndARerunFinishes() throws Exception {
    Path manifest = manifest(manyIds());
    Process process = Run.start("256m", root.resolve("log"), BATCH, manifest, out);
    while (process.isAlive() && !(Files.exists(out) && listing(out).matches(".*\\.s1[3-9].*"))) {
      Thread.sleep(1);
    }
    assertNotEquals(0, process.destroyForcibly().waitFor());
    assertFalse(Files.exists(out.resolve("batch-summary.csv")));
    for (String id : manyIds()) {
      assertTrue(
          !Files.exists(out.resolve(id)) || ResultFolder.intact(out.resolve(id)).isPresent(), id);
    }
    Run.of(BATCH, manifest, out).succeeds().says("fitted, ", "skipped");
    assertOnlyWholeResults();
  }

  @Test
  void twoProcessesShareOneFolder() throws Exception {
    Path manifest = manifest(manyIds());
    Process first = Run.start("256m", root.resolve("first"), BATCH, manifest, out);
    Process second = Run.start("256m", root.resolve("second"), BATCH, manifest, out);
    assertEquals(0, first.waitFor(), Run.text(root.resolve("first")));
    assertEquals(0, second.waitFor(), Run.text(root.resolve("second")));
    assertOnlyWholeResults();
  }

  @Test
  void recordingsTooLargeToShareTheHeapTakeTurns() throws Exception {
    Path log = root.resolve("log");
    String large = "batch {} --out {} --window -1.5,1.5 --channels ch4 --method ols --threads 4";
    Process process = Run.start("80m", log, large, manifest("a", "b", "c", "d"), out);
    assertEquals(0, process.waitFor(), Run.text(log));
    assertTrue(Run.text(log).contains("4 fitted"));
  }

  @Test
  void aMeanNamesTheResultsThatTheLatestBatchRefused() throws IOException {
    Path manifest = manifest("a", "b");
    String group = "group {} --out {} --overwrite";
    Run.of(BATCH + " --method ols", manifest, out).succeeds();
    Run.of(BATCH + " --method average --task 1", manifest, out).isRefused("other settings");
    Run.of(group, out, root.resolve("mean")).succeeds().says("refused or failed to fit b,");
    Run.of(BATCH + " --method ols", manifest, out).succeeds();
    assertFalse(Run.of(group, out, root.resolve("mean")).succeeds().err.contains("refused"));
  }
}

package org.eventtemplates.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.io.fixtures.BrainVisionFiles;
import org.eventtemplates.io.fixtures.EdfFile;
import org.eventtemplates.io.fixtures.EeglabFiles;
import org.eventtemplates.io.fixtures.Reading;
import org.eventtemplates.io.fixtures.WfdbFiles;
import org.eventtemplates.io.tiff.Stacks;
import org.eventtemplates.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.types.MatlabType;

/** Gaps, boundaries and faults of each file format, from files to the result folder. */
class HardFilesTest {
  /** With one event, this makes the template the samples that follow it. */
  private static final String AS_IT_IS = " --method ols --drift none";

  @TempDir Path folder;

  @Test
  void noWindowOrFilterCrossesAGapInEdf() throws IOException {
    Path file =
        new EdfFile(2, "EDF+D", 3)
            .signal("A", "uV", 20, t -> t < 40 ? -90 : 90)
            .annotations("+0||;+0.5|go|;", "+1||;+1.9|go|;", "+9||;+9.5|go|;")
            .write(folder.resolve("a.edf"));
    for (String steps : Arrays.asList("", " --band 1,5", " --decimate 2")) {
      Estimated fit = Estimated.of(folder, "{} --window 0,0.3 --method ols" + steps, file);
      assertTrue(
          Arrays.stream(fit.counts("go", 3, 1, 0).values()).allMatch(v -> Math.abs(v) < 1e-9));
    }
  }

  @Test
  void brainVisionCountsFromOneAndSegmentsAreRuns() throws IOException {
    Path file = BrainVisionFiles.binary(folder, "INT_16", false, 40);
    BrainVisionFiles.markers(
        folder,
        "New Segment,,1,1,0",
        "Stimulus,S1,5,1,0",
        "New Segment,,21,1,0",
        "Stimulus,S2,20,1,0");
    Estimated fit = Estimated.of(folder, "{} --window 0,0.004" + AS_IT_IS, file);
    assertEquals("[Stimulus/S1, Stimulus/S2]", fit.result().report().events().keySet().toString());
    assertEquals(BrainVisionFiles.count(1, 4), fit.waveform("Stimulus/S1", 1)[0], 1e-9);
    fit.counts("Stimulus/S2", 1, 1, 0);
  }

  @Test
  void eeglabsFractionalLatenciesAndBoundariesHold() throws IOException {
    Path file = folder.resolve("a.set");
    EeglabFiles.save(
        file, EeglabFiles.dataset(MatlabType.Single, 20, 1), false, false, ByteOrder.LITTLE_ENDIAN);
    Estimated fit = Estimated.of(folder, "{} --types 7 --window 0,0.04" + AS_IT_IS, file);
    assertEquals(EeglabFiles.value(0, 6), fit.counts("7", 1, 1, 0).waveform("7", 0)[0], 1e-9);
    Estimated.of(folder, "{} --types boundary --window 0,0.04", file).isRefused("\"boundary\"");
  }

  @Test
  void channelsAtDifferentRatesAreExplainedAndCanBeChosen() throws IOException {
    Path file =
        new EdfFile(2, "EDF+C", 2)
            .signal("Fast", "uV", 20, t -> t % 7)
            .signal("Slow", "uV", 10, t -> t % 5)
            .annotations("+0||;+0.5|go|;", "+1||;")
            .write(folder.resolve("a.edf"));
    Estimated.of(folder, "{} --window 0,0.2" + AS_IT_IS, file).warns("Slow", "--channels");
    Estimated slow = Estimated.of(folder, "{} --window 0,0.2 --channels Slow" + AS_IT_IS, file);
    assertArrayEquals(new double[] {0, 1, 2}, slow.waveform("go", 0), 1e-9);
  }

  @Test
  void invalidWfdbSamplesAreLeftOutAndDamageIsNamed() throws IOException {
    int[] samples = {0, 0, 4, 6, 0, 0, -32768, 6, 0, 0};
    Path data = Files.write(folder.resolve("r.dat"), WfdbFiles.pack(16, samples));
    Files.write(folder.resolve("r.atr"), new WfdbFiles.Annotations().add(2, 1).add(6, 1).toArray());
    Path header = Reading.write(folder.resolve("r.hea"), "r 1 10 10", "r.dat 16 1");
    String command = "{} --window 0,0.1" + AS_IT_IS;
    Estimated fit = Estimated.of(folder, command, header).warns("1 missing sample");
    assertArrayEquals(new double[] {4, 6}, fit.waveform("N", 0), 1e-9);
    Reading.replace(header, "10 10", "10 1999999999");
    Estimated.of(folder, command, header).isRefused("r.dat", "truncated");
    Files.delete(data);
    Estimated.of(folder, command, header).isRefused("r.dat");
  }

  @Test
  void jitteringStampsAreWarnedOf() throws IOException {
    List<String> rows = new ArrayList<>(Arrays.asList("timestamps,TP9,Marker0"));
    for (int t = 0; t <= 600; t++) {
      rows.add(
          (1_500_000_000_000L + 4 * t + (t % 12 == 5 ? 9 : 0)) / 1000.0
              + ","
              + t % 7
              + ","
              + (t % 97 == 3 ? 1 : 0));
    }
    Estimated fit =
        Estimated.of(folder, "{} --window 0,0.04", Files.write(folder.resolve("m.csv"), rows));
    assertEquals(250, fit.warns("step back", "whole span").result().templates().rate(), 1e-3);
  }

  @Test
  void moviesAreRunsOfOneModelAndGiveAHyperstack() throws IOException {
    Path movie = Stacks.save(Stacks.image(16, 1, 1, 30), folder.resolve("a.tif"));
    Path events = Run.write(folder.resolve("e.csv"), "frame", "3", "31");
    Path later = Run.write(folder.resolve("f.csv"), "frame", "11", "21");
    String command = "{} {} --events {} --events {} --window 0,0.25" + AS_IT_IS;
    Estimated fit =
        Estimated.of(folder, command, movie, movie, events, later).counts("event", 3, 0, 1);
    assertTrue(Files.exists(fit.out.resolve("templates.tif")));
    assertArrayEquals(new double[] {32 / 3.0, 35 / 3.0}, fit.waveform("event", 0), 1e-5);
  }

  @Test
  void theSpellersArtefactIsFoundAndNoOtherRecordingRaisesTheAlarm() throws IOException {
    String quick = "{} --window 0,0.05 --method ols";
    Path speller = SharedData.file("recordings/p300_speller/S3.vhdr");
    Estimated.of(folder, quick, speller).warns("A few samples dominate");
    Estimated.of(folder, quick + " --reject 200", speller).warns("Rejected");
    Path calcium = SharedData.file("recordings/calcium_gcamp6s/trace.csv");
    Path spikes = calcium.resolveSibling("events.tsv");
    Path ecg = SharedData.file("recordings/mitdb/106.hea");
    assertEquals(
        "[]",
        Estimated.of(folder, "{} --events {} --window 0,4", calcium, spikes)
            .result()
            .report()
            .warnings()
            .toString());
    assertEquals("[]", Estimated.of(folder, quick, ecg).result().report().warnings().toString());
  }

  @Test
  void theHaxbySlicesConstantPixelsGiveNoNaN() throws IOException {
    Path movie = SharedData.file("recordings/fmri_haxby_slice/bold.tif");
    Estimated.of(folder, "{} --events {} --window 0,30", movie, movie.resolveSibling("events.tsv"))
        .isFinite();
  }
}

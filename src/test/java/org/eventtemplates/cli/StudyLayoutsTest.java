package org.eventtemplates.cli;

import static org.eventtemplates.cli.Rig.findsIn;
import static org.eventtemplates.cli.Rig.isQuiet;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** BIDS data sets and manifests with several kinds of file. */
class StudyLayoutsTest {
  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void build() {
    rig = new Rig(folder);
  }

  private void addRun(String stem, String ending) throws IOException {
    rig.table(
        "set/" + stem + "_events.tsv",
        "onset\tduration\ttrial_type",
        36,
        k -> rig.seconds(k) + "\t0\tA");
    rig.table("set/" + stem + ending, "time\tx", Rig.SAMPLES, t -> t / 100.0 + "\t" + rig.at(t));
  }

  private String ids() {
    return Run.of("batch {} --list", folder.resolve("set"))
        .succeeds()
        .out
        .trim()
        .replaceAll("\\s+", " ");
  }

  private void batchFinds(Path study, String options, String id) {
    Run.of(
            "batch {} --window 0,0.2 --method ols " + options + " --out {}",
            study,
            folder.resolve("out"))
        .succeeds();
    Result result = ResultFolder.read(folder.resolve("out").resolve(id));
    double[] waveform = result.templates().waveform(0, 0);
    assertArrayEquals(
        new double[] {0, 0.5, 1, 0.5},
        new double[] {waveform[0], waveform[5], waveform[10], waveform[15]},
        0.02);
  }

  @Test
  void typesOfDataAreNeverRunsOfOneModel() throws IOException {
    addRun("sub-01/eeg/sub-01_task-a_run-1", "_eeg.tsv");
    addRun("sub-01/eeg/sub-01_task-a_run-2", "_eeg.tsv");
    addRun("sub-01/func/sub-01_task-a", "_physio.tsv");
    assertEquals("sub-01_task-a", ids());
    addRun("sub-01/emg/sub-01_task-a", "_emg.tsv");
    assertEquals("sub-01_task-a_eeg sub-01_task-a_emg", ids());
  }

  @Test
  void aPhysioSidecarHoldsOverTimeStamps() throws IOException {
    Run.write(
        folder.resolve("set/task-a_physio.json"),
        "{'SamplingFrequency':100,'StartTime':-0.3,'Columns':['timestamp','pupil']}"
            .replace('\'', '"'));
    rig.table(
        "set/task-a_events.tsv",
        "onset\tduration\ttrial_type",
        36,
        k -> rig.seconds(k) - 0.3 + "\t0\tA");
    Path file =
        rig.table(
            "set/sub-01/beh/sub-01_task-a_physio.tsv",
            "",
            Rig.SAMPLES,
            t -> 7186800 + 10 * t + "\t" + rig.at(t));
    isQuiet(findsIn(rig.fit("{}", file), "[pupil]"));
  }

  @Test
  void aDerivedRunFindsItsConfoundsItsEventsAndItsStart() throws IOException {
    String run = "set/derivatives/prep/sub-01/func/sub-01_task-a_";
    rig.table(
        "set/sub-01/func/sub-01_task-a_events.tsv",
        "onset\tduration\ttrial_type",
        36,
        k -> rig.seconds(k) + 0.05 + "\t0\tA");
    rig.table(
        run + "space-T1w_desc-preproc_bold.tsv",
        "roi",
        Rig.SAMPLES,
        t -> "" + (rig.at(t) + 500 * rig.noise(t)));
    Run.write(
        folder.resolve(run + "space-T1w_desc-preproc_bold.json"),
        "{\"RepetitionTime\":0.01,\"StartTime\":0.05}");
    rig.table(
        run + "desc-confounds_timeseries.tsv",
        "csf\ttrans_x",
        Rig.SAMPLES,
        t -> "n/a\t" + rig.noise(t));
    batchFinds(
        folder.resolve("set/derivatives/prep"),
        "--confounds trans_x",
        "sub-01_task-a_space-T1w_desc-preproc");
  }

  @Test
  void aManifestNamesRegressorTablesAndSeveralEventsFiles() throws IOException {
    rig.signal("time,x", t -> t / 100.0 + "," + (rig.at(t) + 500 * rig.noise(t)));
    rig.table("motion.csv", "motion", Rig.SAMPLES, t -> "" + rig.noise(t));
    rig.table("even.txt", "", 18, k -> "" + rig.seconds(2 * k));
    rig.table("odd.txt", "", 18, k -> "" + rig.seconds(2 * k + 1));
    Path manifest =
        Run.write(
            folder.resolve("m.csv"),
            "id,recording,events,regressors",
            "s1,signal.txt,even.txt,motion.csv",
            "s1,signal.txt,odd.txt,");
    batchFinds(manifest, "--confounds motion", "s1");
    assertEquals(
        "[even, odd]",
        ResultFolder.read(folder.resolve("out/s1")).report().events().keySet().toString());
  }
}

package org.eventtemplates.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.WindowManager;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Every example script, on simulated data and on files, in the real script engines. */
class ScriptsIT {
  @Test
  void noScriptIsLeftOut() {
    assertEquals(
        "[Calcium_ROIs.py, First_Fit.groovy, First_Fit.ijm, Headless_Folder.groovy,"
            + " Ops_Step_By_Step.groovy, Ops_Step_By_Step.py]",
        new TreeSet<>(
                Arrays.asList(
                    new File("example-scripts")
                        .list((in, name) -> name.matches(".*\\.(groovy|py|ijm)"))))
            .toString());
  }

  @Headless
  void firstFits(Path folder) throws Exception {
    File marked = marked(folder);
    try (Scripts scripts = new Scripts()) {
      assertEquals(
          "Templates of Simulated traces", scripts.macro("First_Fit.ijm", Collections.emptyMap()));
      assertEquals(
          "Templates of marked.csv",
          scripts.macro("First_Fit.ijm", Collections.singletonMap("recording", marked.getPath())));
      Desktop.closeWindows();
      // The simulation's first wavelet peaks at 0.224, times 0.95 from its profile over channels.
      assertEquals(0.213, (Double) scripts.run("First_Fit.groovy").get("peak"), 0.03);
      assertEquals("Templates", WindowManager.getImageTitles()[WindowManager.getImageCount() - 1]);
      Object peak =
          scripts.run("First_Fit.groovy", "recording", marked, "window", "0,1").get("peak");
      assertEquals(Samples.response(0, 5, 0), (Double) peak, 10);
      assertEquals(
          0.213,
          (Double) scripts.run("First_Fit.groovy").get("peak"),
          0.03,
          "no input of the run before is left");
    }
  }

  @Headless
  void opsStepByStep(Path folder) throws Exception {
    try (Scripts scripts = new Scripts()) {
      assertTrue((Double) scripts.run("Ops_Step_By_Step.groovy").get("gain") > 0);
      assertTrue(
          (Double)
                  scripts
                      .run(
                          "Ops_Step_By_Step.groovy",
                          "recording",
                          marked(folder),
                          "firstLag",
                          0,
                          "lastLag",
                          10)
                      .get("gain")
              > 0);
      // Least squares would err by about 80 lags × 0.25 / 60 events.
      assertEquals(0.13, (Double) scripts.run("Ops_Step_By_Step.py").get("error"), 0.12);
    }
  }

  @Headless
  void calciumRois(Path folder) throws Exception {
    Samples.write(folder);
    IJ.saveAsTiff(Samples.movie(), folder + "/movie.tif");
    try (Scripts scripts = new Scripts()) {
      assertTrue(scripts.run("Calcium_ROIs.py").get("best").toString().matches("roi\\d+"));
      Object best =
          scripts
              .run(
                  "Calcium_ROIs.py",
                  "movie",
                  new File(folder + "/movie.tif"),
                  "events",
                  new File(folder + "/events.tsv"),
                  "window",
                  "0,1")
              .get("best");
      assertEquals(3, Integer.parseInt(best.toString().substring(3)) % 4, "the third column");
    }
  }

  @Headless
  void headlessFolder(Path folder) throws Exception {
    Path study = Files.createDirectory(folder.resolve("study"));
    Files.copy(marked(study).toPath(), study.resolve("second.csv"));
    try (Scripts scripts = new Scripts()) {
      assertEquals(3, scripts.run("Headless_Folder.groovy").get("fitted"));
      Object fitted =
          scripts
              .run("Headless_Folder.groovy", "folder", study.toFile(), "results", folder.toFile())
              .get("fitted");
      assertEquals(2, fitted);
      assertTrue(Files.exists(folder.resolve("mean/standard-errors.csv")));
    }
  }

  /** A recording that carries its own events, in a marker column. */
  private static File marked(Path folder) throws Exception {
    List<String> rows = new ArrayList<>(Collections.singleton("time,x,marker"));
    int[] trace = Samples.trace(0);
    // A row holds one code, so an event that shares its row has no mark and must have no response.
    for (int onset : Samples.onsets(1)) {
      if (Arrays.binarySearch(Samples.onsets(0), onset) >= 0) {
        for (int t = onset; t < trace.length; t++) {
          trace[t] -= (int) Math.round(Samples.response(1, t - onset, 0));
        }
      }
    }
    for (int t = 0; t < trace.length; t++) {
      int code =
          Arrays.binarySearch(Samples.onsets(0), t) >= 0
              ? 1
              : Arrays.binarySearch(Samples.onsets(1), t) >= 0 ? 2 : 0;
      rows.add(t / 10.0 + "," + trace[t] + "," + code);
    }
    return Files.write(folder.resolve("marked.csv"), rows).toFile();
  }
}

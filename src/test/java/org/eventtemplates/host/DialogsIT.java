package org.eventtemplates.host;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.WindowManager;
import ij.gui.PlotWindow;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.awt.MenuItem;
import java.awt.Point;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.swing.JEditorPane;
import javax.swing.JList;

/** Each menu entry: its dialogs, its recorded line, and the replay of that line. */
class DialogsIT {
  static final String ESTIMATE = "Estimate Templates...";
  private static final String FILES = "signal.csv --events events.tsv ";

  @OnDesktop
  void theMenuHasItsEntriesAndHelp(Path folder) {
    assertEquals(
        "Estimate Templates...|Compare Estimators...|Estimate Noise...|Build Design Matrix...|"
            + "Open Recording...|Simulate Recording...|Batch...|Open Results...|-|"
            + "Save Template Result...|Export Template Figure...|Measure Template Amplitudes...|"
            + "Add Responding Regions...|Show Template Views...|-|Help",
        Desktop.entries().stream().map(MenuItem::getLabel).collect(Collectors.joining("|")));
    Desktop.choose("Help");
    DialogDriver help = DialogDriver.titled("Event Templates");
    assertTrue(help.all(JEditorPane.class).get(0).getText().contains("A first fit"));
    help.close();
    Desktop.choose(ESTIMATE);
    DialogDriver data = DialogDriver.titled("Estimate Templates (1 of 2)");
    data.press("Help");
    help = DialogDriver.titled("Estimate Templates (1 of 2) Help");
    assertTrue(help.all(JEditorPane.class).get(0).getText().contains("kernel-length"));
    help.close();
    data.press("Cancel");
    Desktop.finish(ESTIMATE);
  }

  @OnDesktop
  void estimateGivesTheCommandLinesNumbers(Path folder) throws Exception {
    DialogDriver fit = secondDialog(ESTIMATE, folder);
    assertEquals(Arrays.asList("=a,[b (12)", "flash (12)"), fit.ticked("types"));
    fit.tick("channels", "row2", false).type("window", "-0.3,1.2").type("out", folder.resolve("a"));
    fit.pick("method", "sure-kernel").press("More options...");
    DialogDriver more = DialogDriver.titled("Estimate Templates: more options");
    for (String view :
        Arrays.asList(
            "Template plot", "Template table", "Kernel", "Design", "Fitted", "Residual")) {
      more.tick("show", view, true);
    }
    more.type("type-window", "flash,0,1")
        .type("covariates", "size")
        .type("kernel-length", 4)
        .tick("asymmetric", "", true)
        .press("OK");
    fit.press("OK");
    Desktop.finish(ESTIMATE);
    CommandLine.run(
        0,
        folder,
        "estimate "
            + FILES
            + "--channels row1,row3 --window=-0.3,1.2 --type-window flash,0,1"
            + " --covariates size --kernel-length 4 --asymmetric --out cli");
    CommandLine.assertSame("templates.csv", folder.resolve("cli"), folder.resolve("a"));
    assertEquals("Templates of signal.csv", IJ.getImage().getTitle());
    assertTrue(IJ.getImage().getWindow() instanceof PlotWindow);
    for (String name : Arrays.asList("Kernel", "Design matrix", "Fitted signal", "Residual")) {
      assertNotNull(WindowManager.getImage(name + " of signal.csv"), name);
    }
    ResultsTable table =
        (ResultsTable) ResultsTable.getResultsTable("Template table of signal.csv").clone();
    assertEquals("'=a,[b", table.getStringValue("type", 0));
    String[] cells = Files.readAllLines(folder.resolve("cli/templates.csv")).get(1).split(",");
    assertEquals(Double.parseDouble(cells[cells.length - 1]), table.getValue("row3", 0));
    replay(ESTIMATE, folder);
    CommandLine.assertSame("templates.csv", folder.resolve("cli"), folder.resolve("a"));
    CommandLine.assertSame("standard-errors.csv", folder.resolve("cli"), folder.resolve("a"));

    Desktop.choose("Open Results...");
    DialogDriver.titled("Open Results").type("folder", folder.resolve("cli")).press("OK");
    Desktop.finish("Open Results...");
    replay("Open Results...", folder);
    IJ.run("Show Template Views...", "show=table");
    assertArrayEquals(
        table.getColumn("row3"),
        ResultsTable.getResultsTable("Template table of cli").getColumn("row3"));
  }

  @OnDesktop
  void compareGivesTheCommandLinesNumbers(Path folder) throws Exception {
    String entry = "Compare Estimators...";
    DialogDriver dialog = secondDialog(entry, folder).type("window", "0,1").type("counts", "3,6");
    dialog.press("More options...");
    DialogDriver.titled("Compare Estimators: more options").type("seed", 5).press("OK");
    dialog.tick("methods", "joint", false).tick("methods", "l-curve", false);
    dialog.type("draws", 6).type("out", folder.resolve("a")).press("OK");
    Desktop.finish(entry);
    CommandLine.run(
        0,
        folder,
        "compare "
            + FILES
            + "--window 0,1 --counts 3,6 --draws 6 --seed 5 --out cli"
            + " --methods average,ols,gcv,empirical-bayes,sure-lambda,sure-kernel");
    CommandLine.assertSame("comparison.csv", folder.resolve("cli"), folder.resolve("a"));
    replay(entry, folder);
    CommandLine.assertSame("comparison.csv", folder.resolve("cli"), folder.resolve("a"));
    assertEquals(14, ResultsTable.getResultsTable("Comparison table of signal.csv").size());
  }

  @OnDesktop
  void noiseAndDesignShowTheirSteps(Path folder) throws Exception {
    secondDialog("Estimate Noise...", folder)
        .type("window", "-0.3,1.2")
        .pick("noise", "ar1")
        .press("OK");
    Desktop.finish("Estimate Noise...");
    replay("Estimate Noise...", folder);
    CommandLine.run(0, folder, "estimate " + FILES + "--window=-0.3,1.2 --noise ar1 --out cli");
    double phi = ResultsTable.getResultsTable("Noise model of signal.csv").getValue("phi", 0);
    assertTrue(CommandLine.text(folder.resolve("cli/report.json")).contains(Double.toString(phi)));

    String entry = "Build Design Matrix...";
    Desktop.choose(entry);
    DialogDriver.titled("Build Design Matrix (1 of 2)").press("Next");
    DialogDriver second = DialogDriver.titled("Build Design Matrix (2 of 2)");
    assertEquals("-0.3,1.2", second.typed("window"), "remembered from the other command");
    second.tick("types", "=", false).press("OK");
    Desktop.finish(entry);
    replay(entry, folder);
    float[] expected = new float[16 * Samples.FRAMES];
    for (int onset : Samples.onsets(0)) {
      for (int lag = -3; lag <= 12; lag++) {
        expected[16 * (onset + lag) + lag + 3]++;
      }
    }
    assertArrayEquals(expected, (float[]) IJ.getImage().getProcessor().getPixels());
  }

  @OnDesktop
  void aNewcomerFitsASimulationWithTheDefaults(Path folder) throws Exception {
    new Recorder();
    Desktop.choose("Simulate Recording...");
    DialogDriver.titled("Simulate Recording").press("OK");
    Desktop.finish("Simulate Recording...");
    Desktop.choose(ESTIMATE);
    DialogDriver.titled("Estimate Templates (1 of 2)").press("Next");
    DialogDriver.titled("Estimate Templates (2 of 2)").press("OK");
    Desktop.finish(ESTIMATE);
    replay("Simulate Recording...", folder);
    IJ.runMacro(Desktop.recorded(ESTIMATE) + "run('Show Template Views...', 'show=table');");
    double[] shown =
        ResultsTable.getResultsTable("Template table of Simulated traces").getColumn("ch4");
    CommandLine.run(0, folder, "simulate --out s");
    CommandLine.run(
        0,
        folder,
        "estimate s/recording.csv --events s/events.tsv --window=-0.5,0.49 --method joint --out cli");
    assertArrayEquals(
        ResultsTable.open(folder.resolve("cli/templates.csv").toString()).getColumn("ch4"),
        shown,
        1e-12);
  }

  @OnDesktop
  void anOpenedRecordingIsFittedFromItsWindow(Path folder) throws Exception {
    Samples.write(folder);
    new Recorder();
    Desktop.choose("Open Recording...");
    DialogDriver.titled("Open Recording")
        .type("recording", folder.resolve("signal.csv"))
        .type("events", folder.resolve("events.tsv"))
        .press("OK");
    Desktop.finish("Open Recording...");
    replay("Open Recording...", folder);
    assertEquals(24, ResultsTable.getResultsTable("Events of signal.csv").size());
    IJ.run(ESTIMATE, "window=0,1 out=[" + folder.resolve("a") + "]");
    IJ.run(ESTIMATE, Samples.files(folder) + " window=0,1 out=[" + folder.resolve("b") + "]");
    CommandLine.assertSame("templates.csv", folder.resolve("b"), folder.resolve("a"));
  }

  @OnDesktop
  void batchFitsAManifestAndItsMean(Path folder) throws Exception {
    Samples.write(folder);
    Files.write(
        folder.resolve("m.tsv"),
        Arrays.asList(
            "id\trecording\tevents", "one\tsignal.csv\tevents.tsv", "two\tsignal.csv\tevents.tsv"));
    new Recorder();
    Desktop.choose("Batch...");
    DialogDriver dialog = DialogDriver.titled("Batch");
    dialog.press("More options...");
    DialogDriver.titled("Batch: more options").press("Cancel");
    dialog.type("study", folder.resolve("m.tsv")).type("out", folder.resolve("a"));
    dialog.type("group", folder.resolve("mean")).press("OK");
    Desktop.finish("Batch...");
    WindowDriver.titled("m.tsv (joint)");
    replay("Batch...", folder);
    CommandLine.run(0, folder, "estimate " + FILES + "--window=-0.2,0.8 --method joint --out cli");
    CommandLine.assertSame("templates.csv", folder.resolve("cli"), folder.resolve("a/two"));
    CommandLine.assertSame("templates.csv", folder.resolve("cli"), folder.resolve("mean"));
    assertEquals(
        "fitted", ResultsTable.getResultsTable("Batch of m.tsv").getStringValue("status", 1));
    assertEquals("Group mean of m.tsv", IJ.getImage().getTitle());
  }

  @OnDesktop
  void valuesAreRememberedButEventsStayWithTheirRecording(Path folder) throws Exception {
    secondDialog(ESTIMATE, folder).pick("method", "gcv").tick("overwrite", "", true).press("OK");
    Desktop.finish(ESTIMATE);
    IJ.run("Show Template Views...", "show=table");
    Desktop.choose(ESTIMATE);
    DialogDriver.titled("Estimate Templates (1 of 2)").press("Next");
    DialogDriver second = DialogDriver.titled("Estimate Templates (2 of 2)");
    assertEquals("gcv", second.picked("method"));
    assertTrue(second.ticked("overwrite").isEmpty());
    second.press("Back");
    DialogDriver.titled("Estimate Templates (1 of 2)").press("Cancel");
    Desktop.finish(ESTIMATE);
    Desktop.choose(ESTIMATE);
    DialogDriver first = DialogDriver.titled("Estimate Templates (1 of 2)");
    assertFalse(first.typed("events").isEmpty());
    assertEquals("", first.type("recording", "another.csv").typed("events"));
    first.press("Cancel");
    Desktop.finish(ESTIMATE);
    assertEquals(2, Recorder.getInstance().getText().split("Estimate Templates").length, "one run");
  }

  @OnDesktop
  void eventsThatWereGivenForOneMovieAreNotOfferedForItsNamesake(Path folder) throws Exception {
    Samples.write(folder);
    Samples.movie().show();
    String events = folder.resolve("events.tsv").toString();
    for (int run = 0; run < 3; run++) {
      if (run == 2) {
        Desktop.closeWindows();
        Samples.movie().show();
      }
      Desktop.choose(ESTIMATE);
      DialogDriver first = DialogDriver.titled("Estimate Templates (1 of 2)");
      assertEquals(run == 1 ? events : "", first.typed("events"));
      first.type("events", events).press("Next");
      DialogDriver.titled("Estimate Templates (2 of 2)").press("Cancel");
      Desktop.finish(ESTIMATE);
    }
  }

  @OnDesktop
  void optionsBehindTheButtonReachAnOpenEventsTable(Path folder) throws Exception {
    Samples.write(folder);
    IJ.open(folder.resolve("events.tsv").toString());
    new Recorder();
    Desktop.choose(ESTIMATE);
    DialogDriver first = DialogDriver.titled("Estimate Templates (1 of 2)");
    first
        .type("recording", folder.resolve("signal.csv"))
        .pick("events-table", "events.tsv")
        .press("More options...");
    DialogDriver.titled("Estimate Templates: more options")
        .type("pool", "all=*")
        .type("where", "trial_type=flash")
        .type("event-shift", -0.1)
        .press("OK");
    first.press("Next");
    DialogDriver second = DialogDriver.titled("Estimate Templates (2 of 2)");
    assertEquals(Arrays.asList("all (12)"), second.ticked("types"));
    second
        .type("window", "-0.3,1.2")
        .pick("method", "ols")
        .type("out", folder.resolve("a"))
        .press("More options...");
    DialogDriver.titled("Estimate Templates: more options")
        .type("confounds", "row1")
        .type("subtract-baseline", "-0.3,0")
        .type("amplitudes", "0.2,0.4;0.5,0.7")
        .tick("dff", "", true)
        .press("OK");
    second.press("OK");
    Desktop.finish(ESTIMATE);
    assertEquals(4, ResultsTable.getResultsTable("Amplitudes of signal.csv").size());
    CommandLine.run(
        0,
        folder,
        "estimate "
            + FILES
            + "--pool all=* --where trial_type=flash --event-shift=-0.1 --window=-0.3,1.2 --method ols"
            + " --confounds row1 --subtract-baseline=-0.3,0 --amplitudes 0.2,0.4 --amplitudes 0.5,0.7 --dff --out cli");
    CommandLine.assertSame("amplitudes.csv", folder.resolve("cli"), folder.resolve("a"));
  }

  @OnDesktop
  void aRecordingWithNoEventsIsAskedForRegressorsAndAClickChoosesAChannel(Path folder)
      throws Exception {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>();
    for (int t = -1; t < 300; t++) {
      boolean header = t < 0;
      rows.add(
          IntStream.range(0, 14)
              .mapToObj(c -> header ? "c" + c : "" + random.nextInt(99))
              .collect(Collectors.joining(",")));
    }
    Desktop.choose(ESTIMATE);
    DialogDriver.titled("Estimate Templates (1 of 2)")
        .type("recording", Files.write(folder.resolve("wide.csv"), rows))
        .type("rate", 10)
        .press("Next");
    DialogDriver second = DialogDriver.titled("Estimate Templates (2 of 2)");
    assertTrue(second.words().contains("wide.csv has no events"), second.words());
    JList<?> list = second.all(JList.class).get(0);
    Point third = list.indexToLocation(2);
    third.translate(3, 3);
    WindowDriver.click(list, third, third, 0);
    second.type("regressors", "c0").press("OK");
    Desktop.finish(ESTIMATE);
    WindowDriver window = WindowDriver.titled("wide.csv (joint)");
    assertEquals(Arrays.asList("c0"), window.column("types", 0));
    assertEquals(Arrays.asList("c2"), window.column("channels", 0));
  }

  @OnDesktop
  void aFileWithSeveralSeriesAsksWhich(Path folder) throws Exception {
    Path file = folder.resolve("two.npz");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (int samples : new int[] {50, 80}) {
        String header = "{'descr': '|u1', 'fortran_order': False, 'shape': (" + samples + ",), }\n";
        zip.putNextEntry(new ZipEntry("of" + samples + ".npy"));
        zip.write(
            ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header)
                .getBytes(StandardCharsets.ISO_8859_1));
        zip.write(new byte[samples]);
      }
    }
    new Recorder();
    Desktop.choose("Open Recording...");
    DialogDriver.titled("Open Recording").type("recording", file).type("rate", 10).press("OK");
    DialogDriver.titled("Open Recording: choose").pick("series", "of80").press("OK");
    Desktop.finish("Open Recording...");
    replay("Open Recording...", folder);
    assertEquals(80, ((PlotWindow) IJ.getImage().getWindow()).getXValues().length);
  }

  /** Starts the Recorder and an entry, and answers its first dialog with the sample files. */
  static DialogDriver secondDialog(String entry, Path folder) throws Exception {
    Samples.write(folder);
    if (Recorder.getInstance() == null) {
      new Recorder();
    }
    Desktop.choose(entry);
    DialogDriver.titled(entry.replace("...", " (1 of 2)"))
        .type("recording", folder.resolve("signal.csv"))
        .type("events", folder.resolve("events.tsv"))
        .press("Next");
    return DialogDriver.titled(entry.replace("...", " (2 of 2)"));
  }

  /** Puts the first run's windows and folder away, and runs its recorded line. */
  static void replay(String entry, Path folder) throws Exception {
    String line = Desktop.recorded(entry);
    assertFalse(line.isEmpty(), "nothing was recorded");
    Desktop.closeWindows();
    if (line.contains("out=") && Files.exists(folder.resolve("a"))) {
      Files.move(folder.resolve("a"), folder.resolve("first"));
    }
    assertEquals("done", IJ.runMacro(line + "\nreturn 'done';"), line);
  }
}

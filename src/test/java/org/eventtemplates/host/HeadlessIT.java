package org.eventtemplates.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Macros under Fiji's headless layer, where no dialog may open. */
class HeadlessIT {
  private static final String END = "the macro went on";

  @Headless
  void aMacroGivesTheCommandLinesNumbers(Path folder) throws Exception {
    Samples.write(folder);
    String log =
        macro(
            run(
                    "Estimate Templates...",
                    Samples.files(folder)
                        + " rate= types=[] band=0.1,4 window=-0.3,1.2 method=sure-kernel asymmetric=true"
                        + " show=[templates,overview,table,errors,kernel,methods,design,fitted,residual]"
                        + " out=["
                        + folder
                        + "/a]")
                + "saveAs('PNG', '"
                + folder
                + "/plot.png');");
    assertTrue(log.contains(END) && log.contains("Murin"), log);
    assertTrue(IJ.openImage(folder + "/plot.png").getWidth() > 400);
    CommandLine.run(
        0,
        folder,
        "estimate signal.csv --events events.tsv --band 0.1,4 --window=-0.3,1.2 --asymmetric --out cli");
    CommandLine.assertSame("templates.csv", folder.resolve("cli"), folder.resolve("a"));
  }

  @Headless
  void everyEntryRuns(Path folder) throws Exception {
    String log =
        macro(
            "run('Help'); run('Simulate Recording...');"
                + run("Estimate Noise...", "window=-0.5,0.49")
                + run("Build Design Matrix...", "window=-0.5,0.49")
                + run("Compare Estimators...", "window=-0.1,0.1 counts=3 draws=2 methods=ols")
                + run("Simulate Recording...", "kind=movie size=12")
                + run(
                    "Estimate Templates...",
                    "window=-0.5,3 method=joint difference=flash,tone out=[" + folder + "/a]")
                + run("Open Recording...", "recording=[" + folder + "/a/report.json]")
                + run("Open Results...", "folder=[" + folder + "/a]")
                + "print('active: ' + getTitle());");
    for (String part :
        Arrays.asList(
            "A first fit",
            "variance",
            "200 columns",
            "Least error",
            "144 pixels",
            "active: Templates of a",
            END)) {
      assertTrue(log.contains(part), part + " in " + log);
    }
  }

  @Headless
  void roisComeFromAFile(Path folder) throws Exception {
    Samples.write(folder);
    IJ.saveAsTiff(Samples.movie(), folder + "/movie.tif");
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("r.zip")))) {
      for (int x = 0; x < 3; x++) {
        zip.putNextEntry(new ZipEntry("row" + (x + 1) + ".roi"));
        zip.write(RoiEncoder.saveAsByteArray(new Roi(x, 0, 1, 1)));
      }
    }
    String rest = " window=0,1 out=[" + folder;
    macro(
        "open('"
            + folder
            + "/movie.tif');"
            + run(
                "Estimate Templates...",
                "roi-file=[" + folder + "/r.zip] events=[" + folder + "/events.tsv]" + rest + "/a]")
            + run("Estimate Templates...", Samples.files(folder) + rest + "/b]"));
    CommandLine.assertSame("templates.csv", folder.resolve("b"), folder.resolve("a"));
  }

  @Headless
  void badInputIsLoggedAndStopsTheMacro(Path folder) throws Exception {
    Samples.write(folder);
    String files = Samples.files(folder) + " window=0,1 ";
    String typed = "window=0,1 rate=10 event-frames=5,20";
    String[][] cases = {
      {"", "window=0,1", "There is no recording"},
      {"", "", "There is no recording"},
      {"", Samples.files(folder), "--window is required"},
      {"", files + "types=nothing", "flash"},
      {"", files + "windwo=0,1", "has no option \"windwo\""},
      {"", files + "method=best", "sure-kernel"},
      {"", files + "show=everything", "--show cannot be"},
      {"", files + "event-times=3", "given twice"},
      {"", "source=table " + typed, "There is no table"},
      {"newImage('colour', 'RGB', 8, 8, 50);", typed, "is RGB"},
      {"newImage('still', '16-bit', 64, 64, 1);", typed, "single frame"},
      {"newImage('wide', '16-bit', 640, 480, 1);", "window=0,1 event-times=1", "single frame"},
      {"newImage('stack', '8-bit', 8, 8, 50);", "window=0,1 event-times=1", "no frame interval"},
      {"newImage('stack', '8-bit', 8, 8, 50);", "source=rois " + typed, "There are no ROIs"},
    };
    for (String[] bad : cases) {
      Desktop.closeWindows();
      String log = macro(bad[0] + run("Estimate Templates...", bad[1] + " out=[" + folder + "/a]"));
      assertTrue(
          log.contains(bad[2]) && !log.contains(END) && !log.contains("\tat "),
          bad[1] + ": " + log);
    }
    assertFalse(Files.exists(folder.resolve("a")));
  }

  @Headless
  void aBatchFinishesTheGoodRecordingsAndThenStopsTheMacro(Path folder) throws Exception {
    Samples.write(folder);
    Files.write(
        folder.resolve("m.tsv"),
        Arrays.asList(
            "id\trecording\tevents", "bad\tgone.csv\tevents.tsv", "good\tsignal.csv\tevents.tsv"));
    String batch =
        run(
            "Batch...",
            "study=["
                + folder
                + "/m.tsv] window=0,1 out=["
                + folder
                + "/a] group=["
                + folder
                + "/mean]");
    String log = macro(batch);
    assertTrue(log.contains("No result for bad") && !log.contains(END), log);
    Files.copy(folder.resolve("signal.csv"), folder.resolve("gone.csv"));
    log = macro(batch);
    assertTrue(log.contains("good skipped") && log.contains("Mean of 2") && log.contains(END), log);
    assertEquals(2, CommandLine.text(folder.resolve("mean/report.json")).split("\"bad\"").length);
  }

  private static String run(String entry, String options) {
    return "run('" + entry + "', '" + options + "');\n";
  }

  /** Runs a macro and returns the log, which with no screen is the standard output. */
  private static String macro(String code) throws Exception {
    PrintStream usual = System.out;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setOut(new PrintStream(log, true, "UTF-8"));
    try {
      IJ.runMacro(code + "print('" + END + "');");
    } finally {
      System.setOut(usual);
    }
    usual.print(log.toString("UTF-8"));
    return log.toString("UTF-8");
  }
}

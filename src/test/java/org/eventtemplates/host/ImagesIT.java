package org.eventtemplates.host;

import static org.eventtemplates.host.DialogsIT.ESTIMATE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.PlotWindow;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.plugin.frame.RoiManager;
import ij.util.Tools;
import java.awt.Button;
import java.awt.event.ActionEvent;
import java.nio.file.Path;
import java.util.Arrays;

/** Fits of what is open in ImageJ: stacks, ROIs, rows and tables. */
class ImagesIT {
  @OnDesktop
  void aStackGivesACalibratedHyperstackAndStaysAsItWas(Path folder) throws Exception {
    Samples.write(folder);
    ImagePlus movie = Samples.movie();
    IJ.saveAsTiff(movie, folder.resolve("movie.tif").toString());
    movie.show();
    new Recorder();
    Desktop.choose(ESTIMATE);
    DialogDriver first = DialogDriver.titled("Estimate Templates (1 of 2)");
    assertTrue(first.picked("source").startsWith("Each pixel"));
    first.type("event-frames", Samples.typedFrames()).press("Next");
    DialogDriver.titled("Estimate Templates (2 of 2)")
        .type("window", "-0.2,1")
        .type("out", folder.resolve("a"))
        .press("OK");
    Desktop.finish(ESTIMATE);
    IJ.run("Show Template Views...", "show=templates");
    ImagePlus templates = IJ.getImage();
    assertArrayEquals(new int[] {6, 4, 2, 1, 13}, templates.getDimensions());
    assertEquals(0.1, templates.getCalibration().frameInterval, 1e-12);
    assertEquals(0.5, templates.getCalibration().pixelWidth);
    assertEquals("mm", templates.getCalibration().getUnit());
    float peak = templates.getStack().getProcessor(templates.getStackIndex(2, 1, 8)).getf(2);
    assertEquals(Samples.response(0, 5, 2), peak, 10);
    assertArrayEquals(Samples.movie().getStack().getImageArray(), movie.getStack().getImageArray());
    assertFalse(movie.changes);
    assertEquals(1, movie.getNFrames());
    CommandLine.run(
        0,
        folder,
        "estimate movie.tif --events events.tsv --window=-0.2,1 --method joint --out cli");
    assertSameTemplates(folder.resolve("cli"), folder.resolve("a"));

    // The result is the active image now; it stands for the movie.
    IJ.runMacro(Desktop.recorded(ESTIMATE).replace("/a]", "/again]"));
    assertSameTemplates(folder.resolve("cli"), folder.resolve("again"));
    Desktop.closeWindows();
    IJ.openVirtual(folder.resolve("movie.tif").toString()).show();
    IJ.runMacro(Desktop.recorded(ESTIMATE).replace("/a]", "/virtual]"));
    assertSameTemplates(folder.resolve("cli"), folder.resolve("virtual"));
  }

  @OnDesktop
  void roiMeansEqualThoseThatImageJMeasures(Path folder) throws Exception {
    Samples.write(folder);
    ImagePlus movie = Samples.movie();
    movie.getCalibration().frameInterval = 0;
    movie.show();
    RoiManager manager = new RoiManager();
    manager.addRoi(new Roi(0, 0, 2, 3));
    manager.addRoi(new OvalRoi(2, 0, 5, 4));
    manager.rename(0, "Mean1");
    manager.rename(1, "Mean2");
    IJ.run("Set Measurements...", "mean decimal=1");
    IJ.open(folder.resolve("events.tsv").toString());
    IJ.selectWindow(movie.getID());
    new Recorder();
    Desktop.choose(ESTIMATE);
    DialogDriver first = DialogDriver.titled("Estimate Templates (1 of 2)");
    assertTrue(first.picked("source").startsWith("The mean of each ROI (2)"));
    first.pick("events-table", "events.tsv").press("Next");
    DialogDriver question = DialogDriver.titled("Estimate Templates");
    assertTrue(question.words().contains("has no frame interval"), question.words());
    question.press("OK");
    DialogDriver.titled("Estimate Templates (1 of 2)").type("rate", 10).press("Next");
    DialogDriver.titled("Estimate Templates (2 of 2)")
        .type("window", "0,1")
        .pick("method", "ols")
        .press("OK");
    Desktop.finish(ESTIMATE);
    IJ.run("Show Template Views...", "show=templates,table");
    ResultsTable fromRois = ResultsTable.getResultsTable("Template table of movie.tif");

    PlotWindow window = (PlotWindow) IJ.getImage().getWindow();
    String before = window.getPlot().getLabel('y');
    Button next =
        DialogDriver.within(window, Button.class).stream()
            .filter(b -> b.getLabel().equals(" > "))
            .findAny()
            .get();
    next.dispatchEvent(new ActionEvent(next, ActionEvent.ACTION_PERFORMED, ""));
    assertEquals(before.contains("1") ? "Mean2" : "Mean1", window.getPlot().getLabel('y').trim());

    // Multi Measure keeps its means as floats, hence the tolerance.
    manager.deselect();
    manager.multiMeasure(movie).show("Results");
    IJ.run(ESTIMATE, "source=table rate=10 events-table=events.tsv window=0,1 method=ols");
    ResultsTable fromTable = ResultsTable.getResultsTable("Template table of Results");
    assertArrayEquals(
        fromTable.getColumn(fromTable.getColumnHeading(3)), fromRois.getColumn("Mean1"), 1e-4);
    assertArrayEquals(
        fromTable.getColumn(fromTable.getColumnHeading(4)), fromRois.getColumn("Mean2"), 1e-4);
  }

  @OnDesktop
  @Headless
  void theRowsOfAnImageAreTraces(Path folder) throws Exception {
    Samples.write(folder);
    ImagePlus rows = IJ.createImage("rows", "32-bit black", Samples.FRAMES, 3, 1);
    for (int y = 0; y < 3; y++) {
      rows.getProcessor()
          .putRow(
              0,
              y,
              Tools.toFloat(Arrays.stream(Samples.trace(y)).asDoubleStream().toArray()),
              Samples.FRAMES);
    }
    String rest = " window=0,1 show=none out=[" + folder;
    IJ.run(rows, ESTIMATE, "rate=10 event-frames='" + Samples.typedFrames() + "'" + rest + "/a]");
    IJ.run(ESTIMATE, Samples.files(folder) + rest + "/b]");
    CommandLine.assertSame("templates.csv", folder.resolve("b"), folder.resolve("a"));
  }

  private static void assertSameTemplates(Path expected, Path actual) {
    assertArrayEquals(
        IJ.openImage(expected + "/templates.tif").getStack().getImageArray(),
        IJ.openImage(actual + "/templates.tif").getStack().getImageArray());
  }
}

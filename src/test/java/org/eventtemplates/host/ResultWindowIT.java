package org.eventtemplates.host;

import static org.eventtemplates.host.DialogsIT.ESTIMATE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.PlotWindow;
import ij.gui.Roi;
import ij.gui.ScrollbarWithLabel;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.plugin.frame.RoiManager;
import ij.process.ImageProcessor;
import ij.util.Tools;
import java.awt.Component;
import java.awt.Point;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import javax.swing.JTextField;

/** The result window: worked with the mouse, and replayed from what it records. */
class ResultWindowIT {
  private static final String SAVE = "Save Template Result...";
  private static final String EXPORT = "Export Template Figure...";
  private static final String MEASURE = "Measure Template Amplitudes...";
  private static final String REGIONS = "Add Responding Regions...";
  private static final int BLUE = 0x0072B2;
  private static final int ORANGE = 0xD55E00;

  @OnDesktop
  void aFitIsExploredMeasuredDrawnAndSavedAndAllOfThatReplays(Path folder) throws Exception {
    DialogDriver fit = DialogsIT.secondDialog(ESTIMATE, folder).type("window", "-0.3,1.2");
    assertEquals("joint", fit.picked("method"));
    assertTrue(fit.words().contains("Start here"), fit.words());
    fit.press("OK");
    Desktop.finish(ESTIMATE);
    WindowDriver window = WindowDriver.titled("signal.csv (joint)");
    assertEquals(0, WindowManager.getImageCount());
    assertArrayEquals(
        new String[] {"Recorder", "signal.csv (joint)"}, WindowManager.getNonImageTitles());
    assertEquals(Arrays.asList("row3", "row2", "row1"), window.column("channels", 0));
    assertTrue(window.shows("figure", BLUE) && window.shows("figure", ORANGE));

    window.choose("types", "flash", false).choose("channels", "row3", false).press("Hold");
    String top = window.part("value-range to", JTextField.class).getText();
    assertTrue(Double.parseDouble(top) >= Samples.response(0, 5, 2), top);
    window.choose("channels", "row1", false).pick("time-unit", "ms").press("Negative up");
    assertEquals(top, window.part("value-range to", JTextField.class).getText());
    assertTrue(
        !window.shows("figure", BLUE) && window.shows("figure", ORANGE), "it keeps its colour");
    Component figure = window.part("figure", Component.class);
    int y = figure.getHeight() / 2;
    WindowDriver.click(
        figure,
        new Point(figure.getWidth() * 2 / 5, y),
        new Point(figure.getWidth() * 7 / 10, y),
        0);
    window.press("Measure...");
    DialogDriver measure = DialogDriver.titled("Measure Template Amplitudes");
    String span = measure.typed("amplitudes");
    assertTrue(span.matches("0\\.[12]\\d?,0\\.[67]\\d?"), span);
    measure.press("OK");
    Desktop.finish(MEASURE);
    ResultsTable amplitudes = ResultsTable.getResultsTable("Amplitudes of signal.csv");
    assertEquals(6, amplitudes.size());
    assertEquals(Samples.response(0, 5, 2), amplitudes.getValue("peak", 5), 8);
    assertTrue(amplitudes.getValue("p", 5) < 1e-4);

    window.type("time-range to", "1000").choose("channels", "row2", true).press("Export figure...");
    DialogDriver.titled("Export Template Figure")
        .type("file", folder.resolve("a.svg"))
        .type("size", "120,60")
        .press("OK");
    Desktop.finish(EXPORT);
    window.press("Save result...");
    DialogDriver.titled("Save Template Result").type("out", folder.resolve("a")).press("OK");
    Desktop.finish(SAVE);

    CommandLine.run(
        0,
        folder,
        "estimate signal.csv --events events.tsv --window=-0.3,1.2 --method joint --out cli --amplitudes "
            + span);
    CommandLine.run(
        0,
        folder,
        "plot cli --out cli.svg --types flash --channels row2,row1 --panels channel --time-unit ms"
            + " --negative-up --size 120,60 --time-range=-0.3,1 --shade "
            + span
            + " --value-range="
            + window.part("value-range from", JTextField.class).getText()
            + ","
            + top);
    assertSameOutputs(folder);
    Files.move(folder.resolve("a"), folder.resolve("first"));
    Files.delete(folder.resolve("a.svg"));
    // The first window is still open, and must not be taken for the result of the replay.
    replayAll();
    WindowDriver.titled("signal.csv (joint)-1");
    assertSameOutputs(folder);
  }

  private static void assertSameOutputs(Path folder) throws Exception {
    for (String name : Arrays.asList("templates.csv", "responses.csv", "amplitudes.csv")) {
      CommandLine.assertSame(name, folder.resolve("cli"), folder.resolve("a"));
    }
    assertEquals(
        CommandLine.text(folder.resolve("cli.svg")), CommandLine.text(folder.resolve("a.svg")));
  }

  private static void replayAll() {
    String macro = Recorder.getInstance().getText();
    assertEquals("done", IJ.runMacro(macro + "\nreturn 'done';"), macro);
  }

  @OnDesktop
  void eachWindowHasItsOwnWarningsAndSavesItsOwnResult(Path folder) throws Exception {
    Samples.write(folder);
    CommandLine.run(
        0,
        folder,
        "estimate signal.csv --events events.tsv --window 0,1 --method ols --per-channel --out cli");
    new Recorder();
    Desktop.choose("Open Results...");
    DialogDriver.titled("Open Results").type("folder", folder.resolve("cli")).press("OK");
    Desktop.finish("Open Results...");
    WindowDriver opened = WindowDriver.titled("cli (ols)");
    JTextArea warnings = opened.part("warnings", JTextArea.class);
    assertTrue(
        warnings.isShowing()
            && warnings.getText().contains("\"Regularizer per channel\" has no effect"),
        warnings.getText());
    DialogsIT.secondDialog(ESTIMATE, folder).pick("method", "gcv").press("OK");
    Desktop.finish(ESTIMATE);
    WindowDriver.titled("signal.csv (gcv)");
    opened.press("Save result...");
    DialogDriver.titled("Save Template Result").type("out", folder.resolve("a")).press("OK");
    Desktop.finish(SAVE);
    Files.move(folder.resolve("a"), folder.resolve("first"));
    Desktop.closeWindows();
    replayAll();
    CommandLine.assertSame("templates.csv", folder.resolve("cli"), folder.resolve("first"));
    CommandLine.assertSame("templates.csv", folder.resolve("cli"), folder.resolve("a"));
    IJ.runMacro("selectWindow('cli (ols)'); run('Show Template Views...', 'show=responses');");
    assertEquals(6, ResultsTable.getResultsTable("Responses of cli").size());
  }

  @OnDesktop
  void aMoviesPixelsAreClickedAndItsRegionsBecomeRois(Path folder) throws Exception {
    ImagePlus movie = Samples.patchyMovie();
    movie.show();
    new Recorder();
    fitActiveImage();
    WindowDriver window = WindowDriver.titled("patches.tif (joint)").pick("map type", "flash");
    assertEquals(Arrays.asList("12", "6"), window.column("regions", 1));
    window.choose("regions", "flash-2", false);
    assertEquals(Samples.PATCHES[1], movie.getRoi().getBounds());
    // The map is centred in the room that its colour bar leaves.
    Component map = window.part("map", Component.class);
    Point middle = new Point((map.getWidth() - 76) / 2 + 3, map.getHeight() / 2 + 3);
    WindowDriver.click(map, middle, middle, 0);
    assertTrue(window.part("readout", JLabel.class).getText().contains("(x = 6, y = 6)"));
    window.press("Export figure...");
    DialogDriver export = DialogDriver.titled("Export Template Figure");
    assertEquals("pixel" + (6 * 12 + 6 + 1), export.typed("channels"));
    export.type("file", folder.resolve("a.png")).press("OK");
    Desktop.finish(EXPORT);
    window.press("Regions to ROI Manager...");
    DialogDriver.titled("Add Responding Regions").press("OK");
    Desktop.finish(REGIONS);
    assertRegions(RoiManager.getInstance().getRoisAsArray());
    Desktop.closeWindows();
    Files.delete(folder.resolve("a.png"));
    movie = Samples.patchyMovie();
    movie.show();
    replayAll();
    assertRegions(RoiManager.getInstance().getRoisAsArray());
    assertTrue(IJ.openImage(folder.resolve("a.png").toString()).getWidth() > 600);

    fitActiveImage();
    WindowDriver.titled("patches.tif (joint)-1").choose("channels", "flash-2", false);
    assertEquals(Samples.PATCHES[1], movie.getRoi().getBounds());
  }

  private static void fitActiveImage() {
    Desktop.choose(ESTIMATE);
    DialogDriver.titled("Estimate Templates (1 of 2)")
        .type("event-frames", Samples.typedFrames())
        .press("Next");
    DialogDriver.titled("Estimate Templates (2 of 2)").type("window", "-0.2,1").press("OK");
    Desktop.finish(ESTIMATE);
  }

  private static void assertRegions(Roi[] rois) {
    assertArrayEquals(Samples.PATCHES, Arrays.stream(rois).map(Roi::getBounds).toArray());
    assertArrayEquals(
        new String[] {"flash-1", "flash-2"}, Arrays.stream(rois).map(Roi::getName).toArray());
  }

  @Headless
  void theRecordedLinesNeedNoDisplay(Path folder) {
    ImagePlus movie = Samples.patchyMovie();
    IJ.run(
        movie,
        ESTIMATE,
        "event-frames='" + Samples.typedFrames() + "' window=-0.2,1 method=joint show=window");
    IJ.run(REGIONS, "type=flash");
    assertRegions(movie.getOverlay().toArray());
    IJ.run(MEASURE, "amplitudes=0.5,0.5");
    ImageProcessor means =
        IJ.getImage().getStack().getProcessor(IJ.getImage().getStackIndex(1, 1, 2));
    assertEquals(Samples.response(0, 5, 0), means.getf(1, 1), 10);
    IJ.run(EXPORT, "file=[" + folder.resolve("a.svg") + "]");
    IJ.run(SAVE, "out=[" + folder.resolve("a") + "]");
    assertTrue(
        Files.exists(folder.resolve("a.svg")) && Files.exists(folder.resolve("a/amplitudes.tif")));
  }

  @OnDesktop
  void theWindowsOfMacrosListTheTemplateFirstAndKeepTheirTitles(Path folder) throws Exception {
    Samples.write(folder);
    String fit = "run('" + ESTIMATE + "', '" + Samples.files(folder) + " window=0,1 ";
    IJ.runMacro(fit + "types=flash');");
    assertNull(WindowManager.getFrame("signal.csv (sure-kernel)"));
    PlotWindow plot = (PlotWindow) WindowManager.getImage("Templates of signal.csv").getWindow();
    double[] template =
        ResultsTable.getResultsTable("Template table of signal.csv").getColumn("row3");
    assertArrayEquals(Tools.toFloat(template), plot.getYValues());
    List<String> headings = Arrays.asList(plot.getPlot().getResultsTableWithLabels().getHeadings());
    assertEquals(
        Arrays.asList("flash", "flash_low_95%", "flash_high_95%"),
        headings.subList(1, headings.size()));
    assertEquals("Templates of signal-1.csv", IJ.runMacro(fit + "'); return getTitle();"));
    assertEquals(plot, WindowManager.getImage("Templates of signal.csv").getWindow());

    Samples.movie().show();
    IJ.run(
        ESTIMATE,
        "events=[" + folder.resolve("events.tsv") + "] window=0,1 difference='flash,\"=a,[b\"'");
    ImagePlus difference = WindowManager.getImage("Difference of movie.tif");
    assertEquals(6, difference.getT());
    assertEquals(
        6, DialogDriver.within(difference.getWindow(), ScrollbarWithLabel.class).get(0).getValue());
  }
}

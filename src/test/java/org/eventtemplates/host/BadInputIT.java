package org.eventtemplates.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.eventtemplates.host.DialogsIT.ESTIMATE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.Prefs;
import ij.VirtualStack;
import ij.WindowManager;
import ij.process.ImageProcessor;
import java.awt.EventQueue;
import java.awt.event.KeyEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Mistakes, Esc and closed windows, where there is a screen. */
class BadInputIT {
  @OnDesktop
  void aDialogGivesTheCommandLinesMessageAndKeepsItsValues(Path folder) throws Exception {
    DialogsIT.secondDialog(ESTIMATE, folder)
        .type("window", "0,1.1")
        .type("band", "1,40")
        .press("OK");
    DialogDriver error = DialogDriver.titled("Estimate Templates");
    String printed =
        CommandLine.run(
            2, folder, "estimate signal.csv --events events.tsv --window 0,1 --band 1,40 --out x");
    String message = printed.substring(printed.indexOf(": ") + 2).replaceAll("\\s+", " ").trim();
    assertTrue(
        error.words().startsWith(message.replace("--band", "\"Band-pass\"")),
        error.words() + " / " + message);
    error.press("OK");
    DialogDriver again = DialogDriver.titled("Estimate Templates (2 of 2)");
    assertEquals("0,1.1", again.typed("window"));
    again.type("band", "").type("window", "-200,800").press("OK");
    error = DialogDriver.titled("Estimate Templates");
    assertTrue(
        error.words().matches("\"Window\" -200,800 is in seconds.* milliseconds, give -0.2,0.8..*"),
        error.words());
    error.press("OK");
    DialogDriver.titled("Estimate Templates (2 of 2)").type("window", "-0.2,1.1").press("OK");
    Desktop.finish(ESTIMATE);
    WindowDriver.titled("signal.csv (joint)");
  }

  @OnDesktop
  void aMacroStopsAtItsMistake(Path folder) {
    CompletableFuture<String> macro =
        CompletableFuture.supplyAsync(
            () -> IJ.runMacro("run('Estimate Templates...', 'window=0,1'); return 'went on';"),
            task -> new Thread(task).start());
    DialogDriver error = DialogDriver.titled("Macro Error");
    assertTrue(error.words().contains("There is no recording"), error.words());
    error.press("OK");
    assertNotEquals("went on", macro.join());
  }

  @OnDesktop
  void escStopsAFitThatRunsOnImageJsThreads(Path folder) {
    AtomicInteger threads = new AtomicInteger();
    AtomicInteger reads = new AtomicInteger();
    watched(
            frame -> {
              if (ForkJoinTask.getPool() != null && !EventQueue.isDispatchThread()) {
                threads.set(ForkJoinTask.getPool().getParallelism());
                if (reads.incrementAndGet() == 5) {
                  IJ.getInstance()
                      .keyPressed(
                          new KeyEvent(
                              IJ.getInstance(),
                              KeyEvent.KEY_PRESSED,
                              0,
                              0,
                              KeyEvent.VK_ESCAPE,
                              '\u001b'));
                }
              }
            })
        .show();
    int usual = Prefs.getThreads();
    Prefs.setThreads(3);
    fitFromTheMenu(folder);
    Prefs.setThreads(usual);
    assertEquals(3, threads.get());
    assertFalse(Files.exists(folder.resolve("a")));
    assertEquals(1, WindowManager.getImageCount());
    assertEquals("", DialogDriver.describeAll());
  }

  @OnDesktop
  void closingTheWindowDuringAFitLosesNothing(Path folder) {
    watched(
            frame -> {
              if (frame == 50 && WindowManager.getImage("watched") != null) {
                WindowManager.getImage("watched").close();
              }
            })
        .show();
    fitFromTheMenu(folder);
    assertTrue(Files.exists(folder.resolve("a/templates.tif")));
    WindowDriver.titled("watched (joint)");
  }

  @OnDesktop
  void plainImageJInBatchModeReplaysAndNeverWaitsForAClick(Path folder) throws Exception {
    Samples.write(folder);
    String fit =
        "run('Estimate Templates...', '"
            + Samples.files(folder)
            + " window=0,1 out=["
            + folder
            + "/a]');";
    Path macro =
        Files.write(
            folder.resolve("m.ijm"),
            Collections.singleton(fit + fit + "print('went on');"),
            ISO_8859_1);
    ProcessBuilder builder =
        new ProcessBuilder(
            HostProcess.java(),
            "-XX:TieredStopAtLevel=1",
            "-Duser.home=" + folder,
            "-jar",
            "ij.jar",
            "-batch",
            macro.toString());
    builder.directory(Paths.get("target/imagej").toFile()).redirectErrorStream(true);
    Process imageJ = builder.redirectOutput(folder.resolve("log").toFile()).start();
    boolean ended = imageJ.waitFor(2, TimeUnit.MINUTES);
    imageJ.destroyForcibly();
    String log = CommandLine.text(folder.resolve("log"));
    assertTrue(ended && Files.exists(folder.resolve("a/templates.csv")), log);
    assertTrue(log.contains("--overwrite") && !log.contains("went on"), log);
  }

  private static void fitFromTheMenu(Path folder) {
    Desktop.choose(ESTIMATE);
    DialogDriver.titled("Estimate Templates (1 of 2)")
        .type("rate", 10)
        .type("event-frames", Samples.typedFrames())
        .press("Next");
    DialogDriver.titled("Estimate Templates (2 of 2)").type("out", folder.resolve("a")).press("OK");
    Desktop.finish(ESTIMATE);
  }

  /** The sample movie as a virtual stack that tells of each frame it is asked for. */
  private static ImagePlus watched(IntConsumer onRead) {
    ImageStack movie = Samples.movie().getStack();
    VirtualStack stack =
        new VirtualStack(movie.getWidth(), movie.getHeight(), movie.getSize()) {
          @Override
          public ImageProcessor getProcessor(int n) {
            onRead.accept(n);
            return movie.getProcessor(n);
          }
        };
    stack.setBitDepth(16);
    return new ImagePlus("watched", stack);
  }
}

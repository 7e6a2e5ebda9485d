package org.eventtemplates.benchmark;

import ij.ImageStack;
import ij.plugin.FileInfoVirtualStack;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Locale;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.workflow.Pipeline;
import org.eventtemplates.workflow.Settings;

/**
 * Times the default fit of a TIFF stack on disk beside ImageJ's reading of it as a virtual stack.
 */
public final class MovieTimer {
  private static final int RUNS = 3;

  private MovieTimer() {}

  /**
   * Takes the stack, its events table and the window; prints the least seconds to read and to fit.
   */
  public static void main(String[] args) {
    Path stack = Paths.get(args[0]);
    Settings settings =
        Settings.DEFAULTS
            .with("recording", stack.toString())
            .with("events", args[1])
            .with("window", args[2]);
    long read = Long.MAX_VALUE;
    long fit = Long.MAX_VALUE;
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      ImageStack frames = FileInfoVirtualStack.openVirtual(stack.toString()).getStack();
      for (int frame = 1; frame <= frames.size(); frame++) {
        frames.getPixels(frame);
      }
      long middle = System.nanoTime();
      Pipeline.of(settings, Monitor.SILENT).fit();
      read = Math.min(read, middle - start);
      fit = Math.min(fit, System.nanoTime() - middle);
    }
    System.out.printf(Locale.ROOT, "%f %f%n", read / 1e9, fit / 1e9);
  }
}

package org.eventtemplates.prepare;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;

/** Passes over a signal, and the choice between keeping its values and computing them again. */
final class Storage {
  /** The samples that a pass reads at a time. */
  static final int CHUNK = 1 << 12;

  private Storage() {}

  /**
   * The same values, computed once: in memory if they fit in a quarter of the heap, and otherwise
   * on disk for a movie. Long traces stay as they are, since any part of them is cheap to compute.
   */
  static Signal kept(Signal lazy, Recording source, String stage, Monitor monitor) {
    long heap = Runtime.getRuntime().maxMemory();
    if (8.0 * lazy.channels() * lazy.samples() > heap / 4.0) {
      return source.grid().isPresent()
          ? spilled(lazy, Math.min(1 << 26, heap / 16), stage, monitor)
          : lazy;
    }
    double[][] rows = new double[lazy.channels()][];
    forEach(rows.length, stage, monitor, channel -> rows[channel] = lazy.copy(channel));
    return Signal.of(rows);
  }

  private static Signal spilled(Signal lazy, long tileBytes, String stage, Monitor monitor) {
    Path folder = Paths.get(System.getProperty("java.io.tmpdir"));
    try {
      return new FrameSignal(new SpilledFrames(lazy, folder, tileBytes, stage, monitor));
    } catch (IOException e) {
      monitor.warn(
          "The filtered movie fits neither in memory nor in "
              + folder
              + " ("
              + e.getMessage()
              + "), so it is filtered again each time it is read, which is slow. Give Java more"
              + " memory, or another folder with -Djava.io.tmpdir.");
      return lazy;
    }
  }

  /** A parallel loop that reports its progress about a hundred times. */
  static void forEach(int count, String stage, Monitor monitor, IntConsumer body) {
    AtomicInteger done = new AtomicInteger();
    int step = Math.max(1, count / 100);
    Parallel.forEach(
        count,
        index -> {
          body.accept(index);
          int finished = done.incrementAndGet();
          if (finished % step == 0 || finished == count) {
            monitor.progress(stage, (double) finished / count);
          }
        });
  }
}

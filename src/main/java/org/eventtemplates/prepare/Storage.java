package org.eventtemplates.prepare;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;

/** Passes over a signal, and the choice between keeping its values and computing them again. */
final class Storage {
  /** The samples that a pass reads at a time. */
  static final int CHUNK = 1 << 12;

  private Storage() {}

  /** The same values, computed once if they fit in a quarter of the heap. */
  static Signal keptIfItFits(Signal lazy, String stage, Monitor monitor) {
    if (8.0 * lazy.channels() * lazy.samples() > Runtime.getRuntime().maxMemory() / 4.0) {
      return lazy;
    }
    double[][] rows = new double[lazy.channels()][];
    forEach(rows.length, stage, monitor, channel -> rows[channel] = lazy.copy(channel));
    return Signal.of(rows);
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

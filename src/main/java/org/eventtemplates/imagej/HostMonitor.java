package org.eventtemplates.imagej;

import ij.IJ;
import ij.Prefs;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Monitor;

/** Shows progress in ImageJ's status bar and warnings in its log, and stops the work on Esc. */
@Internal
public final class HostMonitor implements Monitor {
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(100);

  private final BooleanSupplier cancelled;
  private final UnaryOperator<String> spelling;
  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private volatile long lastShown = System.nanoTime() - PAUSE;

  private HostMonitor(BooleanSupplier cancelled, UnaryOperator<String> spelling) {
    this.spelling = spelling;
    this.cancelled = cancelled;
  }

  /**
   * Does work on the number of threads set in ImageJ's options, and waits for it.
   *
   * @throws CancellationException on Esc, or once {@code cancelled} is true
   */
  public static <T> T run(BooleanSupplier cancelled, Function<Monitor, T> work) {
    return run(cancelled, UnaryOperator.identity(), work);
  }

  /** The same, with each warning respelt before it is logged. */
  public static <T> T run(
      BooleanSupplier cancelled, UnaryOperator<String> spelling, Function<Monitor, T> work) {
    IJ.resetEscape();
    try {
      return Parallel.withThreads(
          Prefs.getThreads(), () -> work.apply(new HostMonitor(cancelled, spelling)));
    } finally {
      IJ.showProgress(1.0);
      IJ.showStatus("");
    }
  }

  @Override
  public void warn(String message) {
    if (said.add(message)) {
      Log.write("Warning: " + spelling.apply(message));
    }
  }

  @Override
  public void progress(String stage, double fraction) {
    if (IJ.escapePressed() || cancelled.getAsBoolean()) {
      throw new CancellationException("Cancelled.");
    }
    long now = System.nanoTime();
    if (now - lastShown >= PAUSE) {
      lastShown = now;
      IJ.showStatus(stage + "... (Esc stops)");
      IJ.showProgress(Math.min(fraction, 0.999));
    }
  }
}

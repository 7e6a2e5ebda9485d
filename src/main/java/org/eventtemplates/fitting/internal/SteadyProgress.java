package org.eventtemplates.fitting.internal;

import org.eventtemplates.model.Monitor;

/**
 * Keeps a listener's progress moving, and so its chance to stop the work, through steps that report
 * nothing. In such a step the fraction creeps toward the end of its stage, ever more slowly.
 */
final class SteadyProgress {
  private static final long QUIET = 200_000_000;

  /** The silence, in nanoseconds, after which half of what was left is shown as done. */
  private static final double HALF_WAY = 30e9;

  private final Monitor listener;
  private String stage = "Starting";
  private double reported;
  private double shown;
  private long reportedAt = System.nanoTime();
  private volatile long shownAt = reportedAt;

  SteadyProgress(Monitor listener) {
    this.listener = listener;
  }

  void report(String newStage, double fraction) {
    double now;
    synchronized (this) {
      // Threads report a little out of order; a stage that starts again says 0.
      boolean goesOn = newStage.equals(stage) && fraction > 0;
      shown = goesOn ? Math.max(shown, fraction) : fraction;
      stage = newStage;
      reported = shown;
      reportedAt = System.nanoTime();
      shownAt = reportedAt;
      now = shown;
    }
    listener.progress(newStage, now);
  }

  void pulse() {
    long time = System.nanoTime();
    if (time - shownAt < QUIET) {
      return;
    }
    String current;
    double now;
    synchronized (this) {
      double silence = Math.max(0, time - reportedAt);
      shown = Math.max(shown, reported + (1 - reported) * silence / (silence + HALF_WAY));
      shownAt = time;
      current = stage;
      now = shown;
    }
    listener.progress(current, now);
  }
}

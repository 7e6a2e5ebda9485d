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
      long time = System.nanoTime();
      // Threads report out of order, and a step that cannot tell says 0. Neither sets a stage back.
      boolean starts = !newStage.equals(stage) || reported >= 1 && fraction == 0;
      if (starts || fraction > reported) {
        shown = starts ? fraction : Math.max(shown, fraction);
        stage = newStage;
        reported = fraction;
        reportedAt = time;
        shownAt = time;
      }
      now = time - shownAt < QUIET ? shown : creep(time);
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
      current = stage;
      now = creep(time);
    }
    listener.progress(current, now);
  }

  private double creep(long time) {
    double silence = Math.max(0, time - reportedAt);
    shown = Math.max(shown, reported + (1 - reported) * silence / (silence + HALF_WAY));
    shownAt = time;
    return shown;
  }
}

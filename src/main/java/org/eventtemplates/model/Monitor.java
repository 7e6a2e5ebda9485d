package org.eventtemplates.model;

/** Hears of progress and warnings, and may stop the work. It can be called from any thread. */
@FunctionalInterface
public interface Monitor {
  /** Ignores everything. */
  Monitor SILENT = message -> {};

  /** Reports something that the user must know to trust the result. */
  void warn(String message);

  /**
   * Reports that {@code fraction} (0 to 1) of a stage is done.
   *
   * @throws java.util.concurrent.CancellationException to stop the work
   */
  default void progress(String stage, double fraction) {}
}

package org.eventtemplates.model;

import java.util.List;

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

  /** Adds a sentence on what was found and done to the methods paragraph of a fit. */
  default void describe(String sentence) {}

  /** Adds a number to the details in a fit's report, under a key within the keys before it. */
  default void record(double value, String... path) {}

  /** Adds names to the details in a fit's report, under a key within the keys before it. */
  default void record(List<String> names, String... path) {}
}

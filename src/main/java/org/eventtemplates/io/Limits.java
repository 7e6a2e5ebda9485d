package org.eventtemplates.io;

import java.nio.file.Path;
import java.util.Locale;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.InputSettings;

/** The largest inputs that are read. Readers check them before they allocate. */
@Internal
public final class Limits {
  /** Samples in one channel. */
  public static final int SAMPLES = 2_000_000_000;

  /** Channels or columns in one file; the pixels of a stack do not count. */
  public static final int CHANNELS = 100_000;

  /** Events in one file. */
  public static final int EVENTS = 10_000_000;

  /** Epochs, segments or stretches between gaps in one file. */
  public static final int RUNS = 1_000_000;

  /** Segments of one WFDB record. */
  public static final int SEGMENTS = 100_000;

  /** Signal lines in the headers of all segments of one WFDB record. */
  public static final int SEGMENT_SIGNALS = 1_000_000;

  /** Samples of all signals in one WFDB frame. */
  public static final int FRAME = 1_000_000;

  /** Values for each stored byte, where gaps, repeats or resampling make values out of none. */
  private static final int GROWTH = 1000;

  /** The size of a value that a header's gain may give, so that sums of squares stay finite. */
  public static final double MAGNITUDE = 1e100;

  /** Bytes in a text header or sidecar. */
  public static final int HEADER_BYTES = 16 << 20;

  /** Bytes in a BrainVision marker file. */
  public static final int MARKER_BYTES = 256 << 20;

  /** Levels of structures within structures. */
  public static final int NESTING = 64;

  static final String MEMORY_CURE =
      "Choose fewer channels with "
          + InputSettings.CHANNELS
          + ", or give Java more memory (java -Xmx, or Edit >"
          + " Options > Memory & Threads in ImageJ).";

  private static final long MEGABYTE = 1 << 20;
  private static final long SPARE_BYTES = 16 * MEGABYTE;

  private Limits() {}

  /**
   * Returns a count if it is within its limit, and stops otherwise.
   *
   * @param what the things counted, in the plural
   */
  public static int check(Path file, String what, long count, int limit) {
    if (count > limit) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: %,d %s are more than the limit of %,d. If the file is not damaged, split it or"
                  + " export a part of it.",
              file,
              count,
              what,
              limit));
    }
    return (int) count;
  }

  /** Stops if a file of this many bytes claims to stand for too many values. */
  public static void checkGrowth(Path file, double values, long bytes) {
    if (values > (double) GROWTH * bytes + MEGABYTE) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: it claims %,.0f values in %,d bytes of data, more than the limit of %,d for each"
                  + " byte. If the file is not damaged, choose channels that hold data with"
                  + " "
                  + InputSettings.CHANNELS
                  + ", or export a part of it.",
              file,
              values,
              bytes,
              GROWTH));
    }
  }

  /** Stops unless the heap has room for this many more bytes. */
  public static void requireHeap(Path file, long bytes) {
    Runtime runtime = Runtime.getRuntime();
    if (bytes <= room(runtime)) {
      return;
    }
    if (bytes < runtime.maxMemory()) {
      // What counts as used may be garbage.
      runtime.gc();
    }
    if (bytes > room(runtime)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: reading it takes %,d MB of memory, and %,d MB are free. " + MEMORY_CURE,
              file,
              bytes / MEGABYTE + 1,
              Math.max(0, room(runtime)) / MEGABYTE));
    }
  }

  private static long room(Runtime runtime) {
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory() - SPARE_BYTES;
  }
}

package org.eventtemplates.io.tiff;

import java.util.Locale;
import java.util.OptionalDouble;
import org.eventtemplates.internal.Internal;

/** Sampling rates from the frame interval and time unit of an image. */
@Internal
public final class FrameIntervals {
  private static final String[] UNITS = {
    "s|secs?|seconds?", "ms|msecs?|milliseconds?", "[uµμ]s|[uµμ]secs?|microseconds?",
    "ns|nsecs?|nanoseconds?", "mins?|minutes?", "h|hrs?|hours?"
  };
  private static final double[] PER_SECOND = {1, 1e3, 1e6, 1e9, 1 / 60.0, 1 / 3600.0};

  private FrameIntervals() {}

  /** The rate in Hz; empty unless the interval is above 0 and its unit is one of time. */
  public static OptionalDouble rate(double interval, String unit) {
    for (int i = 0; i < UNITS.length; i++) {
      double rate = PER_SECOND[i] / interval;
      if (unit.trim().toLowerCase(Locale.ROOT).matches(UNITS[i])
          && rate > 0
          && Double.isFinite(rate)) {
        return OptionalDouble.of(rate);
      }
    }
    return OptionalDouble.empty();
  }
}

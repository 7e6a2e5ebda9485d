package org.eventtemplates.ops;

import java.util.Arrays;
import net.imglib2.Interval;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/**
 * A signal's normal equations under one design, kept for the next op of a chain. A digest of the
 * values tells whether a script has changed the array in between.
 */
final class ReducedSignal {
  private static final int STRETCH = 1 << 14;

  /** The signal less what is missing from it. */
  final Recording usable;

  final NormalEquations equations;
  private final Interval array;
  private final long digest;

  ReducedSignal(Interval array, long digest, Recording usable, NormalEquations equations) {
    this.array = array;
    this.digest = digest;
    this.usable = usable;
    this.equations = equations;
  }

  /** Whether these are the equations of this very array, with the values that it has now. */
  boolean isOf(Interval other, long otherDigest) {
    return other == array && otherDigest == digest;
  }

  /** A digest of every value, read in the order that suits the signal. */
  static long digest(Signal signal) {
    Frames frames = signal instanceof FrameSignal ? ((FrameSignal) signal).frames() : null;
    long[] parts = new long[frames == null ? signal.channels() : frames.count()];
    Parallel.forEach(
        parts.length,
        i ->
            parts[i] =
                frames == null
                    ? digest((t, n, out, at) -> signal.read(i, t, n, out, at), signal.samples())
                    : digest(frames.frame(i), frames.pixels()));
    return Arrays.stream(parts).reduce(1, ReducedSignal::mix);
  }

  private static long digest(Trace trace, int length) {
    double[] values = new double[Math.min(length, STRETCH)];
    long digest = 1;
    for (int from = 0, count; from < length; from += count) {
      count = Math.min(values.length, length - from);
      trace.read(from, count, values, 0);
      for (int i = 0; i < count; i++) {
        digest = mix(digest, Double.doubleToLongBits(values[i]));
      }
    }
    return digest;
  }

  /** Each step is one to one, and the shifts keep changes of sign from cancelling in pairs. */
  private static long mix(long digest, long value) {
    long mixed = (digest ^ value ^ value >>> 32) * 0x9E3779B97F4A7C15L;
    return mixed ^ mixed >>> 29;
  }
}

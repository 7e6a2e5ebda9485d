package org.eventtemplates.prepare;

import java.util.Arrays;
import java.util.BitSet;
import org.eventtemplates.model.Trace;

/** The excluded samples of a recording, as intervals in order. */
final class Gaps {
  private final int[] starts;
  private final int[] ends;

  Gaps(BitSet excluded) {
    starts = excluded.stream().filter(t -> t == 0 || !excluded.get(t - 1)).toArray();
    ends = Arrays.stream(starts).map(excluded::nextClearBit).toArray();
  }

  /** The number of intervals. */
  int count() {
    return starts.length;
  }

  /** Writes NaN over the excluded samples in a copy of samples {@code from} on. */
  void blank(int from, int count, double[] out, int at) {
    for (int gap = firstEndingAfter(from); gap < count() && starts[gap] < from + count; gap++) {
      int first = Math.max(starts[gap], from);
      int end = Math.min(ends[gap], from + count);
      Arrays.fill(out, at + first - from, at + end - from, Double.NaN);
    }
  }

  /** A view with a straight line over each gap. Only gaps between two samples may be read. */
  Trace bridged(Trace source) {
    return (from, count, out, at) -> {
      source.read(from, count, out, at);
      for (int gap = firstEndingAfter(from); gap < count() && starts[gap] < from + count; gap++) {
        int before = starts[gap] - 1;
        int after = ends[gap];
        double left = before >= from ? out[at + before - from] : sample(source, before);
        double right = after < from + count ? out[at + after - from] : sample(source, after);
        for (int t = Math.max(before + 1, from); t < Math.min(after, from + count); t++) {
          out[at + t - from] = left + (right - left) * (t - before) / (after - before);
        }
      }
    };
  }

  private static double sample(Trace source, int index) {
    double[] one = new double[1];
    source.read(index, 1, one, 0);
    return one[0];
  }

  private int firstEndingAfter(int sample) {
    int found = Arrays.binarySearch(ends, sample);
    return found >= 0 ? found + 1 : -found - 1;
  }
}

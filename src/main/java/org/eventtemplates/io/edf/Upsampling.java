package org.eventtemplates.io.edf;

import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Trace;

/** A slower signal at the rate of a faster one, interpolated linearly as it is read. */
final class Upsampling implements Trace {
  private static final int PIECE = 1 << 12;

  private final Trace slow;
  private final long slowCount;
  private final long fastCount;
  private final Runs runs;

  /** A view that has {@code fastCount} samples for each {@code slowCount}, in these fast runs. */
  Upsampling(Trace slow, int slowCount, int fastCount, Runs runs) {
    this.slow = slow;
    this.slowCount = slowCount;
    this.fastCount = fastCount;
    this.runs = runs;
  }

  /** The last sample of a run is held to its end, so that nothing is drawn across a gap. */
  @Override
  public void read(int from, int count, double[] out, int at) {
    double[] known = new double[Math.min(count, PIECE) + 2];
    int t = from;
    while (t < from + count) {
      int runEnd = runs.end(runs.indexOf(t));
      int end = t + Math.min(PIECE, Math.min(from + count, runEnd) - t);
      int first = before(t);
      int last = Math.min(before(end - 1) + 1, before(runEnd - 1));
      slow.read(first, last - first + 1, known, 0);
      known[last - first + 1] = known[last - first];
      for (; t < end; t++) {
        int k = before(t) - first;
        double weight = (double) (t * slowCount % fastCount) / fastCount;
        out[at + t - from] = known[k] + weight * (known[k + 1] - known[k]);
      }
    }
  }

  /** The slow sample at or before a fast one. */
  private int before(int fast) {
    return (int) (fast * slowCount / fastCount);
  }
}

package org.eventtemplates.io.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the step of a series of time stamps, and the places where they break off. */
final class Stamps {
  /** The stamps compared on either side of a jump, to tell a gap from one late stamp. */
  private static final int CONTEXT = 512;

  /** The usual interval; not above 0 if the stamps do not rise. */
  final double step;

  /** Whether each interval is near the step, apart from the breaks. */
  final boolean steady;

  /** The rows that follow a gap or a restart. */
  final int[] breaks;

  private final double[] times;

  /** For at least two finite stamps. */
  Stamps(double[] times) {
    this.times = times;
    double median = medianSlope(1);
    long uneven =
        intervals().filter(i -> interval(i) < 0.45 * median && interval(i) > -5 * median).count();
    long late = intervals().filter(i -> interval(i) > 1.55 * median).count();
    this.steady = median > 0 && uneven == 0 && late <= Math.max(1, times.length / 20);
    if (steady) {
      this.step = median;
      this.breaks = intervals().filter(i -> interval(i) > 1.55 * step || interval(i) < 0).toArray();
    } else {
      double slope = medianSlope(Math.max(1, Math.min(2 * CONTEXT, times.length / 10)));
      this.step = slope > 0 ? slope : medianSlope(times.length - 1);
      this.breaks = intervals().filter(i -> Math.abs(interval(i)) > 5 * step && lasts(i)).toArray();
    }
  }

  private IntStream intervals() {
    return IntStream.range(1, times.length);
  }

  private double interval(int row) {
    return times[row] - times[row - 1];
  }

  private double medianSlope(int span) {
    int count = times.length - span;
    int taken = Math.min(count, 100_001);
    double[] slopes = new double[taken];
    for (int i = 0; i < taken; i++) {
      int row = (int) ((long) i * count / taken);
      slopes[i] = (times[row + span] - times[row]) / span;
    }
    Arrays.sort(slopes);
    return slopes[(taken - 1) / 2];
  }

  /** Whether all stamps soon after a jump stay on the far side of all those shortly before. */
  private boolean lasts(int row) {
    double sign = Math.signum(interval(row));
    double before = Double.NEGATIVE_INFINITY;
    double after = Double.POSITIVE_INFINITY;
    for (int k = 0; k < CONTEXT && after - before > 2 * step; k++) {
      int earlier = Math.max(0, row - 1 - k);
      int later = Math.min(times.length - 1, row + k);
      before = Math.max(before, sign * (times[earlier] - times[row] - (earlier - row) * step));
      after = Math.min(after, sign * (times[later] - times[row] - (later - row) * step));
    }
    return after - before > 2 * step;
  }

  /** Replaces stamps that are not finite from their neighbours; false if under two are finite. */
  static boolean fill(double[] times) {
    int[] known = IntStream.range(0, times.length).filter(i -> Double.isFinite(times[i])).toArray();
    for (int i = 0, k = 0; i < times.length && known.length > 1; i++) {
      k += k + 2 < known.length && known[k + 1] < i ? 1 : 0;
      if (!Double.isFinite(times[i])) {
        double slope = (times[known[k + 1]] - times[known[k]]) / (known[k + 1] - known[k]);
        times[i] = times[known[k]] + (i - known[k]) * slope;
      }
    }
    return known.length > 1;
  }
}

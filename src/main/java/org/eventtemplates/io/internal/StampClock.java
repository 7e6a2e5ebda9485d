package org.eventtemplates.io.internal;

import java.util.Arrays;
import org.eventtemplates.model.Clock;
import org.eventtemplates.model.Sampling;

/** A time axis of evenly sampled pieces, each with the time of its first sample. */
final class StampClock implements Clock {
  private final double rate;
  private final int[] edges;
  private final double[] times;
  private final boolean[] endsRun;

  /** Piece i holds samples {@code edges[i]} to {@code edges[i + 1] - 1}, from {@code times[i]}. */
  StampClock(double rate, int[] edges, double[] times, boolean[] endsRun) {
    this.rate = rate;
    this.edges = edges;
    this.times = times;
    this.endsRun = endsRun;
  }

  /** The time of the first sample. */
  double start() {
    return times[0];
  }

  double span() {
    int last = times.length - 1;
    return times[last] - times[0] + (edges[last + 1] - edges[last]) / rate;
  }

  boolean startsLate() {
    return start() > 4 * span();
  }

  @Override
  public int sampleAt(double seconds) {
    return Sampling.nearest(positionAt(seconds));
  }

  /**
   * The position of a time on the axis. Where the axis starts far from 0, as with stamps in seconds
   * since 1970, small times can only count from its start, and are taken so.
   */
  @Override
  public double positionAt(double seconds) {
    int last = times.length - 1;
    double time = startsLate() && seconds < times[0] / 2 ? times[0] + seconds : seconds;
    int found = Arrays.binarySearch(times, time + 0.5 / rate);
    int piece = Math.max(0, found >= 0 ? found : -found - 2);
    double position = edges[piece] + (time - times[piece]) * rate;
    if (Math.rint(position) >= edges[piece + 1] && piece < last) {
      return endsRun[piece] ? -1 : edges[piece + 1];
    }
    return piece == 0 ? position : Math.max(edges[piece] - 0.499, position);
  }
}

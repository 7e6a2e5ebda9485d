package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import org.eventtemplates.design.Train;

/** A train's entries in the rows of a stretch of samples, which are asked for in order of time. */
final class TrainWalk {
  /** How many lags of a full row take as long as one entry that is walked to. */
  private static final int WALK_COST = 6;

  private final Train train;
  private final int length;

  /** The input, and the sample at which its first value enters the train's first column. */
  private final double[] input;

  private final int origin;

  /** Where the input is not zero, and those of these places that reached the last row. */
  private final int[] places;

  private int first;
  private int end;

  /**
   * For a dense input, its sums up to each place from the last down, and room for a row over the
   * lags; else null.
   */
  private final double[] sums;

  private final double[] lags;

  /** The walk over some samples, of which about {@code width} make a row. */
  TrainWalk(Train train, int run, int from, int to, int width) {
    this.train = train;
    length = train.lags().length();
    origin = from - length + 1;
    input = train.input(run, from - train.lags().last(), to - train.lags().first());
    int[] found = new int[16];
    int count = 0;
    for (int i = 0; i < input.length; i++) {
      if (input[i] != 0) {
        found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
        found[count++] = i;
      }
    }
    places = Arrays.copyOf(found, count);
    boolean dense = (long) count * width * WALK_COST > input.length;
    sums = dense ? new double[input.length + 1] : null;
    lags = dense ? new double[length] : null;
    for (int i = 0; dense && i < input.length; i++) {
      sums[input.length - 1 - i] = sums[input.length - i] + input[i];
    }
  }

  /** Adds the mean row of some samples, counted from {@code start}, to one over the nodes. */
  void addMean(int start, int[] samples, int from, int to, LagNodes nodes, SparseRow sum) {
    double share = 1.0 / (to - from);
    if (sums == null) {
      for (int i = from; i < to; i++) {
        addRow(start + samples[i], share, nodes, sum);
      }
      return;
    }
    Arrays.fill(lags, 0);
    for (int i = from, next = i; i < to; i = next) {
      do {
        next++;
      } while (next < to && samples[next] - samples[i] == next - i);
      int before = input.length - (start + samples[i] - origin);
      int after = before - (next - i);
      for (int lag = 0; lag < length; lag++) {
        lags[lag] += share * (sums[after + lag] - sums[before + lag]);
      }
    }
    nodes.addLags(train.column(0), train.column(1) - train.column(0), lags, sum);
  }

  /** Adds a multiple of a sample's row to one over the nodes. */
  private void addRow(int sample, double factor, LagNodes nodes, SparseRow sum) {
    int now = sample - origin;
    while (end < places.length && places[end] <= now) {
      end++;
    }
    while (first < end && places[first] <= now - length) {
      first++;
    }
    for (int e = first; e < end; e++) {
      nodes.addLag(train.column(now - places[e]), factor * input[places[e]], sum);
    }
  }
}

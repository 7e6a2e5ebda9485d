package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import org.eventtemplates.design.Train;

/** A train's entries in the rows of a stretch of samples, which are asked for in order of time. */
final class TrainWalk {
  private final Train train;
  private final int length;

  /** The input, and the sample at which its first value enters the train's first column. */
  private final double[] input;

  private final int origin;

  /** Where the input is not zero, and those of these places that reached the last row. */
  private final int[] places;

  private int first;
  private int end;

  TrainWalk(Train train, int run, int from, int to) {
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
  }

  /** Adds a multiple of a sample's row to one over the nodes. */
  void addRow(int sample, double factor, LagNodes nodes, SparseRow sum) {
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

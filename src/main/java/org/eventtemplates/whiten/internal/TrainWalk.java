package org.eventtemplates.whiten.internal;

import java.util.stream.IntStream;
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
    places = IntStream.range(0, input.length).filter(i -> input[i] != 0).toArray();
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

package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import org.eventtemplates.design.Train;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/** A train's entries in the rows of a stretch of samples, which are asked for in order of time. */
final class TrainWalk {
  /** How many lags of a full row take as long as one entry that is walked to. */
  private static final int WALK_COST = 6;

  /** The full rows that are made together, so that the loops over them are vectorized. */
  private static final int BATCH = 64;

  private final Train train;
  private final int length;

  /** The input, and the sample at which its first value enters the train's first column. */
  private final double[] input;

  private final int origin;

  /** Where the input is not zero, and those of these places that reached the last row. */
  private final int[] places;

  private int first;
  private int end;

  /** For a dense input, its sums up to each place from the last down; else null. */
  private final double[] sums;

  /** The first row of the batch that was made last, and its values as {@code [lag][row]}. */
  private int batch = -BATCH;

  private double[][] lags;
  private LagNodes.Gathered gathered;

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

    for (int i = 0; dense && i < input.length; i++) {
      sums[input.length - 1 - i] = sums[input.length - i] + input[i];
    }
  }

  /**
   * Adds the mean of a row's samples to one over the nodes.
   *
   * @param start the sample that those of the bins are counted from
   * @param limit the first row that the walk does not reach
   */
  void addMean(int start, TimePiece.Bins bins, int row, int limit, LagNodes nodes, SparseRow sum) {
    if (sums == null) {
      double share = 1.0 / (bins.edges[row + 1] - bins.edges[row]);
      for (int i = bins.edges[row]; i < bins.edges[row + 1]; i++) {
        addRow(start + bins.samples[i], share, nodes, sum);
      }
      return;
    }
    if (row >= batch + BATCH) {
      batch = row;
      fillBatch(start, bins, Math.min(limit, row + BATCH));
      gathered = nodes.gather(train.column(0), train.column(1) - train.column(0), lags);
    }
    gathered.addTo(row - batch, sum);
  }

  /** Each unbroken stretch of a row's samples adds a difference of two sums at every lag. */
  private void fillBatch(int start, TimePiece.Bins bins, int limit) {
    int[] samples = bins.samples;
    int[] rows = new int[bins.edges[limit] - bins.edges[batch]];
    int[] before = new int[rows.length];
    int[] after = new int[rows.length];
    double[] shares = new double[BATCH];
    int count = 0;
    for (int row = batch; row < limit; row++) {
      int to = bins.edges[row + 1];
      shares[row - batch] = 1.0 / (to - bins.edges[row]);
      for (int i = bins.edges[row], next = i; i < to; i = next, count++) {
        do {
          next++;
        } while (next < to && samples[next] - samples[i] == next - i);
        rows[count] = row - batch;
        before[count] = input.length - (start + samples[i] - origin);
        after[count] = before[count] - (next - i);
      }
    }
    lags = lags == null ? Dense.zeros(length, BATCH) : lags;
    for (int lag = 0; lag < length; lag++) {
      double[] out = lags[lag];
      Arrays.fill(out, 0);
      for (int k = 0; k < count; k++) {
        out[rows[k]] += sums[after[k] + lag] - sums[before[k] + lag];
      }
      Vectors.multiply(out, out, shares);
    }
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

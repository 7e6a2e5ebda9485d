package org.eventtemplates.design;

import java.util.Arrays;
import org.eventtemplates.linalg.Stationary;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Term;

/** One term's block of columns of D: weighted events, each confined to its own run. */
final class Train {
  final Term term;
  final int length;

  /** The first column of this block. */
  final int offset;

  /** The sample at which each event's window starts, ascending. */
  final int[] starts;

  final double[] weights;

  /** The amount of the covariate that a weight of 1 stands for; 1 without a covariate. */
  final double unit;

  private final Runs runs;

  Train(Term term, int offset, int[] onsets, double[] weights, double unit, Runs runs) {
    this.term = term;
    this.length = term.window().length();
    this.offset = offset;
    this.starts = Arrays.stream(onsets).map(onset -> onset + term.window().first()).toArray();
    this.weights = weights;
    this.unit = unit;
    this.runs = runs;
  }

  /**
   * The first event of a run whose window starts at or after a sample, else the end of the run's.
   */
  int firstFrom(int run, long sample) {
    int first = term.window().first();
    long wanted = Math.max(runs.start(run) + first, Math.min(runs.end(run) + first, sample));
    int low = 0;
    int high = starts.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (starts[middle] < wanted) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Adds to {@code sums[lag]} the samples of x, which holds {@code from} up to {@code to} of a run.
   */
  void gather(int run, int from, int to, double[] x, double[] sums, double[] spare) {
    for (int e = firstFrom(run, from - length + 1L), end = firstFrom(run, to); e < end; e++) {
      int low = Math.max(0, from - starts[e]);
      int high = Math.min(length, to - starts[e]);
      // The copy lines the two arrays up, so that the sum is vectorized.
      System.arraycopy(x, starts[e] + low - from, spare, low, high - low);
      Vectors.add(sums, weights[e], spare, low, high);
    }
  }

  /**
   * Adds this term's responses, from all P coefficients, to samples {@code from} up to {@code to}.
   */
  void scatter(int run, int from, int to, double[] coefficients, double[] out, int at) {
    for (int e = firstFrom(run, from - length + 1L), end = firstFrom(run, to); e < end; e++) {
      int shift = at + starts[e] - from;
      int high = Math.min(length, to - starts[e]);
      double weight = weights[e];
      for (int lag = Math.max(0, from - starts[e]); lag < high; lag++) {
        out[shift + lag] += weight * coefficients[offset + lag];
      }
    }
  }

  /** A covariance times this term's first column in one run, as if no sample were left out. */
  double[] filtered(Stationary covariance, int run, int from, int to) {
    int low = firstFrom(run, (long) from - covariance.reach());
    int high = firstFrom(run, (long) to + covariance.reach());
    return covariance.times(
        Arrays.copyOfRange(starts, low, high), Arrays.copyOfRange(weights, low, high), from, to);
  }
}

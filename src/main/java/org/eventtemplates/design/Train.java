package org.eventtemplates.design;

import java.util.Arrays;
import java.util.BitSet;
import org.eventtemplates.design.internal.Correlation;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.linalg.Stationary;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;

/**
 * Columns of D that are lagged copies of one input sequence, each run's part confined to that run.
 * A term has one train, or one for each phase if its lags are finer than the samples.
 *
 * <p>The input is held as its samples that are not zero, be they events, blocks or a continuous
 * signal. Products go through them one by one where they are few, and by Fourier transform where
 * they are many.
 */
@Internal
public final class Train {
  final Term term;
  final int length;

  /** The first column of this train, and the step from one of its columns to the next. */
  final int offset;

  final int stride;

  /** For each input sample, the row at which it enters the first column; ascending in each run. */
  final int[] starts;

  final double[] weights;

  private final Window lags;

  /** Where each run's input samples begin, and their number at the end. */
  private final int[] edges;

  private Train(Term term, int offset, Window lags, int[] edges, int[] starts, double[] weights) {
    this.term = term;
    this.length = lags.length();
    this.offset = offset;
    this.stride = term.oversampling();
    this.lags = lags;
    this.edges = edges;
    this.starts = starts;
    this.weights = weights;
  }

  /** The same columns, so many places further on in D. */
  Train shifted(int columns) {
    return new Train(term, offset + columns, lags, edges, starts, weights);
  }

  /** The same input with another number of lags. */
  Train withLength(int count) {
    Window others = Window.ofLags(lags.first(), lags.first() + count - 1);
    return new Train(term, offset, others, edges, starts, weights);
  }

  /** One of the columns alone, with 0 in the rows that are excluded or outside the input's run. */
  Train usedColumn(int index, Runs runs, BitSet excluded) {
    int[] rows = moved(starts, starts.length, index);
    double[] used = weights.clone();
    for (int run = 0; run < runs.count(); run++) {
      int from = runs.start(run);
      int to = runs.end(run);
      for (int e = edges[run]; e < edges[run + 1]; e++) {
        used[e] = rows[e] < from || rows[e] >= to || excluded.get(rows[e]) ? 0 : used[e];
      }
    }
    int lag = lags.first() + index;
    return new Train(term, column(index), Window.ofLags(lag, lag), edges, rows, used);
  }

  private static int[] moved(int[] samples, int count, int by) {
    int[] out = Arrays.copyOf(samples, count);
    for (int e = 0; e < count; e++) {
      out[e] += by;
    }
    return out;
  }

  /** The term that these columns belong to. */
  public Term term() {
    return term;
  }

  /** The lags of the columns, in samples. */
  public Window lags() {
    return lags;
  }

  /** The column of D for a lag, counted from the first of {@link #lags()}. */
  public int column(int index) {
    return offset + stride * index;
  }

  /**
   * A run's input at samples {@code from} up to {@code to}, which may reach outside it. In the rows
   * t of that run, the column for lag k is the input at t − k, or 0 if t is excluded.
   */
  public double[] input(int run, int from, int to) {
    return firstColumn(run, from + lags.first(), to + lags.first());
  }

  /** Copies a value for each lag, from {@code at} on, to this train's columns of a row of P. */
  void place(double[] values, int at, double[] row) {
    if (stride == 1) {
      System.arraycopy(values, at, row, offset, length);
      return;
    }
    for (int lag = 0; lag < length; lag++) {
      row[column(lag)] = values[at + lag];
    }
  }

  /** The first input sample of a run that starts at or after a row, else the end of the run's. */
  int firstFrom(int run, long sample) {
    int low = edges[run];
    int high = edges[run + 1];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (starts[middle] < sample) {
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
    int first = firstFrom(run, from - length + 1L);
    int end = firstFrom(run, to);
    if (Correlation.pays((long) (end - first) * length, to - from + length - 1, length)) {
      double[] input = firstColumn(run, from - length + 1, to);
      Correlation.add(input, Arrays.copyOf(x, to - from), 1 - length, sums, 0, length);
      return;
    }
    for (int e = first; e < end; e++) {
      int low = Math.max(0, from - starts[e]);
      int high = Math.min(length, to - starts[e]);
      Vectors.addMoved(sums, low, weights[e], x, starts[e] + low - from, high - low, spare);
    }
  }

  /**
   * Adds Σ weight·x[start − origin + k] to each {@code sums[k]}, over a run's input samples that
   * start from {@code from} up to {@code to}. All those places must lie in x.
   */
  void correlate(int run, int from, int to, double[] x, int origin, double[] sums) {
    int first = firstFrom(run, from);
    int end = firstFrom(run, to);
    if (Correlation.pays((long) (end - first) * sums.length, to - from, sums.length)) {
      Correlation.add(firstColumn(run, from, to), x, from - origin, sums, 0, sums.length);
      return;
    }
    double[] spare = new double[sums.length];
    for (int e = first; e < end; e++) {
      Vectors.addMoved(sums, 0, weights[e], x, starts[e] - origin, sums.length, spare);
    }
  }

  /**
   * Adds this train's responses, from all P coefficients, to samples {@code from} up to {@code to}.
   */
  void scatter(int run, int from, int to, double[] coefficients, double[] out, double[] spare) {
    int first = firstFrom(run, from - length + 1L);
    int end = firstFrom(run, to);
    if (Correlation.pays((long) (end - first) * Math.min(length, to - from), length, to - from)) {
      double[] reversed = new double[length];
      Arrays.setAll(reversed, i -> coefficients[column(length - 1 - i)]);
      Correlation.add(reversed, firstColumn(run, from - length + 1, to), 0, out, 0, to - from);
      return;
    }
    double[] own = coefficients;
    if (stride > 1) {
      own = new double[length];
      Arrays.setAll(own, lag -> coefficients[column(lag)]);
    }
    for (int e = first; e < end; e++) {
      int low = Math.max(0, from - starts[e]);
      int high = Math.min(length, to - starts[e]);
      Vectors.addMoved(
          out,
          starts[e] + low - from,
          weights[e],
          own,
          (stride > 1 ? 0 : offset) + low,
          high - low,
          spare);
    }
  }

  /** A covariance times this train's first column in one run, as if no sample were left out. */
  double[] filtered(Stationary covariance, int run, int from, int to) {
    int reach = covariance.reach();
    int low = firstFrom(run, (long) from - reach);
    int high = firstFrom(run, (long) to + reach);
    if (covariance.ratio() == 0
        && Correlation.pays(2L * (high - low) * (2 * reach + 1), 2 * reach + 1, to - from)) {
      double[] wide = covariance.times(firstColumn(run, from - reach, to + reach));
      return Arrays.copyOfRange(wide, reach, reach + to - from);
    }
    return covariance.times(
        Arrays.copyOfRange(starts, low, high), Arrays.copyOfRange(weights, low, high), from, to);
  }

  /** Adds to {@code sums[column]} each column's squares in rows {@code from} up to {@code to}. */
  void addSquares(int run, int from, int to, double[] sums) {
    double[] x = firstColumn(run, from - length + 1, to);
    double sum = Vectors.dot(x, x, length - 1, x.length);
    for (int lag = 0; lag < length; lag++) {
      sums[column(lag)] += sum;
      if (lag + 1 < length) {
        sum += Math.pow(x[length - 2 - lag], 2) - Math.pow(x[x.length - 1 - lag], 2);
      }
    }
  }

  /** The first column in rows {@code from} up to {@code to}, as one run gives it. */
  double[] firstColumn(int run, int from, int to) {
    double[] out = new double[to - from];
    for (int e = firstFrom(run, from), end = firstFrom(run, to); e < end; e++) {
      out[starts[e] - from] += weights[e];
    }
    return out;
  }

  /** Collects an input, run after run and in order of time. */
  static final class Builder {
    private final int[] edges;
    private int[] samples = new int[16];
    private double[] values = new double[16];
    private int size;
    private int lastRun;

    Builder(int runs) {
      edges = new int[runs + 1];
    }

    void add(int run, int sample, double value) {
      closeBefore(run);
      if (size == samples.length) {
        samples = Arrays.copyOf(samples, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      samples[size] = sample;
      values[size++] = value;
    }

    Train build(Term term, int offset, Window lags) {
      closeBefore(edges.length - 1);
      return new Train(
          term,
          offset,
          lags,
          edges,
          moved(samples, size, lags.first()),
          Arrays.copyOf(values, size));
    }

    private void closeBefore(int run) {
      while (lastRun < run) {
        edges[++lastRun] = size;
      }
    }
  }
}

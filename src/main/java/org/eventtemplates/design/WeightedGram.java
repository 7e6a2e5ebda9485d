package org.eventtemplates.design;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Stationary;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Runs;

/**
 * Dᵀ·Σ·D before drift, with no T × T matrix and no loop over pairs of events. If no row were lost
 * to a mask or the edge of a run, each block would be Toeplitz, and its one line is the sum over
 * one term's events of the other's filtered train. The lost rows are then taken off one by one.
 */
final class WeightedGram {
  private static final int STRETCH = 1 << 14;

  private final Design design;
  private final List<Train> trains;
  private final Stationary covariance;
  private final int longest;
  private final boolean losesRows;

  /** {@code lines[m][n][L_n - 1 + a - b]} is the entry for lag a of term m and lag b of term n. */
  private final double[][][] lines;

  /** With its transpose, what the lost rows add to the Toeplitz matrix; null if there are none. */
  private double[][] lost;

  WeightedGram(Design design, Stationary covariance) {
    this(design, design.trains, covariance, true);
  }

  private WeightedGram(
      Design design, List<Train> trains, Stationary covariance, boolean losesRows) {
    this.design = design;
    this.trains = trains;
    this.losesRows = losesRows;
    this.covariance = covariance;
    this.longest = trains.stream().mapToInt(train -> train.length).max().orElse(0);
    lines = new double[trains.size()][trains.size()][];
    for (int m = 0; m < lines.length; m++) {
      for (int n = 0; n < lines.length; n++) {
        lines[m][n] = new double[trains.get(m).length + trains.get(n).length - 1];
      }
    }
    for (int run = 0; run < design.runs().count(); run++) {
      addRun(run);
    }
    for (int m = 0; m < lines.length; m++) {
      for (int n = 0; n < m; n++) {
        lines[m][n] = reversed(lines[n][m]);
      }
    }
  }

  /** The lines that Dᵀ·D would have for some trains over a design's runs if no row were lost. */
  static double[][][] linesOf(Design design, List<Train> trains) {
    return new WeightedGram(design, trains, Stationary.IDENTITY, false).lines;
  }

  /** The lines of the blocks if they are all square, of one size and Toeplitz; otherwise null. */
  double[][][] toeplitzLines() {
    return lost == null && trains.get(0).stride == 1 && longest * trains.size() == design.unknowns()
        ? lines
        : null;
  }

  /** The matrix, newly made. */
  double[][] matrix() {
    double[][] out = Dense.zeros(design.unknowns(), design.unknowns());
    for (int m = 0; m < lines.length; m++) {
      Train rows = trains.get(m);
      for (int n = 0; n < lines.length; n++) {
        Train columns = trains.get(n);
        for (int a = 0; a < rows.length; a++) {
          columns.place(lines[n][m], rows.length - 1 - a, out[rows.column(a)]);
        }
      }
    }
    if (lost != null) {
      Dense.add(out, -2, lost);
      Dense.symmetrize(out);
    }
    return out;
  }

  private void addRun(int run) {
    long low = Long.MAX_VALUE;
    long high = Long.MIN_VALUE;
    for (Train train : trains) {
      int first = train.firstFrom(run, Long.MIN_VALUE);
      int end = train.firstFrom(run, Long.MAX_VALUE);
      if (first < end) {
        low = Math.min(low, train.starts[first]);
        high = Math.max(high, train.starts[end - 1] + train.length);
      }
    }
    History history = new History();
    for (long start = low; start < high; start += STRETCH) {
      Parallel.pulse();
      int from = (int) start;
      int to = (int) Math.min(high, start + STRETCH);
      if (trains.stream().anyMatch(t -> t.firstFrom(run, from - t.length) < t.firstFrom(run, to))) {
        double[][] filtered = new double[trains.size()][];
        Arrays.setAll(
            filtered, n -> trains.get(n).filtered(covariance, run, from - longest, to + longest));
        addLines(run, from, to, filtered);
        if (losesRows) {
          addLostRows(run, from, to, filtered, history);
        }
      }
    }
  }

  private void addLines(int run, int from, int to, double[][] filtered) {
    for (int m = 0; m < lines.length; m++) {
      for (int n = m; n < lines.length; n++) {
        int origin = from - longest + trains.get(n).length - 1;
        trains.get(m).correlate(run, from, to, filtered[n], origin, lines[m][n]);
      }
    }
  }

  private void addLostRows(int run, int from, int to, double[][] filtered, History history) {
    BitSet gone = lostRows(run, from, to);
    if (gone.isEmpty()) {
      return;
    }
    double[][] backwards =
        Arrays.stream(filtered).map(WeightedGram::reversed).toArray(double[][]::new);
    int size = design.unknowns();
    double[] coupling = new double[size];
    for (int i = gone.nextSetBit(0); i >= 0; i = gone.nextSetBit(i + 1)) {
      Parallel.pulse();
      Row row = new Row(trains, run, from + i);
      if (row.columns.length == 0) {
        continue;
      }
      lost = lost == null ? Dense.zeros(size, size) : lost;
      for (int n = 0; n < backwards.length; n++) {
        int at = backwards[n].length - 1 - longest - i;
        trains.get(n).place(backwards[n], at, coupling);
      }
      history.subtractAndAdd(row, coupling);
      for (int k = 0; k < row.columns.length; k++) {
        Vectors.add(lost[row.columns[k]], row.weights[k], coupling, 0, size);
      }
    }
  }

  /** Which of the samples {@code from} up to {@code to} are excluded or outside a run. */
  private BitSet lostRows(int run, int from, int to) {
    Runs runs = design.runs();
    BitSet gone = new BitSet();
    gone.set(0, to - from);
    int first = Math.max(from, runs.start(run));
    int end = Math.min(to, runs.end(run));
    if (first < end) {
      gone.clear(first - from, end - from);
      design.mask.get(first, end).stream().forEach(i -> gone.set(first - from + i));
    }
    return gone;
  }

  private static double[] reversed(double[] x) {
    double[] out = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      out[i] = x[x.length - 1 - i];
    }
    return out;
  }

  /** The earlier lost rows of a run, whose products with each other must not be taken off twice. */
  private final class History {
    private final Deque<Row> recent = new ArrayDeque<>();
    private double[] decayed;
    private int last;

    void subtractAndAdd(Row row, double[] coupling) {
      row.addTo(coupling, -covariance.at(0) / 2);
      if (covariance.ratio() == 0) {
        while (!recent.isEmpty() && row.sample - recent.peekFirst().sample > covariance.reach()) {
          recent.removeFirst();
        }
        for (Row earlier : recent) {
          earlier.addTo(coupling, -covariance.at(row.sample - earlier.sample));
        }
        recent.addLast(row);
        return;
      }
      if (decayed == null) {
        decayed = new double[coupling.length];
      } else {
        Vectors.scale(decayed, Math.pow(covariance.ratio(), row.sample - last), 0, decayed.length);
      }
      Vectors.add(coupling, -covariance.at(0), decayed, 0, decayed.length);
      row.addTo(decayed, 1);
      last = row.sample;
    }
  }
}

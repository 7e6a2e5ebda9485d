package org.eventtemplates.whiten.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.design.Train;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * The design over the rows of a {@link BinnedTime}. Its columns are the nodes, then the tails, then
 * each run's drift and confounds.
 *
 * <p>A <em>tail</em> is a decay that starts where a term's window ends. Whitening reads a
 * template's level from its two ends, so without tails a response that outlasts the window would be
 * pulled toward zero there.
 */
public final class BinnedDesign {
  /** The time constants of a term's tails, in windows. */
  private static final double[] DECAYS = {0.4};

  /** A tail is followed for this many time constants. */
  private static final int TAIL_REACH = 12;

  /** A run with more drift terms keeps those of least squares, and refits only the first. */
  private static final int MOST_REFITTED = 96;

  /** The most entries that are kept from one pass to the next: a sixteenth of the heap. */
  private static final long KEPT_ENTRIES = Runtime.getRuntime().maxMemory() / 16 / Double.BYTES;

  final BinnedTime time;
  private final Design design;
  private final LagNodes nodes;
  private final int tails;
  private final boolean refitsAll;
  private final int[] driftOffsets;
  private final Map<TimePiece, Rows> kept = new ConcurrentHashMap<>();
  private long entries;

  /** The pieces past that limit, which are kept while they are in hand. */
  private final Deque<TimePiece> passing = new ArrayDeque<>();

  /** The design on some nodes, with or without tails. */
  public BinnedDesign(BinnedTime time, LagNodes nodes, boolean withTails) {
    this.time = time;
    this.design = time.design;
    this.nodes = nodes;
    tails = withTails ? DECAYS.length : 0;
    int runs = design.runs().count();
    refitsAll =
        IntStream.range(0, runs).allMatch(run -> design.nuisance().terms(run) <= MOST_REFITTED);
    driftOffsets = new int[runs + 1];
    driftOffsets[0] = size();
    for (int run = 0; run < runs; run++) {
      int terms = design.nuisance().terms(run);
      driftOffsets[run + 1] = driftOffsets[run] + (refitsAll ? terms : Math.min(1, terms));
    }
  }

  /** The signal of some equations as this design fits it. */
  public BinnedSignal data(NormalEquations equations) {
    return BinnedSignal.of(time, refitsAll ? equations.signal() : equations.detrended());
  }

  /** Some data less the drift that least squares fits when there are no responses. */
  BinnedSignal detrended(BinnedSignal data) {
    BinnedDesign drift = new BinnedDesign(time, new LagNodes(new int[0], new int[0]), false);
    TimeWhitener plain = new TimeWhitener(time, Autoregression.WHITE, BurstWeights.NONE);
    return drift.columns() == 0
        ? data
        : new WhitenedFit(drift, data, plain, share -> {}).residual().held();
  }

  /** The rows. */
  public BinnedTime time() {
    return time;
  }

  /** The nodes. */
  public LagNodes nodes() {
    return nodes;
  }

  /** The number of tails of each term. */
  public int tails() {
    return tails;
  }

  /** Whether each term has a tail. */
  public boolean hasTails() {
    return tails > 0;
  }

  /** The number of nodes and tails. */
  public int size() {
    return nodes.size() + tails * nodes.terms();
  }

  /** A term's nodes, then its tails. */
  public int[] columnsOf(int term) {
    int node = nodes.offset(term);
    int tail = nodes.size() + term * tails;
    return IntStream.concat(
            IntStream.range(node, node + nodes.count(term)), IntStream.range(tail, tail + tails))
        .toArray();
  }

  /** The number of all columns. */
  public int columns() {
    return driftOffsets[driftOffsets.length - 1];
  }

  /** The first column of a run's drift; the run after the last gives their end. */
  int driftOffset(int run) {
    return driftOffsets[run];
  }

  /** A piece's rows, lead included. */
  Rows rows(TimePiece piece) {
    // They are made outside the lock, which a thread that waits for helpers must not hold.
    Rows rows = kept.get(piece);
    return rows != null ? rows : keep(piece, new Rows(piece));
  }

  private synchronized Rows keep(TimePiece piece, Rows rows) {
    entries += rows.entries();
    kept.put(piece, rows);
    if (entries > KEPT_ENTRIES) {
      passing.add(piece);
    }
    if (passing.size() > BinnedSignal.PIECES_AT_ONCE) {
      kept.remove(passing.remove());
    }
    return rows;
  }

  /** Rows whose nodes are sparse, and whose tails and drift are not. */
  final class Rows {
    final int[][] columns;
    final double[][] values;
    final int[] denseColumns;
    final double[][] dense;

    private Rows(TimePiece piece) {
      TimePiece.Bins bins = piece.bins();
      int count = bins.slots.length;
      columns = new int[count][];
      values = new double[count][];
      int step = 1024;
      Parallel.forEach(
          (count + step - 1) / step,
          i -> fillNodes(piece, bins, i * step, Math.min(count, (i + 1) * step)));
      denseColumns =
          IntStream.concat(
                  IntStream.range(nodes.size(), size()),
                  IntStream.range(driftOffsets[piece.run], driftOffsets[piece.run + 1]))
              .toArray();
      double[][] means = new double[denseColumns.length][];
      int column = tails * nodes.terms();
      Parallel.forEach(
          column, k -> means[k] = bins.average(tail(piece, k / tails, DECAYS[k % tails]), 0));
      double[][] drift = design.nuisance().basis(piece.run, piece.from, piece.to);
      for (int k = 0; column < denseColumns.length; k++) {
        means[column++] = bins.average(drift[k], 0);
      }
      dense = column == 0 ? Dense.zeros(count, 0) : Dense.transpose(means);
    }

    private void fillNodes(TimePiece piece, TimePiece.Bins bins, int from, int to) {
      SparseRow sum = new SparseRow(nodes.size());
      int first = bins.samples[bins.edges[from]];
      int end = bins.samples[bins.edges[to] - 1] + 1;
      List<TrainWalk> walks = new ArrayList<>();
      for (Train train : nodes.size() > 0 ? design.trains() : Collections.<Train>emptyList()) {
        walks.add(
            new TrainWalk(train, piece.run, piece.from + first, piece.from + end, time.width));
      }
      for (int row = from; row < to; row++) {
        for (TrainWalk walk : walks) {
          walk.addMean(piece.from, bins, row, to, nodes, sum);
        }
        columns[row] = sum.columns();
        values[row] = sum.take();
      }
    }

    private double[] tail(TimePiece piece, int term, double decay) {
      double[] out = new double[piece.to - piece.from];
      double constant = decay * design.window(term).length();
      double ratio = Math.exp(-1 / constant);
      int before = (int) Math.min(TAIL_REACH * constant, design.samples());
      for (Train train : design.trains()) {
        if (train.term().equals(design.terms().get(term))) {
          int lag = train.lags().last() + 1;
          double[] input = train.input(piece.run, piece.from - lag - before, piece.to - lag);
          double level = 0;
          for (int i = 0; i < input.length; i++) {
            level = (Math.abs(level) < 1e-30 ? 0 : ratio * level) + input[i];
            if (i >= before) {
              out[i - before] += level;
            }
          }
        }
      }
      return out;
    }

    private long entries() {
      long sum = 0;
      for (int row = 0; row < columns.length; row++) {
        boolean shared = row > 0 && columns[row] == columns[row - 1];
        sum += columns[row].length * (shared ? 2 : 3) / 2 + denseColumns.length + 8;
      }
      return sum;
    }

    /** Adds each column's products with a signal over these rows to its row of {@code out}. */
    void addProducts(double[][] out, double[][] signal) {
      int width = Dense.columns(signal);
      for (int row = 0; row < signal.length; row++) {
        int[] own = columns[row];
        for (int k = 0; k < own.length; k++) {
          Vectors.add(out[own[k]], values[row][k], signal[row], 0, width);
        }
      }
      Dense.add(picked(out, denseColumns), 1, Dense.transposedProduct(dense, signal));
    }

    /** Adds the nodes' columns times some coefficients, a row for each column, to {@code out}. */
    void addNodes(double[][] out, double[][] coefficients) {
      int width = Dense.columns(out);
      double[][] own = null;
      for (int row = 0; row < out.length; row++) {
        if (row == 0 || columns[row] != columns[row - 1]) {
          own = picked(coefficients, columns[row]);
        }
        Vectors.combine(out[row], values[row], own, 0, own.length, 0, width);
      }
    }

    /** The same for the tails and the drift. */
    void addRest(double[][] out, double[][] coefficients) {
      Dense.addProduct(out, 1, dense, picked(coefficients, denseColumns));
    }
  }

  static double[][] picked(double[][] rows, int[] which) {
    double[][] out = new double[which.length][];
    for (int k = 0; k < which.length; k++) {
      out[k] = rows[which[k]];
    }
    return out;
  }
}

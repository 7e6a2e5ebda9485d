package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;

/** Up to about a window of the whitened design's rows, over just the columns that reach them. */
public final class WhitenedBlock {
  /** How many products of full rows take as long as one of sparse rows. */
  private static final int VECTOR_GAIN = 6;

  /** The columns, ascending. They must not be changed. */
  public final int[] columns;

  /** The place of its first row among the piece's own. */
  private final int start;

  /** {@code [row][column]}. */
  private final double[][] rows;

  private WhitenedBlock(
      BinnedDesign design,
      BinnedDesign.Rows raw,
      TimeWhitener.Filters filters,
      double[][] dense,
      TimePiece piece,
      int order,
      int from,
      int to) {
    start = from - piece.lead;
    BitSet reached = new BitSet();
    int first = Math.max(0, from - order);
    long entries = 0;
    for (int row = first; row < to; row++) {
      entries += raw.columns[row].length;
      // Rows that have the same columns share their array.
      if (row == first || raw.columns[row] != raw.columns[row - 1]) {
        for (int column : raw.columns[row]) {
          reached.set(column);
        }
      }
    }
    int sparse = reached.cardinality();
    columns = IntStream.concat(reached.stream(), Arrays.stream(raw.denseColumns)).toArray();
    int[] places = new int[design.nodes().size()];
    for (int k = 0; k < sparse; k++) {
      places[columns[k]] = k;
    }
    if (!areSparse(entries, to - first, sparse)) {
      rows = filters.apply(writtenOut(raw, places, first, to), from, to);
      return;
    }
    rows = Dense.zeros(to - from, columns.length);
    for (int row = from; row < to; row++) {
      double[] out = rows[row - from];
      double[] taps = filters.taps(row);
      for (int j = 0; j < taps.length; j++) {
        int[] own = raw.columns[row - j];
        double[] values = raw.values[row - j];
        for (int k = 0; k < own.length; k++) {
          out[places[own[k]]] += taps[j] * values[k];
        }
      }
      System.arraycopy(dense[row - piece.lead], 0, out, sparse, columns.length - sparse);
    }
  }

  /** Some rows in full over this block's columns, each at its own index. */
  private double[][] writtenOut(BinnedDesign.Rows raw, int[] places, int first, int to) {
    double[][] full = new double[to][];
    for (int row = first; row < to; row++) {
      double[] out = new double[columns.length];
      for (int k = 0; k < raw.columns[row].length; k++) {
        out[places[raw.columns[row][k]]] = raw.values[row][k];
      }
      double[] rest = raw.dense[row];
      System.arraycopy(rest, 0, out, out.length - rest.length, rest.length);
      full[row] = out;
    }
    return full;
  }

  /** Whether some rows have few entries for so many columns. */
  static boolean areSparse(long entries, int rows, int columns) {
    return entries * VECTOR_GAIN <= (long) rows * columns;
  }

  /** The blocks of a piece. */
  static WhitenedBlock[] of(
      BinnedDesign design, BinnedDesign.Rows raw, TimeWhitener whitener, TimePiece piece) {
    int size = design.time.block;
    TimeWhitener.Filters filters = whitener.in(piece);
    double[][] dense = whitener.whiten(piece, raw.dense);
    WhitenedBlock[] blocks = new WhitenedBlock[(piece.rows + size - 1) / size];
    Parallel.forEach(
        blocks.length,
        b ->
            blocks[b] =
                new WhitenedBlock(
                    design,
                    raw,
                    filters,
                    dense,
                    piece,
                    whitener.process.order(),
                    piece.lead + b * size,
                    piece.lead + Math.min(piece.rows, (b + 1) * size)));
    return blocks;
  }

  /** The products between the columns. */
  double[][] gram() {
    return Dense.gram(rows);
  }

  /** This block's part of a signal over the piece's own rows. */
  double[][] partOf(double[][] signal) {
    return Arrays.copyOfRange(signal, start, start + rows.length);
  }

  /** The columns' products with this block's part of a whitened signal. */
  public double[][] scores(double[][] white) {
    return Dense.transposedProduct(rows, white);
  }

  /**
   * Weighted sums of those scores, without forming them if that is less work.
   *
   * @param weights sets of sums, each with a row for every column of the design
   * @return {@code [set][sum][channel]}
   */
  public double[][][] sumsOfScores(List<double[][]> weights, double[][] white) {
    double sums = weights.stream().mapToInt(Dense::columns).sum();
    double channels = Dense.columns(white);
    boolean direct =
        rows.length * sums * (columns.length + channels)
            < columns.length * channels * (rows.length + sums);
    double[][] scores = direct ? null : scores(white);
    double[][][] out = new double[weights.size()][][];
    for (int set = 0; set < out.length; set++) {
      double[][] own = BinnedDesign.picked(weights.get(set), columns);
      out[set] =
          direct
              ? Dense.transposedProduct(Dense.multiply(rows, own), white)
              : Dense.transposedProduct(own, scores);
    }
    return out;
  }
}

package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;

/** About a window of the whitened design's rows, over just the columns that reach them. */
public final class WhitenedBlock {
  /** The columns, ascending. */
  final int[] columns;

  private final TimeWhitener.Filters filters;
  private final int from;

  /** {@code [row][column]}. */
  private final double[][] rows;

  private WhitenedBlock(
      BinnedDesign design,
      BinnedDesign.Rows raw,
      TimeWhitener.Filters filters,
      int order,
      int from,
      int to) {
    this.filters = filters;
    this.from = from;
    BitSet reached = new BitSet();
    for (int row = Math.max(0, from - order); row < to; row++) {
      for (int column : raw.columns[row]) {
        reached.set(column);
      }
    }
    int sparse = reached.cardinality();
    columns = IntStream.concat(reached.stream(), Arrays.stream(raw.denseColumns)).toArray();
    int[] places = new int[design.nodes().size()];
    for (int k = 0; k < sparse; k++) {
      places[columns[k]] = k;
    }
    rows = Dense.zeros(to - from, columns.length);
    double[][] dense = filters.apply(raw.dense, from, to);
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
      System.arraycopy(dense[row - from], 0, out, sparse, columns.length - sparse);
    }
  }

  /** The blocks of a piece. */
  static WhitenedBlock[] of(BinnedDesign design, TimeWhitener whitener, TimePiece piece) {
    BinnedDesign.Rows raw = design.rows(piece);
    TimeWhitener.Filters filters = whitener.in(piece);
    int size = design.time.block;
    WhitenedBlock[] blocks = new WhitenedBlock[(piece.rows + size - 1) / size];
    Parallel.forEach(
        blocks.length,
        b ->
            blocks[b] =
                new WhitenedBlock(
                    design,
                    raw,
                    filters,
                    whitener.process.order(),
                    piece.lead + b * size,
                    piece.lead + Math.min(piece.rows, (b + 1) * size)));
    return blocks;
  }

  /** The products between the columns. */
  double[][] gram() {
    return Dense.gram(rows);
  }

  /** The columns' products with a signal over the piece, once that is whitened. */
  double[][] scores(double[][] signal) {
    double[][] white = filters.apply(signal, from, from + rows.length);
    return Dense.columns(white) < Math.min(16, columns.length)
        ? Dense.transpose(Dense.multiply(Dense.transpose(white), rows))
        : Dense.multiply(Dense.transpose(rows), white);
  }
}

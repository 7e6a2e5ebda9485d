package org.eventtemplates.linalg.internal;

import org.eventtemplates.linalg.Inverse;

/** A square matrix with a block for each pair of terms, and the sums that the risk needs of it. */
public interface BlockMatrix extends SquareMatrix {
  /** The trace of its product with an inverse. */
  double traceWith(Inverse inverse);

  /**
   * Sums over the square blocks of its symmetric part whose rows and columns start at some offsets,
   * as {@code [m][n]} for n up to m.
   */
  LineSums[][] lineSums(int[] offsets, int length);

  /** The sums along the lines of a block of L × L entries (a, b). */
  final class LineSums {
    /** At k, the sum of the entries with |a − b| = k. */
    public final double[] along;

    /** At k, the sum of the entries with a + b = k. */
    public final double[] across;

    LineSums(int length) {
      along = new double[length];
      across = new double[2 * length - 1];
    }
  }
}

package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * The products Xᵀ·Q·X between the nodes' columns, summed over pieces whose rows are sparse. Q is
 * banded, so each row meets only those just before it, and no whitened row is ever written out.
 */
final class SparseGram {
  /** Threads sum into matrices of their own: two, or up to so many with so many entries in all. */
  private static final int MOST_LANES = 4;

  private static final int ENTRIES = 1 << 21;

  /** The sum of these and of their transposes is the matrix. */
  private final double[][][] halves;

  private final int size;

  SparseGram(int size) {
    this.size = size;
    halves = new double[Math.max(2, Math.min(MOST_LANES, ENTRIES / (size + 1) / (size + 1)))][][];
  }

  /** Takes in a piece, with the {@link TimeWhitener.Filters#band} of Q. */
  void add(BinnedDesign.Rows rows, double[][] band) {
    Parallel.forEach(
        halves.length,
        lane -> {
          halves[lane] = halves[lane] == null ? Dense.zeros(size, size) : halves[lane];
          double[] met = new double[size];
          int end = (lane + 1) * band.length / halves.length;
          for (int row = lane * band.length / halves.length; row < end; row++) {
            if (rows.columns[row].length > 0) {
              meet(rows, row, band[row], met);
              add(halves[lane], rows.columns[row], rows.values[row], met);
            }
          }
        });
  }

  /** Sums a row, at half weight, and those before it, each times its entry of Q. */
  private static void meet(BinnedDesign.Rows rows, int row, double[] band, double[] out) {
    for (int back = Math.min(row, band.length - 1); back >= 0; back--) {
      int[] columns = rows.columns[row - back];
      double[] values = rows.values[row - back];
      double factor = back == 0 ? band[0] / 2 : band[back];
      for (int k = 0; k < columns.length; k++) {
        out[columns[k]] += factor * values[k];
      }
    }
  }

  /** Adds the outer product of a sparse row with a full one, which it then empties. */
  private static void add(double[][] out, int[] columns, double[] values, double[] met) {
    int from = 0;
    int to = met.length;
    while (from < to && met[from] == 0) {
      from++;
    }
    while (to > from && met[to - 1] == 0) {
      to--;
    }
    for (int k = 0; k < columns.length; k++) {
      Vectors.add(out[columns[k]], values[k], met, from, to);
    }
    Arrays.fill(met, from, to, 0);
  }

  /** Adds the sums to the first rows and columns of a matrix. */
  void addTo(double[][] gram) {
    for (double[][] half : halves) {
      if (half != halves[0]) {
        Dense.add(halves[0], 1, half);
      }
    }
    Dense.symmetrize(halves[0]);
    for (int i = 0; i < size; i++) {
      Vectors.add(gram[i], 2, halves[0][i], 0, size);
    }
  }
}

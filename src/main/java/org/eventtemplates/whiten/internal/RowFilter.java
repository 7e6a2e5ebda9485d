package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * One filter down the rows of a matrix. Only long loops are vectorized well, so stretches of narrow
 * rows are laid side by side and filtered as one.
 */
final class RowFilter {
  /** The width that rows are brought up to. */
  private static final int WIDE = 512;

  /** The fewest taps, and rows in a stretch, that repay the copying. */
  private static final int FEWEST_TAPS = 6;

  private static final int SHORTEST_STRETCH = 16;

  /** The rows in one piece of parallel work. */
  private static final int STEP = 1024;

  private RowFilter() {}

  /** Σ taps[j]·rows[r − j] for r from {@code from} up to {@code to}; rows before 0 are zero. */
  static double[][] apply(double[] taps, double[][] rows, int from, int to) {
    double[][] out = new double[to - from][];
    Parallel.forEach(
        (out.length + STEP - 1) / STEP,
        i -> {
          int first = from + i * STEP;
          int count = Math.min(STEP, to - first);
          int stretches =
              Math.min(WIDE / Math.max(1, rows[first].length), count / SHORTEST_STRETCH);
          double[][] part =
              stretches < 2 || taps.length < FEWEST_TAPS
                  ? oneByOne(taps, rows, first, count)
                  : sideBySide(taps, rows, first, count, stretches);
          System.arraycopy(part, 0, out, i * STEP, count);
        });
    return out;
  }

  /** Adds Σ taps[j]·rows[row − j] to {@code out}. */
  static void add(double[] out, double[] taps, double[][] rows, int row) {
    double[][] backwards = new double[Math.min(taps.length, row + 1)][];
    for (int j = 0; j < backwards.length; j++) {
      backwards[j] = rows[row - j];
    }
    Vectors.combine(out, taps, backwards, 0, backwards.length, 0, out.length);
  }

  private static double[][] oneByOne(double[] taps, double[][] rows, int from, int count) {
    double[][] out = Dense.zeros(count, rows[from].length);
    for (int i = 0; i < count; i++) {
      add(out[i], taps, rows, from + i);
    }
    return out;
  }

  private static double[][] sideBySide(
      double[] taps, double[][] rows, int from, int count, int stretches) {
    int width = rows[from].length;
    int lead = taps.length - 1;
    int length = (count + stretches - 1) / stretches;
    double[][] wide = Dense.zeros(lead + length, stretches * width);
    for (int s = 0; s < stretches; s++) {
      int first = from + s * length - lead;
      for (int i = Math.max(0, -first); i < Math.min(wide.length, from + count - first); i++) {
        System.arraycopy(rows[first + i], 0, wide[i], s * width, width);
      }
    }
    double[][] out = new double[count][];
    double[] sums = new double[stretches * width];
    for (int i = 0; i < length; i++) {
      Arrays.fill(sums, 0);
      add(sums, taps, wide, lead + i);
      for (int row = i, at = 0; row < count; row += length, at += width) {
        out[row] = Arrays.copyOfRange(sums, at, at + width);
      }
    }
    return out;
  }
}

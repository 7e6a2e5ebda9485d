package org.eventtemplates.linalg;

import java.util.Arrays;

/**
 * The inverse of a matrix of M × M Toeplitz blocks, held as 2M generators. By Trench's recurrence
 * each row is the one above, moved one place to the right, plus a sum of the generators. Making the
 * rows anew for each use costs no more than reading them from memory would.
 */
final class ToeplitzInverse implements Inverse {
  /** The first half enters with a plus sign, the second with a minus sign. */
  private final double[][] generators;

  private final int size;
  private final int length;

  /** Takes over the {@link BlockToeplitz#generators}, and moves the second half one lag on. */
  ToeplitzInverse(double[][] generators) {
    this.generators = generators;
    size = generators[0].length;
    length = 2 * size / generators.length;
    for (int k = generators.length / 2; k < generators.length; k++) {
      shift(generators[k], generators[k]);
    }
  }

  private void shift(double[] row, double[] out) {
    System.arraycopy(row, 0, out, 1, size - 1);
    for (int j = 0; j < size; j += length) {
      out[j] = 0;
    }
  }

  @Override
  public double[][] times(double[][] b) {
    double[][] out = Dense.zeros(Dense.columns(b), size);
    int strips = (out.length + Dense.BLOCK - 1) / Dense.BLOCK;
    Dense.pieces(
        strips,
        (long) size * size * out.length,
        strip -> multiply(b, strip * out.length / strips, (strip + 1) * out.length / strips, out));
    return Dense.transpose(out);
  }

  /** Puts the products with columns {@code from} up to {@code to} of b in those rows of out. */
  private void multiply(double[][] b, int from, int to, double[][] out) {
    double[][] rows = Dense.zeros(Dense.BLOCK / 2, size);
    double[] weights = new double[rows.length];
    for (int first = 0; first < size; first += rows.length) {
      Parallel.pulse();
      int count = Math.min(rows.length, size - first);
      for (int k = 0; k < count; k++) {
        fill(rows[k], first + k, rows[(k + rows.length - 1) % rows.length]);
      }
      for (int c = from; c < to; c++) {
        for (int k = 0; k < count; k++) {
          weights[k] = b[first + k][c];
        }
        Vectors.combine(out[c], weights, rows, 0, count, 0, size);
      }
    }
  }

  @Override
  public double traceWith(double[][] n) {
    double[] row = new double[size];
    double sum = 0;
    for (int i = 0; i < size; i++) {
      fill(row, i, row);
      sum += 2 * Vectors.dot(row, n[i], 0, i) + row[i] * n[i][i];
    }
    return sum;
  }

  @Override
  public double[][] matrix() {
    double[][] out = Dense.zeros(size, size);
    for (int i = 0; i < size; i++) {
      fill(out[i], i, out[Math.max(0, i - 1)]);
    }
    return out;
  }

  private void fill(double[] row, int i, double[] above) {
    if (i % length == 0) {
      Arrays.fill(row, 0);
    } else {
      shift(above, row);
    }
    double[] weights = new double[generators.length];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = 2 * k < weights.length ? generators[k][i] : -generators[k][i];
    }
    Vectors.combine(row, weights, generators, 0, weights.length, 0, size);
  }
}

package org.eventtemplates.linalg;

import java.util.Arrays;

/** Householder's reduction Qᵀ·a·Q of a symmetric matrix to tridiagonal form. */
final class Tridiagonal {
  final double[] diagonal;

  /** Entry i couples i and i + 1; the last is 0. */
  final double[] beside;

  /** Row k holds, after the diagonal, the v of the reflection I − v·vᵀ of step k. */
  private final double[][] rows;

  /**
   * The pairs v, w of the latest steps. Each takes v·wᵀ + w·vᵀ off the matrix, but those updates
   * are put off and made together, which needs one pass over the matrix and can be shared out.
   */
  private final double[][] pending = new double[Dense.BLOCK][];

  private int count;

  /** Reduces a matrix in its own storage. */
  Tridiagonal(double[][] a) {
    int n = a.length;
    rows = a;
    diagonal = new double[n];
    beside = new double[n];
    double[] weights = new double[pending.length];
    for (int k = 0; k < n; k++) {
      Parallel.pulse();
      double[] v = a[k];
      update(k, k, weights);
      diagonal[k] = v[k];
      beside[k] = reflect(v, k + 1);
      double[] w = new double[n];
      Vectors.combine(w, v, a, k + 1, n, k + 1, n);
      for (int j = 0; j < count; j++) {
        weights[j] = -Vectors.dot(pending[j ^ 1], v, k + 1, n);
      }
      Vectors.combine(w, weights, pending, 0, count, k + 1, n);
      Vectors.add(w, -0.5 * Vectors.dot(w, v, k + 1, n), v, k + 1, n);
      pending[count++] = v;
      pending[count++] = w;
      if (count == pending.length) {
        int first = k + 1;
        Dense.pieces(
            n - first,
            (long) (n - first) * (n - first) * count,
            i -> update(first + i, first, new double[pending.length]));
        count = 0;
      }
    }
  }

  /** Makes the pending updates to a row, from a column on. */
  private void update(int row, int from, double[] weights) {
    for (int j = 0; j < count; j++) {
      weights[j] = -pending[j ^ 1][row];
    }
    Vectors.combine(rows[row], weights, pending, 0, count, from, rows.length);
  }

  /** Replaces b by Qᵀ·b. */
  void applyTo(double[][] b) {
    for (int k = 0; k + 1 < rows.length; k++) {
      applyStep(k, b);
    }
  }

  /** Replaces b by Q·b. */
  void undo(double[][] b) {
    for (int k = rows.length - 2; k >= 0; k--) {
      applyStep(k, b);
    }
  }

  private void applyStep(int k, double[][] b) {
    Parallel.pulse();
    double[] sum = new double[Dense.columns(b)];
    Vectors.combine(sum, rows[k], b, k + 1, rows.length, 0, sum.length);
    for (int i = k + 1; i < rows.length; i++) {
      Vectors.add(b[i], -rows[k][i], sum, 0, sum.length);
    }
  }

  /**
   * Turns the tail of x into the reflection that maps it onto its first entry, which is returned.
   */
  private static double reflect(double[] x, int from) {
    double squared = Vectors.dot(x, x, from, x.length);
    if (squared < 1e-200) {
      Arrays.fill(x, from, x.length, 0);
      return 0;
    }
    double norm = Math.copySign(Math.sqrt(squared), x[from]);
    x[from] += norm;
    Vectors.scale(x, 1 / Math.sqrt(norm * x[from]), from, x.length);
    return -norm;
  }
}

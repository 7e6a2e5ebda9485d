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
   * Reduces a matrix in its own storage. Each step's update and the next one's product share a
   * pass.
   */
  Tridiagonal(double[][] a) {
    int n = a.length;
    rows = a;
    diagonal = new double[n];
    beside = new double[n];
    double[] v = new double[n];
    double[] w = new double[n];
    double[] product = new double[n];
    for (int k = 0; k < n; k++) {
      Vectors.add(a[k], -v[k], w, -w[k], v, k, n);
      diagonal[k] = a[k][k];
      double[] next = a[k];
      beside[k] = reflect(next, k + 1);
      Arrays.fill(product, 0);
      for (int first = k + 1; first < n; first += 4) {
        int end = Math.min(n, first + 4);
        for (int i = first; i < end; i++) {
          Vectors.add(a[i], -v[i], w, -w[i], v, k + 1, n);
        }
        Vectors.combine(product, next, a, first, end, k + 1, n);
      }
      Vectors.add(product, -0.5 * Vectors.dot(product, next, k + 1, n), next, k + 1, n);
      v = next;
      double[] spare = w;
      w = product;
      product = spare;
    }
  }

  /** Replaces b by Qᵀ·b. */
  void applyTo(double[][] b) {
    int columns = Dense.columns(b);
    double[] sum = new double[columns];
    for (int k = 0; k + 1 < rows.length; k++) {
      Arrays.fill(sum, 0);
      Vectors.combine(sum, rows[k], b, k + 1, rows.length, 0, columns);
      for (int i = k + 1; i < rows.length; i++) {
        Vectors.add(b[i], -rows[k][i], sum, 0, columns);
      }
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

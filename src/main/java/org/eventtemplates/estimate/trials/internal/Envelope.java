package org.eventtemplates.estimate.trials.internal;

import java.util.Arrays;

/**
 * The Cholesky factor L of a symmetric matrix plus a diagonal, where each row of the matrix is zero
 * left of a column that never moves left from one row to the next. A row is stored from that column
 * up to the diagonal.
 */
final class Envelope {
  private final int[] first;
  private final double[][] factor;

  Envelope(int[] first, double[][] rows, double[] diagonal) {
    this.first = first;
    factor = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i].clone();
      factor[i] = row;
      row[i - first[i]] += diagonal[i];
      for (int j = first[i]; j <= i; j++) {
        double sum = row[j - first[i]];
        for (int k = first[i]; k < j; k++) {
          sum -= row[k - first[i]] * at(j, k);
        }
        // The matrix is semidefinite, so only rounding can take a pivot below the added diagonal.
        row[j - first[i]] = j < i ? sum / at(j, j) : Math.sqrt(Math.max(diagonal[i], sum));
      }
    }
  }

  private double at(int row, int column) {
    return factor[row][column - first[row]];
  }

  /** The solution x of L·Lᵀ·x = b. */
  double[] solve(double[] b) {
    double[] x = b.clone();
    for (int i = 0; i < x.length; i++) {
      for (int k = first[i]; k < i; k++) {
        x[i] -= at(i, k) * x[k];
      }
      x[i] /= at(i, i);
    }
    return colour(x);
  }

  /** Replaces x by L⁻ᵀ·x, which turns white noise into noise whose covariance is the inverse. */
  double[] colour(double[] x) {
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= at(i, i);
      for (int k = first[i]; k < i; k++) {
        x[k] -= at(i, k) * x[i];
      }
    }
    return x;
  }

  /** The diagonal of the inverse, by Takahashi's recursion, which stays inside the envelope. */
  double[] inverseDiagonal() {
    double[][] inverse = new double[factor.length][];
    Arrays.setAll(inverse, i -> new double[factor[i].length]);
    double[] diagonal = new double[factor.length];
    for (int j = factor.length - 1, last = j; j >= 0; j--) {
      while (first[last] > j) {
        last--;
      }
      for (int i = last; i >= j; i--) {
        double sum = i == j ? 1 / at(j, j) : 0;
        for (int k = j + 1; k <= last; k++) {
          sum -= at(k, j) * (k > i ? inverse[k][i - first[k]] : inverse[i][k - first[i]]);
        }
        inverse[i][j - first[i]] = sum / at(j, j);
      }
      diagonal[j] = inverse[j][j - first[j]];
    }
    return diagonal;
  }
}

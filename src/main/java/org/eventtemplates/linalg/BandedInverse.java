package org.eventtemplates.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.eventtemplates.internal.Internal;

/** The inverse of a positive definite band matrix, held as its factors Uᵀ·diag(d)·U. */
@Internal
public final class BandedInverse implements Inverse {
  /** Row i holds 1 / d[i], then U[i][i + 1], U[i][i + 2] and so on. */
  private final double[][] factor;

  /** For each row, where its independent diagonal block ends. */
  private final int[] blockEnd;

  private BandedInverse(double[][] factor) {
    this.factor = factor;
    int n = factor.length;
    blockEnd = new int[n];
    int start = 0;
    int reach = 0;
    for (int i = 0; i < n; i++) {
      for (int k = 1; k < factor[i].length; k++) {
        reach = factor[i][k] == 0 ? reach : Math.max(reach, i + k);
      }
      if (reach <= i) {
        Arrays.fill(blockEnd, start, i + 1, i + 1);
        start = i + 1;
      }
    }
  }

  /**
   * Factors a matrix in the storage given.
   *
   * @param band {@code band[i][k]} is entry (i, i + k); entries past the matrix are 0
   * @return empty if the matrix is not positive definite
   */
  public static Optional<Inverse> of(double[][] band) {
    for (int i = 0; i < band.length; i++) {
      double[] row = band[i];
      if (!(row[0] > 0)) {
        return Optional.empty();
      }
      row[0] = 1 / row[0];
      int width = Math.min(row.length, band.length - i);
      for (int k = 1; k < width; k++) {
        double ratio = row[k] * row[0];
        for (int j = k; j < width; j++) {
          band[i + k][j - k] -= ratio * row[j];
        }
        row[k] = ratio;
      }
    }
    return Optional.of(new BandedInverse(band));
  }

  @Override
  public double[][] times(double[][] b) {
    double[][] x = Dense.copy(b);
    int columns = Dense.columns(b);
    for (int i = 0; i < x.length; i++) {
      for (int k = 1; k < width(i); k++) {
        Vectors.add(x[i + k], -factor[i][k], x[i], 0, columns);
      }
    }
    for (int i = x.length - 1; i >= 0; i--) {
      Vectors.scale(x[i], factor[i][0], 0, columns);
      for (int k = 1; k < width(i); k++) {
        Vectors.add(x[i], -factor[i][k], x[i + k], 0, columns);
      }
    }
    return x;
  }

  @Override
  public double traceWith(double[][] n) {
    double[][] recent = Dense.zeros(Dense.columns(factor), factor.length);
    double sum = 0;
    for (int i = factor.length - 1; i >= 0; i--) {
      double[] row = nextRow(i, recent);
      sum += row[i] * n[i][i] + 2 * Vectors.dot(row, n[i], i + 1, blockEnd[i]);
    }
    return sum;
  }

  @Override
  public double[][] matrix() {
    double[][] out = Dense.zeros(factor.length, factor.length);
    for (int i = factor.length - 1; i >= 0; i--) {
      double[] row = nextRow(i, out);
      for (int j = i + width(i); j < blockEnd[i]; j++) {
        out[j][i] = row[j];
      }
    }
    return out;
  }

  /**
   * Takahashi's recurrence: row i of the inverse, from the diagonal on, out of the rows after it.
   * Row r is kept in {@code rows[r % rows.length]}.
   */
  private double[] nextRow(int i, double[][] rows) {
    double[] row = rows[i % rows.length];
    Arrays.fill(row, i, blockEnd[i], 0);
    for (int k = 1; k < width(i); k++) {
      Vectors.add(row, -factor[i][k], rows[(i + k) % rows.length], i + 1, blockEnd[i]);
    }
    row[i] = factor[i][0];
    for (int k = 1; k < width(i); k++) {
      row[i] -= factor[i][k] * row[i + k];
      rows[(i + k) % rows.length][i] = row[i + k];
    }
    return row;
  }

  private int width(int i) {
    return Math.min(factor[i].length, blockEnd[i] - i);
  }
}

package org.eventtemplates.linalg.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Inverse;
import org.eventtemplates.linalg.Vectors;

/** A symmetric matrix with all its entries in memory. */
public final class DenseSymmetric implements BlockMatrix {
  private final double[][] matrix;

  /** A view of an array, which is not copied. */
  public DenseSymmetric(double[][] matrix) {
    this.matrix = matrix;
  }

  @Override
  public int size() {
    return matrix.length;
  }

  @Override
  public double[][] times(double[][] b) {
    return Dense.multiplySymmetric(matrix, b);
  }

  @Override
  public double[] entries(int[] rows, int[] columns) {
    double[] out = new double[rows.length];
    Arrays.setAll(out, i -> matrix[rows[i]][columns[i]]);
    return out;
  }

  @Override
  public double traceWith(Inverse inverse) {
    return inverse.traceWith(matrix);
  }

  @Override
  public LineSums[][] lineSums(int[] offsets, int length) {
    LineSums[][] sums = new LineSums[offsets.length][offsets.length];
    for (int m = 0; m < offsets.length; m++) {
      for (int n = 0; n <= m; n++) {
        sums[m][n] = lineSums(offsets[m], offsets[n], length);
      }
    }
    return sums;
  }

  private LineSums lineSums(int top, int left, int length) {
    LineSums sums = new LineSums(length);
    double[] along = new double[2 * length];
    double[] spare = new double[2 * length];
    for (int a = 0; a < length; a++) {
      System.arraycopy(matrix[top + a], left, spare, length - a, length);
      Vectors.add(along, 1, spare, length - a, 2 * length - a);
      System.arraycopy(matrix[top + a], left, spare, a, length);
      Vectors.add(sums.across, 1, spare, a, a + length);
    }
    for (int i = 1; i < along.length; i++) {
      sums.along[Math.abs(i - length)] += along[i];
    }
    return sums;
  }
}

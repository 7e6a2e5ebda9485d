package org.eventtemplates.linalg.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/** A P × P matrix, in whatever form is cheapest to use. */
public interface SquareMatrix {
  /** The number of rows (P). */
  int size();

  /** The product with b, which has P rows. */
  double[][] times(double[][] b);

  /** The entry in row {@code rows[i]} and column {@code columns[i]}, for each i. */
  double[] entries(int[] rows, int[] columns);

  /** This matrix with its rows, and then its columns, multiplied by some weights. */
  default SquareMatrix scaledBy(double[] weights) {
    SquareMatrix plain = this;
    return new SquareMatrix() {
      @Override
      public int size() {
        return weights.length;
      }

      @Override
      public double[][] times(double[][] b) {
        return scaled(plain.times(scaled(Dense.copy(b))));
      }

      @Override
      public double[] entries(int[] rows, int[] columns) {
        double[] out = plain.entries(rows, columns);
        Arrays.setAll(out, i -> out[i] * weights[rows[i]] * weights[columns[i]]);
        return out;
      }

      private double[][] scaled(double[][] b) {
        for (int i = 0; i < b.length; i++) {
          Vectors.scale(b[i], weights[i], 0, b[i].length);
        }
        return b;
      }
    };
  }
}

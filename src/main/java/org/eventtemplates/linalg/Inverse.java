package org.eventtemplates.linalg;

import org.eventtemplates.internal.Internal;

/** The inverse G of a symmetric matrix, in whatever form is cheapest to use. */
@Internal
public interface Inverse {
  /** The product G·b. */
  double[][] times(double[][] b);

  /** The trace of G·n for a symmetric n. */
  double traceWith(double[][] n);

  /** G as a dense matrix. If it is the one given to {@link #of}, the caller must not change it. */
  double[][] matrix();

  /** An inverse that is already known. */
  static Inverse of(double[][] matrix) {
    return new Inverse() {
      @Override
      public double[][] times(double[][] b) {
        return Dense.multiplySymmetric(matrix, b);
      }

      @Override
      public double traceWith(double[][] n) {
        double sum = 0;
        for (int i = 0; i < n.length; i++) {
          sum += 2 * Vectors.dot(matrix[i], n[i], 0, i) + matrix[i][i] * n[i][i];
        }
        return sum;
      }

      @Override
      public double[][] matrix() {
        return matrix;
      }
    };
  }
}

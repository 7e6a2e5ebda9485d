package org.eventtemplates.linalg;

import static org.eventtemplates.linalg.Dense.BLOCK;

import java.util.Arrays;
import java.util.Optional;
import org.eventtemplates.internal.Internal;

/** The factorization a = L·Lᵀ of a symmetric positive definite matrix, blocked and parallel. */
@Internal
public final class Cholesky {
  /** Lᵀ in the upper triangle; the lower one is undefined. */
  private final double[][] upper;

  private Cholesky(double[][] upper) {
    this.upper = upper;
  }

  /** Factors a copy of a matrix; empty if it is not positive definite. */
  public static Optional<Cholesky> of(double[][] a) {
    return inPlace(Dense.copy(a));
  }

  /** Factors a matrix in its own storage; empty if it is not positive definite. */
  public static Optional<Cholesky> inPlace(double[][] a) {
    int n = a.length;
    double[] weights = new double[n];
    for (int start = 0; start < n; start += BLOCK) {
      int first = start;
      int end = Math.min(n, first + BLOCK);
      for (int i = first; i < end; i++) {
        eliminate(a, i, first, i, a, i, n, weights);
        if (!(a[i][i] > 0)) {
          return Optional.empty();
        }
        Vectors.scale(a[i], 1 / Math.sqrt(a[i][i]), i, n);
      }
      Dense.pieces(
          (n - end + BLOCK - 1) / BLOCK,
          (long) (n - end) * (n - end) * BLOCK / 2,
          piece -> {
            int top = end + piece * BLOCK;
            eliminateBlock(a, top, first, end, a, top, n);
          });
    }
    return Optional.of(new Cholesky(a));
  }

  /** Subtracts L[i][k]·x[k] from part of x[i], for k from {@code first} up to {@code end}. */
  private static void eliminate(
      double[][] upper,
      int i,
      int first,
      int end,
      double[][] x,
      int from,
      int to,
      double[] weights) {
    for (int k = first; k < end; k++) {
      weights[k] = -upper[k][i];
    }
    Vectors.combine(x[i], weights, x, first, end, from, to);
  }

  /** The same for a block of rows from {@code top} on, which must lie past those. */
  private static void eliminateBlock(
      double[][] upper, int top, int first, int end, double[][] x, int from, int to) {
    double[][] weights = Dense.zeros(Math.min(BLOCK, upper.length - top), end - first);
    for (int k = first; k < end; k++) {
      for (int i = 0; i < weights.length; i++) {
        weights[i][k - first] = -upper[k][top + i];
      }
    }
    Dense.combine(x, top, weights, Arrays.copyOfRange(x, first, end), 0, end - first, from, to);
  }

  /** The logarithm of the matrix's determinant. */
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < upper.length; i++) {
      sum += 2 * Math.log(upper[i][i]);
    }
    return sum;
  }

  /** The product L⁻¹·b. */
  public double[][] whiten(double[][] b) {
    return forward(Dense.copy(b), false);
  }

  /** The lower triangular matrix L⁻¹. */
  public double[][] whitener() {
    return forward(Dense.identity(upper.length), true);
  }

  /** The product a⁻¹·b. */
  public double[][] solve(double[][] b) {
    double[][] x = whiten(b);
    int n = upper.length;
    int columns = Dense.columns(b);
    for (int i = n - 1; i >= 0; i--) {
      Vectors.scale(x[i], -1, 0, columns);
      Vectors.combine(x[i], upper[i], x, i + 1, n, 0, columns);
      Vectors.scale(x[i], -1 / upper[i][i], 0, columns);
    }
    return x;
  }

  /** The matrix a⁻¹. */
  public double[][] inverse() {
    double[][] root = whitener();
    return Dense.symmetricProduct(root, root, true);
  }

  private double[][] forward(double[][] x, boolean triangular) {
    int n = upper.length;
    double[] weights = new double[n];
    for (int start = 0; start < n; start += BLOCK) {
      int first = start;
      int end = Math.min(n, first + BLOCK);
      int width = triangular ? end : Dense.columns(x);
      for (int i = first; i < end; i++) {
        eliminate(upper, i, first, i, x, 0, width, weights);
        Vectors.scale(x[i], 1 / upper[i][i], 0, width);
      }
      Dense.pieces(
          (n - end + BLOCK - 1) / BLOCK,
          (long) (n - end) * width * BLOCK,
          piece -> eliminateBlock(upper, end + piece * BLOCK, first, end, x, 0, width));
    }
    return x;
  }
}

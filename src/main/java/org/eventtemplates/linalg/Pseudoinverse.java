package org.eventtemplates.linalg;

import java.util.Arrays;
import org.eventtemplates.internal.Internal;

/** The Moore–Penrose inverse of a positive semidefinite matrix, with its null space. */
@Internal
public final class Pseudoinverse {
  private final double[][] root;
  private final double[][] nullSpace;
  private final int size;

  /** Decomposes a matrix, taking eigenvalues up to {@code threshold} as 0. */
  public Pseudoinverse(double[][] a, double threshold) {
    SymmetricEigen eigen = SymmetricEigen.of(a);
    size = a.length;
    int zeros = 0;
    while (zeros < size && eigen.values()[zeros] <= threshold) {
      zeros++;
    }
    nullSpace = Arrays.copyOf(eigen.rows(), zeros);
    root = Arrays.copyOfRange(eigen.rows(), zeros, size);
    for (int i = 0; i < root.length; i++) {
      Vectors.scale(root[i], 1 / Math.sqrt(eigen.values()[zeros + i]), 0, size);
    }
  }

  /** The rows r, as many as the rank, for which r·a·rᵀ = I and rᵀ·r is the pseudo-inverse. */
  public double[][] root() {
    return root;
  }

  /** The pseudo-inverse. */
  public double[][] matrix() {
    return root.length == 0 ? Dense.zeros(size, size) : Dense.gram(root);
  }

  /** Orthonormal rows that span the null space. */
  public double[][] nullSpace() {
    return nullSpace;
  }
}

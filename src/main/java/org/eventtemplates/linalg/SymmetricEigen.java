package org.eventtemplates.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.eventtemplates.internal.Internal;

/**
 * The decomposition a = V·diag(values)·Vᵀ of a symmetric matrix. EJML does the small ones. Large
 * ones go through a vectorized Householder reduction and implicit QL method, which can also give
 * Vᵀ·b without forming V, where most of the time goes otherwise. EJML takes over if that does not
 * converge.
 */
@Internal
public final class SymmetricEigen {
  private static final int SMALL = 32;

  private final double[] values;
  private final double[][] rows;

  private SymmetricEigen(double[] values, double[][] rows) {
    this.values = values;
    this.rows = rows;
  }

  /** Decomposes a matrix; {@link #rows()} are then its eigenvectors. */
  public static SymmetricEigen of(double[][] a) {
    int n = a.length;
    if (n == 1) {
      return new SymmetricEigen(a[0].clone(), Dense.identity(1));
    }
    Optional<SymmetricEigen> small = n == 0 || n > SMALL ? Optional.empty() : byEjml(a);
    return small.orElseGet(() -> projecting(a, Dense.identity(n)));
  }

  /** Decomposes a matrix; {@link #rows()} are then those of Vᵀ·b. */
  public static SymmetricEigen projecting(double[][] a, double[][] b) {
    return projecting(a, b, ImplicitQl.MOST_SWEEPS);
  }

  /** The same, leaving the matrix to EJML if it takes more than so many sweeps for each row. */
  static SymmetricEigen projecting(double[][] a, double[][] b, int sweeps) {
    double unit = unit(a);
    Tridiagonal reduced = reduced(a, unit);
    ColumnStrips strips = new ColumnStrips(b).each(reduced::applyTo);
    if (!new ImplicitQl(reduced, batch -> strips.each(batch::applyTo)).run(sweeps)) {
      SymmetricEigen eigen =
          byEjml(a).orElseThrow(() -> new ArithmeticException("the eigenvalues did not converge"));
      return new SymmetricEigen(eigen.values, Dense.multiply(eigen.rows, b));
    }
    Vectors.scale(reduced.diagonal, unit, 0, a.length);
    return sorted(reduced.diagonal, strips.joined());
  }

  /** The tridiagonal form of a matrix over its {@link #unit}. */
  static Tridiagonal reduced(double[][] a, double unit) {
    double[][] scaled = Dense.copy(a);
    Dense.scale(scaled, 1 / unit);
    return new Tridiagonal(scaled);
  }

  private static Optional<SymmetricEigen> byEjml(double[][] a) {
    int n = a.length;
    double unit = unit(a);
    DMatrixRMaj scaled = new DMatrixRMaj(a);
    Vectors.scale(scaled.data, 1 / unit, 0, n * n);
    EigenDecomposition_F64<DMatrixRMaj> eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);
    if (!eigen.decompose(scaled)) {
      return Optional.empty();
    }
    double[] values = new double[n];
    double[][] rows = new double[n][];
    Arrays.setAll(values, i -> eigen.getEigenvalue(i).real * unit);
    Arrays.setAll(rows, i -> eigen.getEigenVector(i).data);
    return Optional.of(sorted(values, rows));
  }

  /** A power of two near the largest entry, so that squares neither overflow nor vanish. */
  static double unit(double[][] a) {
    double largest = Double.MIN_NORMAL;
    for (double[] row : a) {
      for (double entry : row) {
        largest = Math.max(largest, Math.abs(entry));
      }
    }
    return Math.scalb(1.0, Math.getExponent(largest));
  }

  private static SymmetricEigen sorted(double[] values, double[][] rows) {
    Integer[] order = new Integer[values.length];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, Comparator.comparingDouble(i -> values[i]));
    SymmetricEigen out = new SymmetricEigen(new double[order.length], new double[order.length][]);
    for (int i = 0; i < order.length; i++) {
      out.values[i] = values[order[i]];
      out.rows[i] = rows[order[i]];
    }
    return out;
  }

  /** The eigenvalues, ascending. */
  public double[] values() {
    return values;
  }

  /**
   * A row for each eigenvalue: its eigenvector, or that vector's products with the columns of b.
   */
  public double[][] rows() {
    return rows;
  }
}

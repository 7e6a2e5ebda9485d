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
  /** Columns of b that one thread keeps in cache while it applies a batch of rotations. */
  private static final int STRIP = 96;

  private static final int SMALL = 32;

  /** The sweeps allowed for each row, as in LAPACK; two or three are usual. */
  private static final int MOST_SWEEPS = 30;

  private final double[] values;
  private final double[][] rows;

  private SymmetricEigen(double[] values, double[][] rows) {
    this.values = values;
    this.rows = rows;
  }

  /** Decomposes a matrix; {@link #rows()} are then its eigenvectors. */
  public static SymmetricEigen of(double[][] a) {
    int n = a.length;
    Optional<SymmetricEigen> small = n < 2 || n > SMALL ? Optional.empty() : byEjml(a);
    return small.orElseGet(() -> projecting(a, Dense.identity(n)));
  }

  /** Decomposes a matrix; {@link #rows()} are then those of Vᵀ·b. */
  public static SymmetricEigen projecting(double[][] a, double[][] b) {
    return projecting(a, b, MOST_SWEEPS);
  }

  /** The same, leaving the matrix to EJML if it takes more than so many sweeps for each row. */
  static SymmetricEigen projecting(double[][] a, double[][] b, int sweeps) {
    double unit = unit(a);
    double[][] scaled = Dense.copy(a);
    Dense.scale(scaled, 1 / unit);
    Tridiagonal reduced = new Tridiagonal(scaled);
    int columns = Dense.columns(b);
    double[][][] strips = new double[(columns + STRIP - 1) / STRIP][][];
    Parallel.forEach(
        strips.length,
        s -> {
          strips[s] = Dense.slice(b, s * STRIP, Math.min(columns, (s + 1) * STRIP));
          reduced.applyTo(strips[s]);
        });
    double[] found = reduced.diagonal;
    if (!diagonalize(found, reduced.beside, new Rotations(strips, a.length), sweeps)) {
      SymmetricEigen eigen =
          byEjml(a).orElseThrow(() -> new ArithmeticException("the eigenvalues did not converge"));
      return new SymmetricEigen(eigen.values, Dense.multiply(eigen.rows, b));
    }
    Vectors.scale(found, unit, 0, found.length);
    double[][] rows = Dense.zeros(a.length, columns);
    for (int i = 0; i < a.length; i++) {
      for (int s = 0; s < strips.length; s++) {
        System.arraycopy(strips[s][i], 0, rows[i], s * STRIP, strips[s][i].length);
      }
    }
    return sorted(found, rows);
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
  private static double unit(double[][] a) {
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

  /**
   * Whether the sweeps converged. They are counted over the whole matrix: an eigenvalue in a large
   * cluster can wait for hundreds, during which the others of its cluster converge.
   */
  private static boolean diagonalize(double[] d, double[] e, Rotations rotations, int sweeps) {
    int n = d.length;
    long left = (long) sweeps * n;
    double negligible = 0;
    for (int i = 0; i < n; i++) {
      negligible = Math.max(negligible, 1e-16 * (Math.abs(d[i]) + Math.abs(e[i])));
    }
    for (int low = 0; low < n; low++) {
      while (Math.abs(e[low]) > negligible) {
        if (left-- == 0) {
          return false;
        }
        int high = low + 1;
        while (Math.abs(e[high]) > negligible) {
          high++;
        }
        sweep(d, e, low, high, rotations);
      }
    }
    rotations.flush();
    return true;
  }

  /** One QL step with Wilkinson's shift, chasing the bulge from {@code high} up to {@code low}. */
  private static void sweep(double[] d, double[] e, int low, int high, Rotations rotations) {
    double half = (d[low + 1] - d[low]) / (2 * e[low]);
    double shift = d[low] - e[low] / (half + Math.copySign(Math.sqrt(half * half + 1), half));
    double keep = d[high] - shift;
    double bulge = e[high - 1];
    for (int i = high - 1; i >= low; i--) {
      double length = Math.sqrt(keep * keep + bulge * bulge);
      double cos = length == 0 ? 1 : keep / length;
      double sin = length == 0 ? 0 : bulge / length;
      e[i + 1] = i + 1 == high ? 0 : length;
      double mixed = (d[i] - d[i + 1]) * sin + 2 * cos * e[i];
      d[i] -= sin * mixed;
      d[i + 1] += sin * mixed;
      e[i] = cos * mixed - e[i];
      rotations.add(i, cos, sin);
      if (i > low) {
        keep = e[i];
        bulge = sin * e[i - 1];
        e[i - 1] *= cos;
      }
    }
  }

  /** Plane rotations of neighbouring rows, gathered and applied in batches. */
  private static final class Rotations {
    private final double[][][] strips;
    private final int[] row;
    private final double[] cosines;
    private final double[] sines;
    private int count;

    Rotations(double[][][] strips, int size) {
      this.strips = strips;
      row = new int[Math.min(size, 64) * size + 1];
      cosines = new double[row.length];
      sines = new double[row.length];
    }

    void add(int i, double cos, double sin) {
      row[count] = i;
      cosines[count] = cos;
      sines[count] = sin;
      if (++count == row.length) {
        flush();
      }
    }

    void flush() {
      Parallel.forEach(
          strips.length,
          s -> {
            for (int r = 0; r < count; r++) {
              rotate(strips[s][row[r]], strips[s][row[r] + 1], cosines[r], sines[r]);
            }
          });
      count = 0;
    }

    private static void rotate(double[] x, double[] y, double cos, double sin) {
      for (int j = 0; j < x.length; j++) {
        double first = x[j];
        double second = y[j];
        x[j] = cos * first - sin * second;
        y[j] = sin * first + cos * second;
      }
    }
  }
}

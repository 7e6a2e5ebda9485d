package org.eventtemplates.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The decomposition a = V·diag(values)·Vᵀ of a symmetric matrix, by Householder reduction and the
 * implicit QL method. It can give Vᵀ·b without forming V, which takes most of the time otherwise.
 */
public final class SymmetricEigen {
  /** Columns of b that one thread keeps in cache while it applies a batch of rotations. */
  private static final int STRIP = 96;

  private final double[] values;
  private final double[][] rows;

  private SymmetricEigen(double[] values, double[][] rows) {
    this.values = values;
    this.rows = rows;
  }

  /** Decomposes a matrix; {@link #rows()} are then its eigenvectors. */
  public static SymmetricEigen of(double[][] a) {
    return projecting(a, Dense.identity(a.length));
  }

  /** Decomposes a matrix; {@link #rows()} are then those of Vᵀ·b. */
  public static SymmetricEigen projecting(double[][] a, double[][] b) {
    double largest = Double.MIN_NORMAL;
    for (double[] row : a) {
      for (double entry : row) {
        largest = Math.max(largest, Math.abs(entry));
      }
    }
    double unit = Math.scalb(1.0, Math.getExponent(largest));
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
    diagonalize(found, reduced.beside, new Rotations(strips, a.length));
    Integer[] order = IntStream.range(0, a.length).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingDouble(i -> found[i]));
    double[] values = new double[a.length];
    double[][] rows = Dense.zeros(a.length, columns);
    for (int i = 0; i < a.length; i++) {
      values[i] = found[order[i]] * unit;
      for (int s = 0; s < strips.length; s++) {
        double[] part = strips[s][order[i]];
        System.arraycopy(part, 0, rows[i], s * STRIP, part.length);
      }
    }
    return new SymmetricEigen(values, rows);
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

  private static void diagonalize(double[] d, double[] e, Rotations rotations) {
    int n = d.length;
    double negligible = 0;
    for (int i = 0; i < n; i++) {
      negligible = Math.max(negligible, 1e-16 * (Math.abs(d[i]) + Math.abs(e[i])));
    }
    for (int low = 0; low < n; low++) {
      for (int sweeps = 0; Math.abs(e[low]) > negligible; sweeps++) {
        if (sweeps > 100) {
          throw new ArithmeticException("the eigenvalues did not converge");
        }
        int high = low + 1;
        while (Math.abs(e[high]) > negligible) {
          high++;
        }
        sweep(d, e, low, high, rotations);
      }
    }
    rotations.flush();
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

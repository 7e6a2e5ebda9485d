package org.eventtemplates.linalg;

import java.util.function.Consumer;

/** The implicit QL method, which rotates a tridiagonal matrix until it is diagonal. */
final class ImplicitQl {
  /** The sweeps allowed for each row, as in LAPACK; two or three are usual. */
  static final int MOST_SWEEPS = 30;

  private final double[] d;
  private final double[] e;
  private final Consumer<PlaneRotations> sink;
  private PlaneRotations batch;

  /** Works on a matrix's own diagonals, and hands the rotations on in batches. */
  ImplicitQl(Tridiagonal matrix, Consumer<PlaneRotations> sink) {
    d = matrix.diagonal;
    e = matrix.beside;
    this.sink = sink;
    batch = new PlaneRotations(d.length);
  }

  /**
   * Whether the sweeps converged. They are counted over the whole matrix: an eigenvalue in a large
   * cluster can wait for hundreds, during which the others of its cluster converge.
   */
  boolean run(int sweeps) {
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
        sweep(low, high);
      }
    }
    sink.accept(batch);
    return true;
  }

  /** One QL step with Wilkinson's shift, chasing the bulge from {@code high} up to {@code low}. */
  private void sweep(int low, int high) {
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
      batch.add(i, cos, sin);
      if (batch.isFull()) {
        sink.accept(batch);
        batch = new PlaneRotations(d.length);
      }
      if (i > low) {
        keep = e[i];
        bulge = sin * e[i - 1];
        e[i - 1] *= cos;
      }
    }
  }
}

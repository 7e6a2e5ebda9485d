package org.eventtemplates.linalg;

import org.eventtemplates.internal.Internal;

/**
 * The inner loops. Their shapes were chosen by measurement: HotSpot reliably vectorizes one store
 * fed by up to four products, and not larger bodies or sums into a scalar. It also judges a loop by
 * the lengths it has seen so far, so short vectors go through loops of their own.
 */
@Internal
public final class Vectors {
  private static final int SHORT = 24;

  private Vectors() {}

  /** {@code y[j] += a * x[j]} for j from {@code from} up to {@code to}. */
  public static void add(double[] y, double a, double[] x, int from, int to) {
    if (to - from < SHORT) {
      for (int j = from; j < to; j++) {
        y[j] += a * x[j];
      }
      return;
    }
    for (int j = from; j < to; j++) {
      y[j] += a * x[j];
    }
  }

  /**
   * {@code y[at + j] += a * x[from + j]} for so many j. A copy into {@code spare}, which must reach
   * as far as y is written, lines the arrays up so that the sum is vectorized.
   */
  public static void addMoved(
      double[] y, int at, double a, double[] x, int from, int count, double[] spare) {
    System.arraycopy(x, from, spare, at, count);
    add(y, a, spare, at, at + count);
  }

  /**
   * Adds {@code weights[k] * rows[k]}, for k from {@code first} up to {@code end}, to part of y.
   * Runs of zero weights cost next to nothing, so matrices of separate blocks are fast too.
   */
  public static void combine(
      double[] y, double[] weights, double[][] rows, int first, int end, int from, int to) {
    int k = first;
    for (; k + 4 <= end; k += 4) {
      combineFour(y, weights, rows, k, from, to);
    }
    for (; k < end; k++) {
      add(y, weights[k], rows[k], from, to);
    }
  }

  private static void combineFour(
      double[] y, double[] weights, double[][] rows, int k, int from, int to) {
    double[] r0 = rows[k];
    double[] r1 = rows[k + 1];
    double[] r2 = rows[k + 2];
    double[] r3 = rows[k + 3];
    double w0 = weights[k];
    double w1 = weights[k + 1];
    double w2 = weights[k + 2];
    double w3 = weights[k + 3];
    if (w0 == 0 && w1 == 0 && w2 == 0 && w3 == 0) {
      return;
    }
    if (to - from < SHORT) {
      for (int j = from; j < to; j++) {
        y[j] += w0 * r0[j] + w1 * r1[j] + w2 * r2[j] + w3 * r3[j];
      }
      return;
    }
    for (int j = from; j < to; j++) {
      y[j] += w0 * r0[j] + w1 * r1[j] + w2 * r2[j] + w3 * r3[j];
    }
  }

  /** {@code y[j] += x[j] * z[j]} for j from {@code from} up to {@code to}. */
  public static void addProducts(double[] y, double[] x, double[] z, int from, int to) {
    for (int j = from; j < to; j++) {
      y[j] += x[j] * z[j];
    }
  }

  /** Sets {@code out[j] = x[j] * z[j]} and returns {@code out}. */
  public static double[] multiply(double[] out, double[] x, double[] z) {
    for (int j = 0; j < out.length; j++) {
      out[j] = x[j] * z[j];
    }
    return out;
  }

  /** {@code y[j] *= a} for j from {@code from} up to {@code to}. */
  public static void scale(double[] y, double a, int from, int to) {
    for (int j = from; j < to; j++) {
      y[j] *= a;
    }
  }

  /** {@code y[j] += a} for j from {@code from} up to {@code to}. */
  public static void shift(double[] y, double a, int from, int to) {
    for (int j = from; j < to; j++) {
      y[j] += a;
    }
  }

  /** The Euclidean length of a vector. */
  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** The inner product of two whole vectors. */
  public static double dot(double[] x, double[] y) {
    return dot(x, y, 0, x.length);
  }

  /** The sum of {@code x[j] * y[j]} for j from {@code from} up to {@code to}. */
  public static double dot(double[] x, double[] y, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int j = from;
    for (; j < to - 3; j += 4) {
      s0 += x[j] * y[j];
      s1 += x[j + 1] * y[j + 1];
      s2 += x[j + 2] * y[j + 2];
      s3 += x[j + 3] * y[j + 3];
    }
    for (; j < to; j++) {
      s0 += x[j] * y[j];
    }
    return s0 + s1 + s2 + s3;
  }

  /** Adds the inner products of two rows of a with four of b, which share their loads. */
  static void addEightDots(double[][] out, double[][] a, int i, double[][] b, int j, int count) {
    double[] a0 = a[i];
    double[] a1 = a[i + 1];
    double[] b0 = b[j];
    double[] b1 = b[j + 1];
    double[] b2 = b[j + 2];
    double[] b3 = b[j + 3];
    double s00 = 0;
    double s01 = 0;
    double s02 = 0;
    double s03 = 0;
    double s10 = 0;
    double s11 = 0;
    double s12 = 0;
    double s13 = 0;
    for (int k = 0; k < count; k++) {
      s00 += a0[k] * b0[k];
      s01 += a0[k] * b1[k];
      s02 += a0[k] * b2[k];
      s03 += a0[k] * b3[k];
      s10 += a1[k] * b0[k];
      s11 += a1[k] * b1[k];
      s12 += a1[k] * b2[k];
      s13 += a1[k] * b3[k];
    }
    out[i][j] += s00;
    out[i][j + 1] += s01;
    out[i][j + 2] += s02;
    out[i][j + 3] += s03;
    out[i + 1][j] += s10;
    out[i + 1][j + 1] += s11;
    out[i + 1][j + 2] += s12;
    out[i + 1][j + 3] += s13;
  }

  /** The sum of {@code x[j]} for j from {@code from} up to {@code to}. */
  public static double sum(double[] x, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int j = from;
    for (; j < to - 3; j += 4) {
      s0 += x[j];
      s1 += x[j + 1];
      s2 += x[j + 2];
      s3 += x[j + 3];
    }
    for (; j < to; j++) {
      s0 += x[j];
    }
    return s0 + s1 + s2 + s3;
  }

  /** The sum of a whole vector. */
  public static double sum(double[] x) {
    return sum(x, 0, x.length);
  }
}

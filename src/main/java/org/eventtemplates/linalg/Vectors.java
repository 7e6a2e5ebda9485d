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
   * Adds {@code weights[k] * rows[k]}, for k from {@code first} up to {@code end}, to part of y.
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

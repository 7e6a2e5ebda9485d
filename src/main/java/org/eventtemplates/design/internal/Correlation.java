package org.eventtemplates.design.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Fourier;

/**
 * Adds Σᵢ u[i]·x[i + k] to out[k] by Fourier transforms, with x zero beyond its ends. The longer of
 * u and out is cut into blocks, which go two to a transform, as its real and imaginary parts.
 */
public final class Correlation {
  /** The direct multiply-adds that take as long as one point of one stage of a transform. */
  private static final double STAGE_COST = 4;

  private Correlation() {}

  /** Whether this is quicker than a direct sum of so many products. */
  public static boolean pays(long products, int inputs, int outputs) {
    if (products < 1 << 13) {
      return false;
    }
    int size = size(inputs, outputs);
    int step = size - Math.min(inputs, outputs) + 1;
    double transforms = 1 + 2 * Math.ceil(Math.max(inputs, outputs) / (2.0 * step));
    return products > STAGE_COST * transforms * size * Integer.numberOfTrailingZeros(size);
  }

  /** Adds Σᵢ u[i]·x[shift + i + k] to {@code out[at + k]}, for k below {@code count}. */
  public static void add(double[] u, double[] x, int shift, double[] out, int at, int count) {
    if (u.length >= count) {
      addLongSum(u, x, shift, out, at, count);
    } else {
      addShortSums(u, x, shift, out, at, count);
    }
  }

  private static int size(int inputs, int outputs) {
    int shorter = Math.min(inputs, outputs);
    return Fourier.size(Math.min(4 * shorter, shorter + (Math.max(inputs, outputs) + 1) / 2));
  }

  /** The real part of conj(u₁ + i·u₂)·(x₁ + i·x₂) is the sum over both blocks. */
  private static void addLongSum(
      double[] u, double[] x, int shift, double[] out, int at, int count) {
    int size = size(u.length, count);
    int step = size - count + 1;
    double[][] left = Dense.zeros(2, size);
    double[][] right = Dense.zeros(2, size);
    double[][] total = Dense.zeros(2, size);
    for (int from = 0; from < u.length; from += 2 * step) {
      transform(u, from, step, step, left);
      transform(x, shift + from, step, size, right);
      addProducts(left, right, total);
    }
    Fourier.undoShuffled(total);
    for (int k = 0; k < count; k++) {
      out[at + k] += total[0][k];
    }
  }

  private static void addShortSums(
      double[] u, double[] x, int shift, double[] out, int at, int count) {
    int size = size(u.length, count);
    int step = size - u.length + 1;
    double[][] left = Dense.zeros(2, size);
    double[][] right = Dense.zeros(2, size);
    transform(u, 0, u.length, u.length, left);
    for (int from = 0; from < count; from += 2 * step) {
      transform(x, shift + from, step, size, right);
      double[][] pair = Dense.zeros(2, size);
      addProducts(left, right, pair);
      Fourier.undoShuffled(pair);
      for (int half = 0, first = from; half < 2; half++, first += step) {
        for (int k = 0; k < Math.min(step, count - first); k++) {
          out[at + first + k] += pair[half][k];
        }
      }
    }
  }

  /** Transforms two blocks of {@code length} values that start {@code step} apart. */
  static void transform(double[] x, int from, int step, int length, double[][] pair) {
    for (int half = 0; half < 2; half++) {
      int origin = from + half * step;
      int low = Math.max(0, -origin);
      int high = Math.min(length, x.length - origin);
      Arrays.fill(pair[half], 0);
      if (low < high) {
        System.arraycopy(x, origin + low, pair[half], low, high - low);
      }
    }
    Fourier.toShuffled(pair[0], pair[1]);
  }

  /** Adds conj(a)·b. */
  static void addProducts(double[][] a, double[][] b, double[][] total) {
    addProducts(total[0], a[0], b[0], 1, a[1], b[1]);
    addProducts(total[1], a[0], b[1], -1, a[1], b[0]);
  }

  private static void addProducts(
      double[] y, double[] a, double[] b, double sign, double[] c, double[] d) {
    for (int i = 0; i < y.length; i++) {
      y[i] += a[i] * b[i] + sign * c[i] * d[i];
    }
  }
}

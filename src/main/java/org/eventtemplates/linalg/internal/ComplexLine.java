package org.eventtemplates.linalg.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Fourier;
import org.eventtemplates.linalg.Vectors;

/** A complex sequence, or its transform with the frequencies in no particular order. */
final class ComplexLine {
  final double[] re;
  final double[] im;

  ComplexLine(int size) {
    re = new double[size];
    im = new double[size];
  }

  static ComplexLine[] many(int count, int size) {
    ComplexLine[] lines = new ComplexLine[count];
    Arrays.setAll(lines, i -> new ComplexLine(size));
    return lines;
  }

  void clear() {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
  }

  void scale(double factor) {
    Vectors.scale(re, factor, 0, re.length);
    Vectors.scale(im, factor, 0, im.length);
  }

  /** Multiplies by another line, or with a sign of −1 by its conjugate. */
  void turn(ComplexLine by, double sign) {
    turn(re, im, by.re, by.im, sign);
  }

  private static void turn(double[] re, double[] im, double[] cos, double[] sin, double sign) {
    for (int j = 0; j < re.length; j++) {
      double real = re[j];
      double imaginary = im[j];
      double c = cos[j];
      double s = sign * sin[j];
      re[j] = real * c - imaginary * s;
      im[j] = real * s + imaginary * c;
    }
  }

  void forward() {
    Fourier.toShuffled(re, im);
  }

  /** Undoes {@link #forward}, but for a factor of the size. */
  void back() {
    Fourier.fromShuffled(re, im);
  }

  /** Adds a·b, the transform of their convolution. */
  void addProduct(ComplexLine a, ComplexLine b) {
    addDifference(re, a.re, b.re, a.im, b.im);
    addSum(im, a.re, b.im, a.im, b.re);
  }

  /** Adds conj(a)·b, the transform of s ↦ Σᵢ conj(a[i])·b[i + s]. */
  void addCorrelation(ComplexLine a, ComplexLine b) {
    addSum(re, a.re, b.re, a.im, b.im);
    addDifference(im, a.re, b.im, a.im, b.re);
  }

  private static void addSum(double[] y, double[] a, double[] b, double[] c, double[] d) {
    for (int j = 0; j < y.length; j++) {
      y[j] += a[j] * b[j] + c[j] * d[j];
    }
  }

  private static void addDifference(double[] y, double[] a, double[] b, double[] c, double[] d) {
    for (int j = 0; j < y.length; j++) {
      y[j] += a[j] * b[j] - c[j] * d[j];
    }
  }
}

package org.eventtemplates.estimate.search.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/**
 * Coordinates for a set of kernels. A kernel is a sum of differences of rising order, and each
 * coordinate is the inverse hyperbolic sine of one weight: linear near 0 and logarithmic far from
 * it. The narrow valleys of the risk, which curve in the taps, are nearly straight in these.
 */
final class KernelFamily {
  /** The norm, in units, that kernels level off at. Beyond it rounding starts to lose A. */
  static final double BOUND = 2.5e5;

  private final double[][] basis;
  private final double unit;

  private KernelFamily(double[][] basis, double unit) {
    this.basis = basis;
    this.unit = unit;
  }

  /** The multiples of one kernel. */
  static KernelFamily multiplesOf(double[] kernel, double unit) {
    return new KernelFamily(new double[][] {kernel}, unit);
  }

  /** The kernels of a length that read the same both ways; the first weight is the gain at 0 Hz. */
  static KernelFamily symmetric(int length, double unit) {
    double[][] basis = new double[(length + 1) / 2][];
    double[] difference = length % 2 == 1 ? new double[] {1} : new double[] {0.5, 0.5};
    for (int k = 0; k < basis.length; k++) {
      basis[k] = centred(difference, length);
      difference = convolve(difference, new double[] {-1, 2, -1});
    }
    return new KernelFamily(basis, unit);
  }

  /** All kernels of a length: the symmetric ones, then the antisymmetric ones. */
  static KernelFamily free(int length, double unit) {
    double[][] basis = Arrays.copyOf(symmetric(length, unit).basis, length);
    double[] difference = length % 2 == 1 ? new double[] {-0.5, 0, 0.5} : new double[] {-1, 1};
    for (int k = (length + 1) / 2; k < length; k++) {
      basis[k] = centred(difference, length);
      difference = convolve(difference, new double[] {-1, 2, -1});
    }
    return new KernelFamily(basis, unit);
  }

  int taps() {
    return basis[0].length;
  }

  /** The kernel at some coordinates. */
  double[] kernel(double[] coordinates) {
    double[] taps = new double[basis[0].length];
    for (int k = 0; k < basis.length; k++) {
      Vectors.add(
          taps, Math.sinh(Math.max(-40, Math.min(40, coordinates[k]))), basis[k], 0, taps.length);
    }
    Vectors.scale(
        taps, unit / Math.sqrt(1 + Vectors.dot(taps, taps) / (BOUND * BOUND)), 0, taps.length);
    return taps;
  }

  /** The coordinates of the family's kernel that is nearest to the one given. */
  double[] coordinates(double[] kernel) {
    double[] taps = kernel.clone();
    double room = Math.max(0.01, 1 - Vectors.dot(taps, taps) / (unit * unit * BOUND * BOUND));
    Vectors.scale(taps, 1 / (unit * Math.sqrt(room)), 0, taps.length);
    DMatrixRMaj weights = new DMatrixRMaj(basis.length, 1);
    CommonOps_DDRM.solve(new DMatrixRMaj(Dense.transpose(basis)), new DMatrixRMaj(taps), weights);
    return Arrays.stream(weights.data).map(KernelFamily::coordinate).toArray();
  }

  /** The coordinate of a weight, which is in units. */
  static double coordinate(double weight) {
    return Math.copySign(Math.log(Math.abs(weight) + Math.sqrt(weight * weight + 1)), weight);
  }

  /** The full convolution of two kernels. */
  static double[] convolve(double[] a, double[] b) {
    double[] out = new double[a.length + b.length - 1];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        out[i + j] += a[i] * b[j];
      }
    }
    return out;
  }

  private static double[] centred(double[] taps, int length) {
    double[] out = new double[length];
    System.arraycopy(taps, 0, out, (length - taps.length) / 2, taps.length);
    return out;
  }
}

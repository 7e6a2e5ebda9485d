package org.eventtemplates.linalg;

import java.util.Arrays;
import org.eventtemplates.internal.Internal;

/**
 * The matrix Γ that convolves each block of a vector with a kernel, keeping only the outputs whose
 * taps all lie inside the block, and its square S = Γᵀ·Γ.
 */
@Internal
public final class ValidConvolution {
  private final double[] kernel;
  private final int[] lengths;
  private final int size;

  /** The convolution with a kernel over blocks of these lengths. */
  public ValidConvolution(double[] kernel, int[] lengths) {
    this.kernel = kernel.clone();
    this.lengths = lengths.clone();
    this.size = Arrays.stream(lengths).sum();
  }

  /** The number of taps. */
  public int taps() {
    return kernel.length;
  }

  /** The number of rows of Γ, which is its rank unless the kernel is zero. */
  public int rows() {
    return Arrays.stream(lengths).map(length -> Math.max(0, length - kernel.length + 1)).sum();
  }

  /** An upper bound on the norm of S. */
  public double norm() {
    double sum = Arrays.stream(kernel).map(Math::abs).sum();
    return sum * sum;
  }

  /** The product Γ·x. */
  public double[][] apply(double[][] x) {
    int columns = Dense.columns(x);
    double[][] out = Dense.zeros(rows(), columns);
    forEachRow(
        (row, first) -> {
          for (int k = 0; k < kernel.length; k++) {
            Vectors.add(out[row], kernel[k], x[first + k], 0, columns);
          }
        });
    return out;
  }

  /** The product S·x, through Γ·x, which loses far fewer digits for a smooth x than S itself. */
  public double[][] applySquare(double[][] x) {
    int columns = Dense.columns(x);
    double[][] inner = apply(x);
    double[][] out = Dense.zeros(size, columns);
    forEachRow(
        (row, first) -> {
          for (int k = 0; k < kernel.length; k++) {
            Vectors.add(out[first + k], kernel[k], inner[row], 0, columns);
          }
        });
    return out;
  }

  /** S as a band: {@code band[i][k]} is entry (i, i + k). */
  public double[][] band() {
    double[][] band = Dense.zeros(size, kernel.length);
    forEachRow(
        (row, first) -> {
          for (int j = 0; j < kernel.length; j++) {
            for (int k = j; k < kernel.length; k++) {
              band[first + j][k - j] += kernel[j] * kernel[k];
            }
          }
        });
    return band;
  }

  /** Adds S to a dense matrix. */
  public void addSquareTo(double[][] a) {
    double[][] band = band();
    for (int i = 0; i < size; i++) {
      a[i][i] += band[i][0];
      for (int k = 1; k < Math.min(kernel.length, size - i); k++) {
        a[i][i + k] += band[i][k];
        a[i + k][i] += band[i][k];
      }
    }
  }

  /** The entry of S at this distance from the diagonal, away from the ends of a block. */
  public double autocorrelation(int lag) {
    double sum = 0;
    for (int k = Math.abs(lag); k < kernel.length; k++) {
      sum += kernel[k] * kernel[k - Math.abs(lag)];
    }
    return sum;
  }

  /**
   * The rows u of the full convolution that stick out of a block, so that S is the Toeplitz matrix
   * of {@link #autocorrelation} less uᵀ·u. No block may be shorter than the kernel.
   */
  public double[][] corners() {
    double[][] out = Dense.zeros(2 * (kernel.length - 1) * lengths.length, size);
    int row = 0;
    int start = 0;
    for (int length : lengths) {
      for (int inside = 1; inside < kernel.length; inside++) {
        System.arraycopy(kernel, kernel.length - inside, out[row++], start, inside);
        System.arraycopy(kernel, 0, out[row++], start + length - inside, inside);
      }
      start += length;
    }
    return out;
  }

  private void forEachRow(RowAction action) {
    int row = 0;
    int start = 0;
    for (int length : lengths) {
      for (int first = start; first + kernel.length <= start + length; first++) {
        action.accept(row++, first);
      }
      start += length;
    }
  }

  private interface RowAction {
    void accept(int row, int firstColumn);
  }
}

package org.eventtemplates.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  /**
   * The lines of a block Toeplitz matrix, with the {@link #autocorrelation} added to each block.
   */
  public double[][][] addedTo(double[][][] lines) {
    double[][][] sum = new double[lines.length][][];
    for (int m = 0; m < sum.length; m++) {
      sum[m] = lines[m].clone();
      sum[m][m] = lines[m][m].clone();
      for (int lag = 1 - kernel.length; lag < kernel.length; lag++) {
        sum[m][m][sum[m][m].length / 2 + lag] += autocorrelation(lag);
      }
    }
    return sum;
  }

  /**
   * Pairs of rows u and v such that S without each block's first lag, less S without its last, is Σ
   * u·uᵀ − v·vᵀ over all lags but the last. Each v is a whole row of Γ.
   */
  public double[][] shiftedEnds() {
    List<double[]> rows = new ArrayList<>();
    int start = 0;
    for (int length : lengths) {
      if (kernel.length > 1 && length >= kernel.length) {
        double[][] pair = Dense.zeros(2, size);
        System.arraycopy(kernel, 1, pair[0], start, kernel.length - 1);
        System.arraycopy(kernel, 0, pair[1], start + length - kernel.length, kernel.length);
        rows.addAll(Arrays.asList(pair));
      }
      start += length;
    }
    return rows.toArray(new double[0][]);
  }

  /** Adds S times each of some vectors to the matching one of {@code out}, and returns that. */
  public double[][] addSquares(double[][] vectors, double[][] out) {
    for (int v = 0; v < vectors.length && norm() > 0; v++) {
      double[] x = vectors[v];
      double[] y = out[v];
      int start = 0;
      for (int length : lengths) {
        double[] inner = new double[length];
        double[] spare = new double[length];
        int count = length - kernel.length + 1;
        for (int k = 0; k < kernel.length && count > 0; k++) {
          System.arraycopy(x, start + k, spare, 0, count);
          Vectors.add(inner, kernel[k], spare, 0, count);
        }
        for (int k = 0; k < kernel.length; k++) {
          for (int i = 0; i < count; i++) {
            y[start + k + i] += kernel[k] * inner[i];
          }
        }
        start += length;
      }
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

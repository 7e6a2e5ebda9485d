package org.eventtemplates.estimate.search.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Fourier;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.linalg.internal.BlockMatrix;
import org.eventtemplates.linalg.internal.CosineTransform;

/**
 * What slow noise adds at a window's free ends. There its modes are far from independent, as they
 * all share the noise at the last lag. The terms' mean block of A⁻¹·W is taken as the nearest sum
 * of a Toeplitz and a Hankel matrix; the second holds what the last lags take up from beyond.
 */
final class EdgeNoise {
  /** The rounds of fitting each of the two to what the other leaves. */
  private static final int ROUNDS = 12;

  /** The longest window for which a product with a matrix is quicker than three transforms. */
  private static final int LONGEST_STORED = 512;

  private final int length;
  private final CosineTransform transform;

  /** The transforms of the two matrices' lines, with the frequencies shuffled. */
  private final double[] toeplitz;

  private final double[][] hankel;

  /** The block's diagonal in the cosine basis. */
  private final double[] diagonal;

  /**
   * For a short window, the matrix less that diagonal, among the even and among the odd cosines.
   * Its upper triangle is added to the lower, and each four rows end with the last one's diagonal.
   */
  private final double[][][] stored;

  /** For the sums over the blocks of A⁻¹·W, times a noise variance. */
  EdgeNoise(BlockMatrix.LineSums[][] sums, double variance) {
    length = sums[0][0].along.length;
    transform = new CosineTransform(length);
    double[] along = new double[length];
    double[] across = new double[2 * length - 1];
    for (int m = 0; m < sums.length; m++) {
      Vectors.add(along, variance / sums.length, sums[m][m].along, 0, along.length);
      Vectors.add(across, variance / sums.length, sums[m][m].across, 0, across.length);
    }
    diagonal = transform.diagonal(along, across);
    toeplitz = new double[Fourier.shuffledSize(across.length)];
    hankel = new double[2][toeplitz.length];
    for (int round = 0; round < ROUNDS; round++) {
      fitToeplitz(along);
      fitHankel(across);
    }
    stored = length > LONGEST_STORED ? null : new double[][][] {amongCosines(0), amongCosines(1)};
    for (int lag = 1; lag < length; lag++) {
      toeplitz[toeplitz.length - lag] = toeplitz[lag];
    }
    Fourier.toShuffled(toeplitz, new double[toeplitz.length]);
    Fourier.toShuffled(hankel[0], hankel[1]);
  }

  /**
   * The cosines of one parity are even or odd about the middle, so half a window describes them.
   */
  private double[][] amongCosines(int parity) {
    int half = (length + 1) / 2;
    int sign = 1 - 2 * parity;
    double[][] folded = Dense.zeros(half, half);
    for (int a = 0; a < half; a++) {
      for (int b = 0; b < half; b++) {
        int mirrorA = length - 1 - a;
        int mirrorB = length - 1 - b;
        folded[a][b] =
            entry(a, b) + entry(mirrorA, mirrorB) + sign * (entry(a, mirrorB) + entry(mirrorA, b));
      }
    }
    double[] wave = new double[4 * length];
    Arrays.setAll(wave, i -> Math.cos(Math.PI * i / (2 * length)));
    double[][] cosines = Dense.zeros((length + 1 - parity) / 2, half);
    for (int i = 0; i < cosines.length; i++) {
      int k = 2 * i + parity;
      double scale = CosineTransform.scale(k, length);
      for (int a = 0; a < half; a++) {
        // The middle lag is its own mirror image.
        cosines[i][a] = scale * wave[k * (2 * a + 1) % wave.length] / (2 * a + 1 == length ? 2 : 1);
      }
    }
    double[][] out =
        Dense.symmetricProduct(Dense.multiply(cosines, folded), Dense.transpose(cosines));
    for (int i = 0; i < out.length; i++) {
      out[i] = Arrays.copyOf(Arrays.copyOf(out[i], i + 1), Math.min(out.length, (i | 3) + 1));
      Vectors.scale(out[i], 2, 0, i);
      out[i][i] -= diagonal[2 * i + parity];
    }
    return out;
  }

  private double entry(int a, int b) {
    return toeplitz[Math.abs(a - b)] + hankel[0][a + b];
  }

  /** The block's quadratic form for a curve of cosines of one parity, less its diagonal's. */
  double beyondDiagonal(double[] coefficients, int parity) {
    if (stored == null) {
      return byTransforms(coefficients);
    }
    double[] own = new double[stored[parity].length];
    for (int i = 0; i < own.length; i++) {
      own[i] = coefficients[2 * i + parity];
    }
    double[] image = new double[own.length];
    for (int i = 0; i < own.length; i += 4) {
      int end = Math.min(own.length, i + 4);
      Vectors.combine(image, own, stored[parity], i, end, 0, end);
    }
    return Vectors.dot(image, own);
  }

  /** The same for a window of any length. */
  double byTransforms(double[] coefficients) {
    double[] re = Arrays.copyOf(transform.curve(coefficients), toeplitz.length);
    double[] im = new double[re.length];
    Fourier.toShuffled(re, im);
    double sum = 0;
    for (int i = 0; i < re.length; i++) {
      sum +=
          re[i] * re[i] * (toeplitz[i] + hankel[0][i])
              + im[i] * im[i] * (toeplitz[i] - hankel[0][i])
              + 2 * re[i] * im[i] * hankel[1][i];
    }
    double[] squares = Vectors.multiply(new double[length], coefficients, coefficients);
    return sum / re.length - Vectors.dot(squares, diagonal);
  }

  /** The diagonal at a lag meets every other antidiagonal, from that lag to as far from the end. */
  private void fitToeplitz(double[] along) {
    double[] met = new double[2];
    for (int lag = length - 1; lag >= 0; lag--) {
      met[lag % 2] += hankel[0][lag] + (lag == length - 1 ? 0 : hankel[0][2 * length - 2 - lag]);
      toeplitz[lag] = (along[lag] / (lag == 0 ? 1 : 2) - met[lag % 2]) / (length - lag);
    }
  }

  private void fitHankel(double[] across) {
    double[] met = new double[2];
    for (int line = 0; line < length; line++) {
      met[line % 2] += (line == 0 ? 1 : 2) * toeplitz[line];
      for (int at : new int[] {line, 2 * length - 2 - line}) {
        hankel[0][at] = (across[at] - met[line % 2]) / (line + 1);
      }
    }
  }
}

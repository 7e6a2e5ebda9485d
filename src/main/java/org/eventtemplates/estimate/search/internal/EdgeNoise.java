package org.eventtemplates.estimate.search.internal;

import java.util.Arrays;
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

  private final int length;
  private final CosineTransform transform;

  /** The transforms of the two matrices' lines, with the frequencies shuffled. */
  private final double[] toeplitz;

  private final double[][] hankel;

  /** The block's diagonal in the cosine basis. */
  private final double[] diagonal;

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
    for (int lag = 1; lag < length; lag++) {
      toeplitz[toeplitz.length - lag] = toeplitz[lag];
    }
    Fourier.toShuffled(toeplitz, new double[toeplitz.length]);
    Fourier.toShuffled(hankel[0], hankel[1]);
  }

  /** The block's quadratic form for a curve with these coefficients, less its diagonal's. */
  double beyondDiagonal(double[] coefficients) {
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

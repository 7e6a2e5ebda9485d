package org.eventtemplates.estimate.search.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Fourier;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.linalg.internal.BlockMatrix;
import org.eventtemplates.linalg.internal.SineTransform;

/**
 * What slow noise adds at a window's free ends. There its sine modes are far from independent, as
 * they all share the noise at the last lag. The terms' mean block of A⁻¹·W is taken as Toeplitz.
 */
final class EdgeNoise {
  private final int length;
  private final SineTransform transform;

  /** The block's spectrum, with the frequencies shuffled, and its diagonal in the sine basis. */
  private final double[] spectrum;

  private final double[] diagonal;

  /** For the sums over the blocks of A⁻¹·W, times a noise variance. */
  EdgeNoise(BlockMatrix.LineSums[][] sums, double variance) {
    length = sums[0][0].along.length;
    transform = new SineTransform(length + 1);
    spectrum = new double[Fourier.size(2 * length - 1)];
    for (int m = 0; m < sums.length; m++) {
      for (int lag = 0; lag < length; lag++) {
        double mean = variance * sums[m][m].along[lag] / (length - lag) / sums.length / 2;
        spectrum[lag] += mean;
        spectrum[(spectrum.length - lag) % spectrum.length] += mean;
      }
    }
    double[] folded = new double[length + 2];
    for (int lag = 0; lag < length; lag++) {
      double count = lag == 0 ? 1 : 2;
      folded[lag] += count * (length - lag) * spectrum[lag];
      for (int line = lag; line < 2 * length - 1 - lag; line += 2) {
        folded[Math.min(line + 2, 2 * length - line)] -= count * spectrum[lag];
      }
    }
    diagonal = Arrays.copyOfRange(transform.cosines(folded), 1, length + 1);
    Vectors.scale(diagonal, 1.0 / (length + 1), 0, length);
    Fourier.toShuffled(spectrum, new double[spectrum.length]);
  }

  /** The block's quadratic form for a curve with these sine coefficients, less its diagonal's. */
  double beyondDiagonal(double[] sines) {
    double[] re = Arrays.copyOf(transform.sines(sines), spectrum.length);
    double[] im = new double[spectrum.length];
    Fourier.toShuffled(re, im);
    Vectors.addProducts(Vectors.multiply(re, re, re), im, im, 0, re.length);
    return Vectors.dot(re, spectrum) / spectrum.length
        - Vectors.dot(Vectors.multiply(new double[length], sines, sines), diagonal);
  }
}

package org.eventtemplates.estimate.search.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;

/**
 * The risk's ingredients for M terms of one length L, in the basis of the discrete sine transform.
 * There a Toeplitz block is close to diagonal, so only the M × M coupling between the terms at each
 * frequency is kept, and that is diagonalized. Mode {@code k * M + j} has frequency k.
 */
final class SineModes {
  final int terms;
  final int length;

  /** The mode's eigenvalue of A. */
  final double[] gram;

  /** The variance of the mode's least-squares value, summed over channels. */
  final double[] noise;

  /** The mode's least-squares value in each channel, and its sum of squares. */
  final double[][] ols;

  final double[] energy;

  /** How each mode mixes the terms. */
  final double[][] mixes;

  /** Takes the terms that start at these rows. */
  SineModes(Loss risk, double[][] inverse, int[] offsets, int length) {
    this.terms = offsets.length;
    this.length = length;
    double[][][] matrices = {risk.system.matrix(), inverse, risk.ratio};
    double[][] cosines = table(length, length + 2, 0, Math.PI / 2, 1.0 / (length + 1));
    double[][][][] blocks = new double[matrices.length][][][];
    Parallel.forEach(
        matrices.length, i -> blocks[i] = atEachFrequency(matrices[i], offsets, cosines));
    double[][] sines = table(length, length, 1, 0, Math.sqrt(2.0 / (length + 1)));
    double[][][] spectra = new double[terms][][];
    for (int m = 0; m < terms; m++) {
      spectra[m] =
          Dense.multiplySymmetric(
              sines, Arrays.copyOfRange(risk.ols, offsets[m], offsets[m] + length));
    }
    int count = terms * length;
    gram = new double[count];
    noise = new double[count];
    energy = new double[count];
    ols = Dense.zeros(count, Dense.columns(risk.ols));
    mixes = new double[count][];
    for (int k = 0; k < length; k++) {
      SymmetricEigen eigen = SymmetricEigen.of(blocks[0][k]);
      for (int j = 0; j < terms; j++) {
        int i = k * terms + j;
        mixes[i] = eigen.rows()[j];
        gram[i] = Math.max(eigen.values()[j], 1e-9 * risk.system.scale());
        noise[i] = risk.noise * form(blocks[1][k], mixes[i]) * form(blocks[2][k], mixes[i]);
        for (int m = 0; m < terms; m++) {
          Vectors.add(ols[i], mixes[i][m], spectra[m][k], 0, ols[i].length);
        }
        energy[i] = Vectors.dot(ols[i], ols[i]);
      }
    }
  }

  /** The frequency of index k, in radians per sample. */
  double frequency(int k) {
    return Math.PI * (k + 1) / (length + 1);
  }

  private static double form(double[][] matrix, double[] vector) {
    double sum = 0;
    for (int m = 0; m < vector.length; m++) {
      sum += vector[m] * Vectors.dot(matrix[m], vector);
    }
    return Math.max(0, sum);
  }

  /** {@code gain}·sin(frequency(k)·(first + j) + phase), as [k][j]. */
  private double[][] table(int rows, int columns, int first, double phase, double gain) {
    double[] wave = new double[2 * (length + 1)];
    Arrays.setAll(wave, i -> gain * Math.sin(Math.PI * i / (length + 1) + phase));
    double[][] out = Dense.zeros(rows, columns);
    for (int k = 0; k < rows; k++) {
      for (int j = 0, at = first * (k + 1); j < columns; j++) {
        out[k][j] = wave[at];
        at += at + k + 1 < wave.length ? k + 1 : k + 1 - wave.length;
      }
    }
    return out;
  }

  /**
   * The diagonal of each block of a symmetric matrix in the sine basis, as [k][m][n]. A product of
   * two sines is a difference of cosines, so the sums along diagonals and antidiagonals are enough.
   */
  private double[][][] atEachFrequency(double[][] matrix, int[] offsets, double[][] cosines) {
    double[][][] out = new double[length][terms][terms];
    for (int m = 0; m < terms; m++) {
      for (int n = 0; n <= m; n++) {
        double[] folded = fold(matrix, offsets[m], offsets[n]);
        for (int k = 0; k < length; k++) {
          out[k][m][n] = Vectors.dot(cosines[k], folded);
          out[k][n][m] = out[k][m][n];
        }
      }
    }
    return out;
  }

  private double[] fold(double[][] matrix, int top, int left) {
    double[] along = new double[2 * length];
    double[] across = new double[2 * length];
    double[] spare = new double[2 * length];
    for (int a = 0; a < length; a++) {
      System.arraycopy(matrix[top + a], left, spare, length - a, length);
      Vectors.add(along, 1, spare, length - a, 2 * length - a);
      System.arraycopy(matrix[top + a], left, spare, a, length);
      Vectors.add(across, 1, spare, a, a + length);
    }
    double[] folded = new double[length + 2];
    for (int i = 0; i < 2 * length; i++) {
      folded[Math.abs(i - length)] += along[i];
      folded[Math.min(i + 2, 2 * length - i)] -= across[i];
    }
    return folded;
  }
}

package org.eventtemplates.estimate.search.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.linalg.internal.BlockMatrix;
import org.eventtemplates.linalg.internal.CosineTransform;

/**
 * The risk's ingredients for M terms of one length L, in the basis of the discrete cosine
 * transform. There a Toeplitz block is close to diagonal, so only the M × M coupling between the
 * terms at each frequency is kept, and that is diagonalized. Mode {@code k * M + j} has frequency
 * k.
 */
final class CosineModes {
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

  /** What the diagonal leaves out of the noise. */
  final EdgeNoise edgeNoise;

  /** Takes the terms that start at these rows. */
  CosineModes(Loss risk, BlockMatrix inverse, int[] offsets, int length) {
    this.terms = offsets.length;
    this.length = length;
    BlockMatrix[] matrices = {risk.ratio, inverse, risk.system.solver().blocks()};
    double[][][][] blocks = new double[matrices.length][][][];
    BlockMatrix.LineSums[][][] sums = new BlockMatrix.LineSums[matrices.length][][];
    Parallel.forEach(
        matrices.length,
        i -> {
          sums[i] = matrices[i].lineSums(offsets, length);
          blocks[2 - i] = atEachFrequency(sums[i]);
        });
    edgeNoise = new EdgeNoise(sums[0], risk.noise);
    double[][][] spectra = new double[terms][][];
    CosineTransform transform = new CosineTransform(length);
    Parallel.forEach(
        terms,
        m -> {
          double[][] waves =
              Dense.transpose(Arrays.copyOfRange(risk.ols, offsets[m], offsets[m] + length));
          Arrays.setAll(waves, c -> transform.coefficients(waves[c]));
          spectra[m] = Dense.transpose(waves);
        });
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
    return Math.PI * k / length;
  }

  private static double form(double[][] matrix, double[] vector) {
    double sum = 0;
    for (int m = 0; m < vector.length; m++) {
      sum += vector[m] * Vectors.dot(matrix[m], vector);
    }
    return Math.max(0, sum);
  }

  /** The diagonal of each block of a symmetric matrix in the cosine basis, as [k][m][n]. */
  private double[][][] atEachFrequency(BlockMatrix.LineSums[][] sums) {
    double[][][] out = new double[length][terms][terms];
    CosineTransform transform = new CosineTransform(length);
    for (int m = 0; m < terms; m++) {
      for (int n = 0; n <= m; n++) {
        double[] diagonal = transform.diagonal(sums[m][n].along, sums[m][n].across);
        for (int k = 0; k < length; k++) {
          out[k][m][n] = diagonal[k];
          out[k][n][m] = out[k][m][n];
        }
      }
    }
    return out;
  }
}

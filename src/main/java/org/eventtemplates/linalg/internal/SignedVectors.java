package org.eventtemplates.linalg.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/** A symmetric matrix of low rank, Σ sign·v·vᵀ. */
final class SignedVectors {
  final double[][] vectors;
  final double[] signs;

  SignedVectors(double[][] vectors, double[] signs) {
    this.vectors = vectors;
    this.signs = signs;
  }

  /** The sum of this matrix and another. */
  SignedVectors plus(SignedVectors other) {
    double[] all = Arrays.copyOf(signs, signs.length + other.signs.length);
    System.arraycopy(other.signs, 0, all, signs.length, other.signs.length);
    return new SignedVectors(join(vectors, other.vectors), all);
  }

  /** Adds to each of {@code out} a multiple of this matrix times the matching one of x. */
  void addTimes(double[][] out, double factor, double[][] x) {
    addCombinations(out, factor, products(x, vectors));
  }

  /** Adds {@code factor}·Σₖ weights[j][k]·signₖ·vₖ to each {@code out[j]}; spoils the weights. */
  void addCombinations(double[][] out, double factor, double[][] weights) {
    for (double[] row : weights) {
      Vectors.multiply(row, row, signs);
    }
    Dense.addProduct(out, factor, weights, vectors);
  }

  /** The inner product of each of a with each of b. */
  static double[][] products(double[][] a, double[][] b) {
    double[][] out = Dense.zeros(a.length, b.length);
    Dense.addInnerProducts(out, a, b, Dense.columns(a));
    return out;
  }

  static double[][] join(double[][] a, double[][] b) {
    double[][] all = Arrays.copyOf(a, a.length + b.length);
    System.arraycopy(b, 0, all, a.length, b.length);
    return all;
  }
}

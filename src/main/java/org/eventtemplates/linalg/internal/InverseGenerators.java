package org.eventtemplates.linalg.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;

/**
 * The displacements of an inverse G and of its products with a noise matrix W, from one solve for
 * each edge and two for each block.
 *
 * <p>Leaving out the first lags of a matrix takes a term K₀ of low rank off its inverse, and
 * leaving out the last takes K₁. The two smaller matrices differ only by their edges, so by
 * Woodbury's identity their inverses differ by a third such term K₂. Hence G − Z·G·Zᵀ = K₀ − Z·(K₁
 * + K₂)·Zᵀ. And G·W·G is minus the derivative of G as W is added to the matrix, so its displacement
 * is minus the derivative of that sum.
 */
final class InverseGenerators {
  private final LagBlocks blocks;
  private final StructuredInverse solver;
  private final SignedVectors edges;
  private final SignedVectors first;
  private final SignedVectors last;
  private final SignedVectors between;

  /** How the vectors of {@link #between} mix the solutions for the edges. */
  private final double[][] edgeMix;

  /** For the inverse of a matrix with these edges. */
  InverseGenerators(LagBlocks blocks, SignedVectors edges, StructuredInverse solver) {
    this.blocks = blocks;
    this.edges = edges;
    this.solver = solver;
    first = border(blocks.firsts());
    last = border(blocks.lasts());
    double[][] solved = solver.refinedTimesEach(edges.vectors);
    last.addTimes(solved, -1, edges.vectors);
    Arrays.setAll(solved, j -> blocks.withoutLasts(solved[j]));
    // A strong penalty's edge all but cancels its sign. In the form 2·vᵀ·y − yᵀ·(A + S)·y, the
    // error of the solution y enters only as its square.
    double[][] twice = solver.matrixTimesEach(solved);
    Dense.scale(twice, -1);
    Dense.add(twice, 2, edges.vectors);
    double[][] capacitance = SignedVectors.products(twice, solved);
    for (int j = 0; j < solved.length; j++) {
      capacitance[j][j] += edges.signs[j];
    }
    SignedVectors root = inverseRoot(capacitance, 1);
    edgeMix = root.vectors;
    between = new SignedVectors(Dense.multiply(edgeMix, solved), root.signs);
  }

  /** G itself. */
  ShiftedProducts inverse() {
    ShiftedProducts out = new ShiftedProducts(blocks);
    out.add(1, first, 0);
    out.add(-1, last.plus(between), 1);
    return out;
  }

  /** G·W·G, for a W whose edges are the first of this matrix's. */
  ShiftedProducts sandwich(ShiftChange noise) {
    ShiftedProducts out = new ShiftedProducts(blocks);
    for (SignedVectors term : new SignedVectors[] {first, last, between}) {
      double[][] weighted = noise.products().timesEach(term.vectors);
      double[][] pushed = term == between ? lessPartners(weighted, noise) : weighted;
      double[][] change = term == between ? solveWithout(last, pushed) : solver.timesEach(pushed);
      double[][] inner = Dense.copy(weighted);
      Dense.add(inner, -2, pushed);
      term.addTimes(change, 0.5, inner);
      int shift = term == first ? 0 : 1;
      for (int j = 0; j < change.length; j++) {
        out.addBoth((1 - 2 * shift) * term.signs[j], term.vectors[j], change[j], shift);
      }
    }
    return out;
  }

  /** G·W, for a W with the same edges as this matrix. */
  ShiftedProducts ratio(ShiftChange noise) {
    ShiftedProducts out = new ShiftedProducts(blocks);
    addBorder(out, noise, first, noise.firstColumns, blocks.firsts(), 0);
    addBorder(out, noise, last, noise.lastColumns, blocks.lasts(), 1);
    double[][] pushed = lessPartners(noise.products().timesEach(between.vectors), noise);
    for (int j = 0; j < pushed.length; j++) {
      out.add(-between.signs[j], between.vectors[j], blocks.withoutLasts(pushed[j]), 1);
    }
    double[][] solved = solveWithout(last.plus(between), noise.partners());
    for (int j = 0; j < solved.length; j++) {
      out.add(edges.signs[j], solved[j], edges.vectors[j], 1);
    }
    return out;
  }

  /** Adds what G·W loses with the first lags, or with a shift of 1 takes off that for the last. */
  private void addBorder(
      ShiftedProducts out,
      ShiftChange noise,
      SignedVectors border,
      double[][] columns,
      double[][] units,
      int shift) {
    double[][] weighted = noise.products().timesEach(border.vectors);
    double[][] solved = solveWithout(border, columns);
    int sign = 1 - 2 * shift;
    for (int m = 0; m < units.length; m++) {
      out.add(sign * border.signs[m], border.vectors[m], weighted[m], shift);
      out.add(sign, solved[m], units[m], shift);
    }
  }

  private double[][] lessPartners(double[][] weighted, ShiftChange noise) {
    double[][] out = Dense.copy(weighted);
    Dense.addProduct(out, -1, edgeMix, noise.partners());
    return out;
  }

  private double[][] solveWithout(SignedVectors term, double[][] vectors) {
    double[][] solved = solver.timesEach(vectors);
    term.addTimes(solved, -1, vectors);
    return solved;
  }

  /** What G loses when the lags of some unit vectors are left out. */
  private SignedVectors border(double[][] units) {
    double[][] solved = solver.timesEach(units);
    SignedVectors root = inverseRoot(SignedVectors.products(units, solved), Double.MIN_NORMAL);
    return new SignedVectors(Dense.multiply(root.vectors, solved), root.signs);
  }

  /** The inverse of a small symmetric matrix, balanced by those diagonal entries that are large. */
  private static SignedVectors inverseRoot(double[][] matrix, double large) {
    if (matrix.length == 0) {
      return new SignedVectors(matrix, new double[0]);
    }
    Dense.symmetrize(matrix);
    double[] scales = new double[matrix.length];
    Arrays.setAll(scales, j -> 1 / Math.sqrt(Math.max(large, Math.abs(matrix[j][j]))));
    for (int j = 0; j < matrix.length; j++) {
      Vectors.scale(Vectors.multiply(matrix[j], matrix[j], scales), scales[j], 0, scales.length);
    }
    SymmetricEigen eigen = SymmetricEigen.of(matrix);
    for (int j = 0; j < matrix.length; j++) {
      Vectors.multiply(eigen.rows()[j], eigen.rows()[j], scales);
      Vectors.scale(eigen.rows()[j], 1 / Math.sqrt(Math.abs(eigen.values()[j])), 0, matrix.length);
    }
    return new SignedVectors(
        eigen.rows(), Arrays.stream(eigen.values()).map(Math::signum).toArray());
  }
}

package org.eventtemplates.linalg.internal;

import java.util.Arrays;
import java.util.Optional;
import org.eventtemplates.linalg.BlockToeplitz;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.ValidConvolution;
import org.eventtemplates.linalg.Vectors;

/**
 * The inverse that A + S would have if no row of the design were lost and all windows were as long
 * as the longest. That matrix is block Toeplitz, less a few rows for the kernel's corners and the
 * drift.
 */
final class NearestToeplitz {
  /** Ever larger shares of those rows that are left in, if rounding loses definiteness without. */
  private static final double[] SLACKS = {0, 1e-9, 1e-7, 1e-5, 1e-3, 1};

  private final LagBlocks blocks;
  private final LagBlocks padded;
  private final ShiftedProducts toeplitz;
  private final double[][] removed;

  /** Where each removed row is not zero, as {from, to}. */
  private final int[][] supports;

  private final double[][] solved;
  private double[][] capacitanceInverse;

  private NearestToeplitz(
      LagBlocks blocks, LagBlocks padded, double[][] generators, double[][] removed) {
    this.blocks = blocks;
    this.padded = padded;
    this.removed = removed;
    toeplitz = new ShiftedProducts(padded);
    for (int k = 0; k < generators.length; k++) {
      int shift = 2 * k < generators.length ? 0 : 1;
      toeplitz.add(1 - 2 * shift, generators[k], generators[k], shift);
    }
    supports = Arrays.stream(removed).map(NearestToeplitz::support).toArray(int[][]::new);
    solved = toeplitz.timesEach(removed);
  }

  /** The inverse for some lines, a kernel and rows of drift; empty if it is not definite. */
  static Optional<NearestToeplitz> of(
      LagBlocks blocks, LagBlocks padded, double[][][] lines, double[] kernel, double[][] drift) {
    ValidConvolution penalty = new ValidConvolution(kernel, padded.lengths);
    double[][] removed =
        SignedVectors.join(
            penalty.corners(),
            Arrays.stream(drift).map(row -> blocks.resized(row, padded)).toArray(double[][]::new));
    return BlockToeplitz.generators(penalty.addedTo(lines))
        .map(generators -> new NearestToeplitz(blocks, padded, generators, removed))
        .filter(NearestToeplitz::downdate);
  }

  /** The products with one or two vectors. */
  double[][] timesPair(double[][] pair) {
    double[][] wide = new double[pair.length][];
    Arrays.setAll(wide, k -> blocks.resized(pair[k], padded));
    double[][] out = toeplitz.timesPair(wide);
    for (int k = 0; k < out.length; k++) {
      double[] weights = new double[removed.length];
      Vectors.combine(
          weights, project(out[k]), capacitanceInverse, 0, weights.length, 0, weights.length);
      Vectors.combine(out[k], weights, solved, 0, weights.length, 0, padded.size);
      out[k] = padded.resized(out[k], blocks);
    }
    return out;
  }

  private boolean downdate() {
    double[][] taken = Arrays.stream(solved).map(this::project).toArray(double[][]::new);
    Dense.symmetrize(taken);
    for (double slack : SLACKS) {
      double[][] capacitance = Dense.identity(removed.length);
      Dense.add(capacitance, -1 / (1 + slack), taken);
      Optional<Cholesky> factor = Cholesky.inPlace(capacitance);
      if (factor.isPresent()) {
        capacitanceInverse = factor.get().inverse();
        Dense.scale(capacitanceInverse, 1 / (1 + slack));
        return true;
      }
    }
    return false;
  }

  private double[] project(double[] x) {
    double[] out = new double[removed.length];
    Arrays.setAll(out, j -> Vectors.dot(removed[j], x, supports[j][0], supports[j][1]));
    return out;
  }

  private static int[] support(double[] row) {
    int from = 0;
    int to = row.length;
    while (from < to && row[from] == 0) {
      from++;
    }
    while (from < to && row[to - 1] == 0) {
      to--;
    }
    return new int[] {from, to};
  }
}

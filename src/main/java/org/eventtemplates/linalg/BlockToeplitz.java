package org.eventtemplates.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.eventtemplates.internal.Internal;

/**
 * The inverse of a positive definite matrix made of M × M Toeplitz blocks of size L, in O(M³·L²)
 * operations: Whittle's multichannel Levinson recursion gives the forward and backward predictors,
 * and the inverse follows from those. Rounding errors grow faster with the condition number than
 * Cholesky's do, so callers check the result.
 */
@Internal
public final class BlockToeplitz {
  private final int blocks;
  private final int length;

  /** Rows of predictor coefficients, with the block index fastest. */
  private double[][] forward;

  private double[][] backward;
  private double[][] forwardError;
  private double[][] backwardError;

  private BlockToeplitz(int blocks, int length) {
    this.blocks = blocks;
    this.length = length;
  }

  /**
   * Inverts a matrix; empty if it is not positive definite.
   *
   * @param lines {@code lines[m][n][L - 1 + a - b]} is the entry at row m·L + a and column n·L + b
   */
  public static Optional<Inverse> invert(double[][][] lines) {
    return generators(lines).map(ToeplitzInverse::new);
  }

  /** The 2M rows g for which the inverse G has G − Z·G·Zᵀ = Σ ±g·gᵀ, the first half with a plus. */
  public static Optional<double[][]> generators(double[][][] lines) {
    BlockToeplitz solver = new BlockToeplitz(lines.length, (lines[0][0].length + 1) / 2);
    return solver.predict(lines) ? solver.generators() : Optional.empty();
  }

  private boolean predict(double[][][] lines) {
    int size = blocks * length;
    forward = Dense.zeros(blocks, size);
    backward = Dense.zeros(blocks, size);
    forwardError = Dense.zeros(blocks, blocks);
    double[][] reversed = Dense.zeros(blocks, size);
    for (int m = 0; m < blocks; m++) {
      forward[m][m] = 1;
      backward[m][m] = 1;
      for (int n = 0; n < blocks; n++) {
        forwardError[m][n] = lines[m][n][length - 1];
        for (int a = 0; a < length; a++) {
          reversed[n][a * blocks + m] = lines[m][n][a];
        }
      }
    }
    backwardError = Dense.copy(forwardError);
    double[][] saved = Dense.zeros(blocks, size);
    for (int order = 1; order < length; order++) {
      Parallel.pulse();
      int known = order * blocks;
      for (int n = 0; n < blocks; n++) {
        System.arraycopy(reversed[n], size - blocks - known, saved[n], 0, known);
      }
      double[][] mismatch = Dense.zeros(blocks, blocks);
      Dense.addInnerProducts(mismatch, forward, saved, known);
      Dense.scale(mismatch, -1);
      if (!extend(mismatch, known, saved)) {
        return false;
      }
    }
    return true;
  }

  /** Raises both predictors by one order. */
  private boolean extend(double[][] mismatch, int known, double[][] saved) {
    Optional<Cholesky> front = Cholesky.of(forwardError);
    Optional<Cholesky> back = Cholesky.of(backwardError);
    if (!front.isPresent() || !back.isPresent()) {
      return false;
    }
    double[][] flipped = Dense.transpose(mismatch);
    double[][] forwardGain = Dense.transpose(back.get().solve(flipped));
    double[][] backwardGain = Dense.transpose(front.get().solve(mismatch));
    for (int m = 0; m < blocks; m++) {
      System.arraycopy(backward[m], 0, backward[m], blocks, known);
      Arrays.fill(backward[m], 0, blocks, 0);
      System.arraycopy(forward[m], 0, saved[m], 0, known);
    }
    for (int m = 0; m < blocks; m++) {
      Vectors.combine(forward[m], forwardGain[m], backward, 0, blocks, blocks, known + blocks);
    }
    for (int m = 0; m < blocks; m++) {
      Vectors.combine(backward[m], backwardGain[m], saved, 0, blocks, 0, known);
    }
    Dense.addProduct(forwardError, -1, forwardGain, flipped);
    Dense.addProduct(backwardError, -1, backwardGain, mismatch);
    return true;
  }

  private Optional<double[][]> generators() {
    Optional<Cholesky> front = Cholesky.of(forwardError);
    Optional<Cholesky> back = Cholesky.of(backwardError);
    if (!front.isPresent() || !back.isPresent()) {
      return Optional.empty();
    }
    int size = blocks * length;
    double[][] plus = front.get().whiten(forward);
    double[][] minus = back.get().whiten(backward);
    double[][] generators = Dense.zeros(2 * blocks, size);
    for (int k = 0; k < blocks; k++) {
      for (int i = 0; i < size; i++) {
        int interleaved = i % length * blocks + i / length;
        generators[k][i] = plus[k][interleaved];
        generators[blocks + k][i] = i % length == 0 ? 0 : minus[k][interleaved - blocks];
      }
    }
    return Optional.of(generators);
  }
}

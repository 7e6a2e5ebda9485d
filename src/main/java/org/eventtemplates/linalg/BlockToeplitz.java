package org.eventtemplates.linalg;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Internal;

/**
 * The inverse of a positive definite matrix made of M × M Toeplitz blocks of size L, in O(M³·L²)
 * operations: Whittle's multichannel Levinson recursion gives the forward and backward predictors,
 * and the inverse follows from those. Rounding errors grow faster with the condition number than
 * Cholesky's do, so callers check the result.
 */
@Internal
public final class BlockToeplitz {
  /** How many products of whole rows take as long as one that is looked up by its index. */
  private static final int LOOKUP_COST = 4;

  /** The values of both predictors that stay in cache while they are extended. */
  private static final int TILE = 1 << 14;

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

  /** M rows f and then M rows b, for which the inverse G has G − Z·G·Zᵀ = Σ f·fᵀ − Z·b·bᵀ·Zᵀ. */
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
    int[][] entries = new int[blocks][];
    Arrays.setAll(
        entries, n -> IntStream.range(0, size - blocks).filter(i -> reversed[n][i] != 0).toArray());
    // Events that seldom overlap leave most of the lines empty.
    boolean sparse =
        LOOKUP_COST * Arrays.stream(entries).mapToLong(own -> own.length).sum()
            < (long) blocks * size;
    for (int order = 1; order < length; order++) {
      Parallel.pulse();
      int known = order * blocks;
      int first = size - blocks - known;
      double[][] mismatch = Dense.zeros(blocks, blocks);
      if (sparse) {
        for (int m = 0; m < blocks; m++) {
          for (int n = 0; n < blocks; n++) {
            mismatch[m][n] = sparseDot(forward[m], reversed[n], entries[n], first);
          }
        }
      } else {
        for (int n = 0; n < blocks; n++) {
          System.arraycopy(reversed[n], first, saved[n], 0, known);
        }
        Dense.addInnerProducts(mismatch, forward, saved, known);
      }
      Dense.scale(mismatch, -1);
      if (!extend(mismatch, known, saved)) {
        return false;
      }
    }
    return true;
  }

  /** The inner product of x with a line from some place on, given where the line is not zero. */
  private static double sparseDot(double[] x, double[] line, int[] entries, int first) {
    double sum = 0;
    for (int k = entries.length - 1; k >= 0 && entries[k] >= first; k--) {
      sum += x[entries[k] - first] * line[entries[k]];
    }
    return sum;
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
    }
    int width = known + blocks;
    int tiles = (int) Math.max(1, Math.min(width / 256, 2L * blocks * width / TILE));
    Dense.pieces(
        tiles,
        2L * blocks * blocks * width,
        tile -> {
          int from = (int) ((long) tile * width / tiles);
          int to = (int) ((tile + 1L) * width / tiles);
          for (int m = 0; m < blocks; m++) {
            System.arraycopy(forward[m], from, saved[m], from, to - from);
          }
          Dense.combine(forward, 0, forwardGain, backward, 0, blocks, from, to);
          Dense.combine(backward, 0, backwardGain, saved, 0, blocks, from, to);
        });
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
        generators[blocks + k][i] = minus[k][interleaved];
      }
    }
    return Optional.of(generators);
  }
}

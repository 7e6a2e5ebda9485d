package org.eventtemplates.linalg.internal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Fourier;
import org.eventtemplates.linalg.Parallel;

/**
 * How a vector is cut into a block of lags for each term, and the shift Z that moves each block one
 * lag on.
 */
public final class LagBlocks {
  final int[] lengths;
  final int[] offsets;
  final int size;
  final int longest;

  private final int[] blockOf;
  private CyclicTransforms transforms;

  /** Blocks of these lengths, one after another. */
  public LagBlocks(int[] lengths) {
    this.lengths = lengths.clone();
    size = Arrays.stream(lengths).sum();
    longest = Arrays.stream(lengths).max().orElse(0);

    offsets = new int[lengths.length];
    blockOf = new int[size];
    for (int m = 1; m < lengths.length; m++) {
      offsets[m] = offsets[m - 1] + lengths[m - 1];
      Arrays.fill(blockOf, offsets[m], offsets[m] + lengths[m], m);
    }
  }

  /** The product Z·x. */
  double[] later(double[] x) {
    double[] out = new double[size];
    for (int m = 0; m < lengths.length; m++) {
      System.arraycopy(x, offsets[m], out, offsets[m] + 1, lengths[m] - 1);
    }
    return out;
  }

  /** A copy with 0 at each block's last lag. */
  double[] withoutLasts(double[] x) {
    return earlier(later(x));
  }

  /** The product Zᵀ·x. */
  double[] earlier(double[] x) {
    double[] out = new double[size];
    for (int m = 0; m < lengths.length; m++) {
      System.arraycopy(x, offsets[m] + 1, out, offsets[m], lengths[m] - 1);
    }
    return out;
  }

  /** The place of an index in its block. */
  int lag(int index) {
    return index - offsets[blockOf[index]];
  }

  int block(int index) {
    return blockOf[index];
  }

  /** The unit vector at each block's first lag. */
  double[][] firsts() {
    double[][] units = Dense.zeros(lengths.length, size);
    for (int m = 0; m < units.length; m++) {
      units[m][offsets[m]] = 1;
    }
    return units;
  }

  /** The unit vector at each block's last lag. */
  double[][] lasts() {
    double[][] units = Dense.zeros(lengths.length, size);
    for (int m = 0; m < units.length; m++) {
      units[m][offsets[m] + lengths[m] - 1] = 1;
    }
    return units;
  }

  /** The same number of blocks, each as long as the longest. */
  LagBlocks padded() {
    int[] equal = new int[lengths.length];
    Arrays.fill(equal, longest);
    return Arrays.equals(equal, lengths) ? this : new LagBlocks(equal);
  }

  /** A vector with its blocks cut, or filled with zeros, to the lengths of others. */
  double[] resized(double[] x, LagBlocks others) {
    if (others == this) {
      return x;
    }
    double[] out = new double[others.size];
    for (int m = 0; m < lengths.length; m++) {
      System.arraycopy(
          x, offsets[m], out, others.offsets[m], Math.min(lengths[m], others.lengths[m]));
    }
    return out;
  }

  /** The length of the blocks' transforms, which leaves room for one shift. */
  public int period() {
    return Fourier.shuffledSize(longest + 1);
  }

  synchronized CyclicTransforms transforms() {
    transforms = transforms == null ? new CyclicTransforms(this) : transforms;
    return transforms;
  }

  /** Maps any number of vectors, two at a time and in parallel. */
  static double[][] inPairs(double[][] vectors, UnaryOperator<double[][]> map) {
    double[][] out = new double[vectors.length][];
    Parallel.forEach(
        (vectors.length + 1) / 2,
        k -> {
          double[][] pair = Arrays.copyOfRange(vectors, 2 * k, Math.min(vectors.length, 2 * k + 2));
          System.arraycopy(map.apply(pair), 0, out, 2 * k, pair.length);
        });
    return out;
  }

  /** The same for the columns of a matrix. */
  static double[][] byColumns(double[][] matrix, UnaryOperator<double[][]> map) {
    return Dense.columns(matrix) == 0
        ? Dense.copy(matrix)
        : Dense.transpose(inPairs(Dense.transpose(matrix), map));
  }
}

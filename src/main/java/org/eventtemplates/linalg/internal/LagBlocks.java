package org.eventtemplates.linalg.internal;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.UnaryOperator;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Fourier;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * How a vector is cut into a block of lags for each term, and the shift Z that moves each block one
 * lag on. Products go by Fourier transform, two real vectors at a time as one complex one.
 */
public final class LagBlocks {
  final int[] lengths;
  final int[] offsets;
  final int size;
  final int longest;

  /** The length of a transform in which no two lags meet by wrapping round. */
  final int period;

  private final int[] blockOf;
  private final Queue<Workspace> spare = new ConcurrentLinkedQueue<>();

  /** Blocks of these lengths, one after another. */
  public LagBlocks(int[] lengths) {
    this.lengths = lengths.clone();
    size = Arrays.stream(lengths).sum();
    longest = Arrays.stream(lengths).max().orElse(0);
    period = Fourier.size(2 * longest - 1);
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

  /** The transform of each block of a real vector. */
  ComplexLine[] transform(double[] x) {
    ComplexLine[] out = ComplexLine.many(lengths.length, period);
    transform(new double[][] {x}, new double[] {1}, out);
    return out;
  }

  /** The same for one or two vectors, each over its norm; the second is the imaginary part. */
  void transform(double[][] pair, double[] norms, ComplexLine[] out) {
    for (int m = 0; m < lengths.length; m++) {
      out[m].clearFrom(0);
      for (int k = 0; k < pair.length; k++) {
        double[] part = k == 0 ? out[m].re : out[m].im;
        System.arraycopy(pair[k], offsets[m], part, 0, lengths[m]);
        Vectors.scale(part, norms[k] > 0 ? 1 / norms[k] : 0, 0, lengths[m]);
      }
      out[m].forward();
    }
  }

  /** Sends one or two vectors through a real linear map of their blocks' transforms. */
  double[][] filter(double[][] pair, Filter filter) {
    Workspace room = spare.poll();
    room = room == null ? new Workspace() : room;
    // At the same size, neither vector drowns in the other's rounding.
    double[] norms = norms(pair);
    transform(pair, norms, room.in);
    for (ComplexLine line : room.out) {
      line.clearFrom(0);
    }
    filter.add(room.in, room.out, room.line);
    double[][] out = Dense.zeros(pair.length, size);
    for (int m = 0; m < lengths.length; m++) {
      room.out[m].back();
      for (int k = 0; k < pair.length; k++) {
        System.arraycopy(
            k == 0 ? room.out[m].re : room.out[m].im, 0, out[k], offsets[m], lengths[m]);
      }
    }
    spare.add(room);
    for (int k = 0; k < pair.length; k++) {
      Vectors.scale(out[k], norms[k] / period, 0, size);
    }
    return out;
  }

  static double[] norms(double[][] vectors) {
    double[] norms = new double[vectors.length];
    Arrays.setAll(norms, k -> Math.sqrt(Vectors.dot(vectors[k], vectors[k])));
    return norms;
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

  /** A linear map between the transforms of two vectors' blocks. */
  interface Filter {
    /** Adds the image of {@code in} to {@code out}; {@code spare} is room to work. */
    void add(ComplexLine[] in, ComplexLine[] out, ComplexLine spare);
  }

  private final class Workspace {
    private final ComplexLine[] in = ComplexLine.many(lengths.length, period);
    private final ComplexLine[] out = ComplexLine.many(lengths.length, period);
    private final ComplexLine line = new ComplexLine(period);
  }
}

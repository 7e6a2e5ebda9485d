package org.eventtemplates.linalg.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.linalg.BandedInverse;
import org.eventtemplates.linalg.BlockToeplitz;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Inverse;
import org.eventtemplates.linalg.Pseudoinverse;
import org.eventtemplates.linalg.Stationary;
import org.eventtemplates.linalg.ValidConvolution;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.linalg.Woodbury;

/**
 * Works with a stored A. Without overlap A + S is banded, and with whole windows block Toeplitz,
 * apart from a term of low rank. Each inverse made that way is checked, and replaced by a dense one
 * if it lost digits.
 */
public final class DenseSolver implements GramSolver {
  /** Eigenvalues of A up to this share of its largest diagonal entry count as zero. */
  private static final double SINGULAR = 1e-10;

  private static final double[] NO_PENALTY = {0};

  private final int[] lengths;
  private final double[][] matrix;
  private final double[][] drift;
  private final double[] diagonal;
  private final boolean banded;
  private final double[][][] lines;
  private final double[][] probe;
  private final double[][] nullSpace;
  private final Inverse unpenalised;

  /**
   * A solver that takes over the matrix Dᵀ·D, and takes driftᵀ·drift off it.
   *
   * @param toeplitz the lines of its blocks if they are Toeplitz and of one size; otherwise null
   */
  public DenseSolver(int[] lengths, double[][] matrix, double[][][] toeplitz, double[][] drift) {
    this.lengths = lengths.clone();
    this.matrix = matrix;
    this.drift = drift;
    int size = matrix.length;
    diagonal = IntStream.range(0, size).mapToDouble(i -> matrix[i][i]).toArray();
    boolean lowRank = drift.length <= size / 8;
    banded =
        lowRank
            && IntStream.range(0, size).allMatch(i -> Vectors.dot(matrix[i], matrix[i], 0, i) == 0);
    // The recursion's cost grows with the cube of the number of terms.
    lines = lowRank && lengths[0] >= 8 * lengths.length ? toeplitz : null;
    Dense.addProduct(matrix, -1, Dense.transpose(drift), drift);
    SplittableRandom random = new SplittableRandom(0);
    probe =
        Stream.generate(() -> new double[] {random.nextDouble() - 0.4})
            .limit(size)
            .toArray(double[][]::new);
    double largest = Arrays.stream(diagonal).max().orElse(1);
    Optional<Inverse> regular =
        regular(new ValidConvolution(NO_PENALTY, lengths))
            .filter(inverse -> largest * norm(inverse.times(probe)) < SUSPECT * norm(probe));
    if (regular.isPresent()) {
      nullSpace = new double[0][];
      unpenalised = banded ? regular.get() : Inverse.of(regular.get().matrix());
    } else {
      Pseudoinverse pseudo = new Pseudoinverse(matrix, SINGULAR * largest);
      nullSpace = pseudo.nullSpace();
      unpenalised = Inverse.of(pseudo.matrix());
    }
  }

  @Override
  public double[][] matrix() {
    return matrix;
  }

  @Override
  public double scale() {
    return Vectors.sum(diagonal) / diagonal.length;
  }

  @Override
  public double[][] nullSpace() {
    return nullSpace;
  }

  @Override
  public Inverse inverse() {
    return unpenalised;
  }

  private ValidConvolution penalty(double[] kernel) {
    return new ValidConvolution(kernel, lengths);
  }

  @Override
  public Optional<Inverse> inverse(double[] kernel) {
    ValidConvolution penalty = penalty(kernel);

    if (nullSpace.length == 0) {
      return regular(penalty);
    }
    double[][] unsettled = unsettled(penalty);
    return Cholesky.inPlace(completed(penalty, unsettled))
        .map(
            factor -> {
              double[][] inverse = factor.inverse();
              Dense.addProduct(inverse, -1 / scale(), Dense.transpose(unsettled), unsettled);
              return Inverse.of(inverse);
            });
  }

  /** A + S, made invertible without changing its action on any template that A or S settles. */
  public double[][] completed(ValidConvolution penalty) {
    return completed(penalty, unsettled(penalty));
  }

  @Override
  public double[][] solve(double[] kernel, Inverse inverse, double[][] b) {
    if (Dense.columns(b) > b.length) {
      return Dense.multiply(solve(kernel, inverse, Dense.identity(b.length)), b);
    }
    ValidConvolution penalty = penalty(kernel);
    double[][] x = inverse.times(b);
    for (double left = error(penalty, inverse), rate = left;
        left > 1e-13 && rate < 0.1;
        left *= rate) {
      Dense.add(x, -1, inverse.times(excess(penalty, x, b)));
    }
    return x;
  }

  @Override
  public boolean losesDigits(double[] kernel) {
    return penalty(kernel).norm() > HUGE * scale();
  }

  @Override
  public double[][] times(double[][] x) {
    if (!banded) {
      return Dense.multiplySymmetric(matrix, x);
    }
    double[][] out = Dense.copy(x);
    for (int i = 0; i < out.length; i++) {
      Vectors.scale(out[i], diagonal[i], 0, out[i].length);
    }
    Dense.addProduct(out, -1, Dense.transpose(drift), Dense.multiply(drift, x));
    return out;
  }

  @Override
  public double cost(int columns) {
    double size = matrix.length;
    return inversionCost() + size * size * columns + 2e4 * size;
  }

  @Override
  public double bytes() {
    return 24.0 * matrix.length * matrix.length;
  }

  @Override
  public BlockMatrix blocks() {
    return new DenseSymmetric(matrix);
  }

  @Override
  public BlockMatrix inverseBlocks() {
    return new DenseSymmetric(unpenalised.matrix());
  }

  @Override
  public double squaredNorm() {
    return Dense.inner(matrix, matrix);
  }

  @Override
  public NoiseGram withNoise(
      Stationary covariance, Supplier<double[][]> stored, Supplier<ShiftChange> shifted) {
    double[][] noise = stored.get();
    return new NoiseGram() {
      private BlockMatrix ratio;

      @Override
      public BlockMatrix matrix() {
        return new DenseSymmetric(noise);
      }

      @Override
      public synchronized BlockMatrix ratio() {
        if (ratio == null) {
          boolean cancels = covariance.reach() == 0 && nullSpace.length == 0;
          double[][] product = cancels ? Dense.identity(noise.length) : unpenalised.times(noise);
          Dense.symmetrize(product);
          ratio = new DenseSymmetric(product);
        }
        return ratio;
      }

      @Override
      public SquareMatrix sandwich(Inverse inverse) {
        return new Sandwich(inverse.matrix(), noise);
      }
    };
  }

  private double inversionCost() {
    double size = matrix.length;
    if (nullSpace.length == 0 && banded) {
      return size * size * (2.0 / lengths.length + drift.length);
    }
    return nullSpace.length == 0 && lines != null
        ? size * size * (20 * lengths.length + 2 * drift.length)
        : size * size * size / 2;
  }

  private Optional<Inverse> regular(ValidConvolution penalty) {
    // A dense inverse loses digits as S grows, and a banded one loses the same digits. Only
    // penalised solutions are refined afterwards.
    double allowed =
        penalty.norm() == 0 ? 1e-11 : 1e-8 + (banded ? 1e-14 : 1e-16) * penalty.norm() / scale();
    Optional<Inverse> fast =
        structured(penalty).filter(inverse -> error(penalty, inverse) < allowed);
    if (fast.isPresent()) {
      return fast;
    }
    return Cholesky.inPlace(completed(penalty, new double[0][]))
        .map(factor -> Inverse.of(factor.inverse()));
  }

  private Optional<Inverse> structured(ValidConvolution penalty) {
    if (banded) {
      double[][] band = penalty.band();
      for (int i = 0; i < band.length; i++) {
        band[i][0] += diagonal[i];
      }
      return BandedInverse.of(band).flatMap(base -> Woodbury.downdate(base, drift));
    }
    int length = lengths[0];
    if (lines == null || length < 4 * penalty.taps()) {
      return Optional.empty();
    }
    double[][] removed =
        Stream.concat(Arrays.stream(penalty.corners()), Arrays.stream(drift))
            .toArray(double[][]::new);
    return BlockToeplitz.invert(penalty.addedTo(lines))
        .flatMap(base -> Woodbury.downdate(base, removed));
  }

  /** The relative error of one solution, as a step of iterative refinement finds it. */
  private double error(ValidConvolution penalty, Inverse inverse) {
    double[][] x = inverse.times(probe);
    return norm(inverse.times(excess(penalty, x, probe))) / norm(x);
  }

  /** (A + S)·x − b. */
  private double[][] excess(ValidConvolution penalty, double[][] x, double[][] b) {
    double[][] out = times(x);
    Dense.add(out, 1, penalty.applySquare(x));
    Dense.add(out, -1, b);
    return out;
  }

  /** Orthonormal rows that span the templates which neither the data nor the penalty settle. */
  private double[][] unsettled(ValidConvolution penalty) {
    if (nullSpace.length == 0 || penalty.rows() == 0) {
      return nullSpace;
    }
    double[][] roughness = Dense.gram(penalty.apply(Dense.transpose(nullSpace)));
    return Dense.multiply(
        new Pseudoinverse(roughness, 1e-14 * penalty.norm()).nullSpace(), nullSpace);
  }

  private double[][] completed(ValidConvolution penalty, double[][] unsettled) {
    double[][] sum = Dense.copy(matrix);
    penalty.addSquareTo(sum);
    Dense.addProduct(sum, scale(), Dense.transpose(unsettled), unsettled);
    return sum;
  }

  private static double norm(double[][] x) {
    return Math.sqrt(Dense.inner(x, x));
  }
}

package org.eventtemplates.linalg.internal;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Inverse;
import org.eventtemplates.linalg.Stationary;
import org.eventtemplates.linalg.ValidConvolution;
import org.eventtemplates.linalg.Vectors;

/**
 * Works with A and its inverses without any P × P array. A is block Toeplitz, less the square of
 * its {@link LostRows} and of a few rows of drift.
 */
public final class StructuredSolver implements GramSolver {
  /** The error that the inverse's generators may show on a probe. */
  private static final double ALLOWED_ERROR = 1e-7;

  /** The same under a {@link #HUGE} penalty, where a stored inverse does no better. */
  private static final double ALLOWED_WHEN_HUGE = 1e-4;

  /** A search ends on one of its last kernels, whose inverse is then wanted again. */
  private static final int REMEMBERED = 6;

  /** The multiply-adds that take as long as one product of a displacement, for each lag. */
  private static final int PRODUCT_COST = 30;

  private static final int NORM_PROBES = 16;

  private final LagBlocks blocks;
  private final LagBlocks padded;
  private final ShiftChange change;
  private final double[][][] lines;
  private final ToeplitzProduct toeplitz;
  private final LostRows lost;
  private final double[][] drift;
  private final double[] probe;
  private final double[] diagonal;
  private final int rank;
  private final Deque<Recent> recent = new ArrayDeque<>();
  private StructuredInverse unpenalised;
  private SoftReference<double[][]> dense = new SoftReference<>(null);

  private StructuredSolver(
      ShiftChange change, double[][][] lines, LostRows lost, double[][] drift) {
    this.blocks = change.blocks;
    this.padded = blocks.padded();
    this.change = change;
    this.lines = lines;
    this.lost = lost;
    this.drift = drift;
    rank = 2 * lines.length + change.edges().signs.length;
    toeplitz = new ToeplitzProduct(blocks, lines);
    SplittableRandom random = new SplittableRandom(0);
    probe = new double[blocks.size];
    Arrays.setAll(probe, i -> random.nextDouble() - 0.4);
    int[] all = IntStream.range(0, blocks.size).toArray();
    diagonal = change.matrix().entries(all, all);
    for (double[] row : drift) {
      Vectors.addProducts(diagonal, row, row, 0, row.length);
    }
  }

  /**
   * A solver; empty if A is singular or too close to it for this way to keep its digits.
   *
   * @param change A, told by its edges
   * @param lines {@code lines[m][n][L - 1 + a - b]} is the Toeplitz part's entry for lag a of block
   *     m and lag b of block n, were all blocks of the longest one's length L
   */
  public static Optional<StructuredSolver> of(
      ShiftChange change, double[][][] lines, LostRows lost, double[][] drift) {
    StructuredSolver solver = new StructuredSolver(change, lines, lost, drift);
    solver.unpenalised = solver.invert(new double[] {0}).filter(solver::isSound).orElse(null);
    return solver.unpenalised == null ? Optional.empty() : Optional.of(solver);
  }

  private boolean isSound(StructuredInverse inverse) {
    double[] x = inverse.timesEach(new double[][] {probe})[0];
    return Arrays.stream(diagonal).max().orElse(1) * Vectors.norm(x) < SUSPECT * Vectors.norm(probe)
        && inverse.generatorError(probe) < ALLOWED_ERROR;
  }

  @Override
  public NoiseGram withNoise(
      Stationary covariance, Supplier<double[][]> stored, Supplier<ShiftChange> shifted) {
    ShiftChange noise = covariance.reach() == 0 ? change : shifted.get();
    return new NoiseGram() {
      private BlockMatrix ratio;

      @Override
      public BlockMatrix matrix() {
        return noise.matrix();
      }

      @Override
      public synchronized BlockMatrix ratio() {
        if (ratio == null) {
          ratio = unpenalised.generators().ratio(noise);
        }
        return ratio;
      }

      @Override
      public SquareMatrix sandwich(Inverse inverse) {
        return inverse instanceof StructuredInverse
            ? ((StructuredInverse) inverse).generators().sandwich(noise)
            : new Sandwich(inverse.matrix(), noise.products().matrix());
      }
    };
  }

  @Override
  public synchronized double[][] matrix() {
    double[][] known = dense.get();
    if (known == null) {
      known = change.products().matrix();
      Dense.symmetrize(known);
      dense = new SoftReference<>(known);
    }
    return known;
  }

  @Override
  public BlockMatrix blocks() {
    return change.matrix();
  }

  @Override
  public BlockMatrix inverseBlocks() {
    return unpenalised.generators().inverse();
  }

  /** Products with random signs find the diagonal's part exactly, and the rest on average. */
  @Override
  public double squaredNorm() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] signs = Dense.zeros(NORM_PROBES, blocks.size);
    for (double[] row : signs) {
      Arrays.setAll(row, i -> random.nextBoolean() ? 1 : -1);
    }
    double[][] images = LagBlocks.inPairs(signs, this::timesPair);
    return Dense.inner(images, images) / NORM_PROBES;
  }

  @Override
  public double scale() {
    return Vectors.sum(diagonal) / diagonal.length;
  }

  @Override
  public double[][] nullSpace() {
    return new double[0][];
  }

  @Override
  public Inverse inverse() {
    return unpenalised;
  }

  @Override
  public Optional<Inverse> inverse(double[] kernel) {
    // A kernel and its negative have the same penalty.
    double[] key = Arrays.stream(kernel).map(tap -> (kernel[0] < 0 ? -tap : tap) + 0.0).toArray();
    synchronized (recent) {
      for (Recent one : recent) {
        Inverse known = Arrays.equals(one.kernel, key) ? one.inverse.get() : null;
        if (known != null) {
          return Optional.of(known);
        }
      }
    }
    Optional<Inverse> found = invert(key).map(Inverse.class::cast);
    synchronized (recent) {
      found.ifPresent(inverse -> recent.addFirst(new Recent(key, inverse)));
      if (recent.size() > REMEMBERED) {
        recent.removeLast();
      }
    }
    return found;
  }

  @Override
  public double[][] solve(double[] kernel, Inverse inverse, double[][] b) {
    double[][] x = inverse.times(b);
    ValidConvolution penalty = new ValidConvolution(kernel, blocks.lengths);
    if (penalty.norm() > HUGE * scale()) {
      double[][] excess = penalty.applySquare(x);
      Dense.add(excess, 1, times(x));
      Dense.add(excess, -1, b);
      Dense.add(x, -1, inverse.times(excess));
    }
    return x;
  }

  @Override
  public boolean losesDigits(double[] kernel) {
    return new ValidConvolution(kernel, blocks.lengths).norm() > HUGE * scale()
        && !inverse(kernel)
            .filter(
                inverse -> ((StructuredInverse) inverse).generatorError(probe) < ALLOWED_WHEN_HUGE)
            .isPresent();
  }

  @Override
  public double[][] times(double[][] x) {
    return LagBlocks.byColumns(x, this::timesPair);
  }

  @Override
  public double cost(int columns) {
    return cost(blocks, change.edges().signs.length, lost.entries() > 0, columns);
  }

  /** The same for any blocks with some edges, where rows are lost or not. */
  public static double cost(LagBlocks blocks, int edges, boolean losesRows, int columns) {
    double terms = blocks.lengths.length;
    double rank = 2 * terms + edges;
    double product = (PRODUCT_COST + 4 * terms) * blocks.period();
    double solves = (losesRows ? 8 : 1) * (columns + rank + 6 * terms);
    return 1.5 * terms * Math.pow(terms * blocks.longest, 2)
        + product * (2 * terms * solves + 2 * rank * rank);
  }

  @Override
  public double bytes() {
    return 32.0 * blocks.period() * lines.length * (8 * lines.length + rank);
  }

  private Optional<StructuredInverse> invert(double[] kernel) {
    if (kernel.length > blocks.longest) {
      return Optional.of(unpenalised);
    }
    ValidConvolution penalty = new ValidConvolution(kernel, blocks.lengths);
    double[][] ends = penalty.shiftedEnds();
    double[] signs = new double[ends.length];
    Arrays.setAll(signs, j -> j % 2 == 0 ? 1 : -1);
    SignedVectors edges = change.edges().plus(new SignedVectors(ends, signs));
    return NearestToeplitz.of(blocks, padded, lines, kernel, drift)
        .flatMap(
            nearest ->
                StructuredInverse.of(
                    blocks,
                    pair -> penalty.addSquares(pair, timesPair(pair)),
                    hasFewLost() ? lost : new LostRows(),
                    nearest,
                    edges,
                    probe));
  }

  /** Whether a product with the lost rows is quicker than one with their edges. */
  private boolean hasFewLost() {
    return lost.entries() <= (long) PRODUCT_COST * rank * blocks.longest;
  }

  private double[][] timesPair(double[][] pair) {
    if (!hasFewLost()) {
      return change.products().timesPair(pair);
    }
    double[][] out = toeplitz.timesPair(pair);
    for (int k = 0; k < pair.length; k++) {
      lost.subtractSquare(pair[k], out[k]);
      for (double[] row : drift) {
        Vectors.add(out[k], -Vectors.dot(row, pair[k]), row, 0, row.length);
      }
    }
    return out;
  }

  private static final class Recent {
    private final double[] kernel;
    private final SoftReference<Inverse> inverse;

    Recent(double[] kernel, Inverse inverse) {
      this.kernel = kernel;
      this.inverse = new SoftReference<>(inverse);
    }
  }
}

package org.eventtemplates.linalg.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Inverse;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * An inverse that is applied by conjugate gradients, with the {@link NearestToeplitz} inverse as
 * preconditioner, or by that alone where it is exact.
 */
final class StructuredInverse implements Inverse {
  /** The relative size of the correction at which a solution is finished. */
  private static final double TOLERANCE = 2e-8;

  /** The steps within which a trial must converge. Later solves may take several times as many. */
  private static final int MOST_STEPS = 300;

  private final LagBlocks blocks;
  private final UnaryOperator<double[][]> matrix;
  private final NearestToeplitz nearest;
  private final SignedVectors edges;
  private boolean direct;
  private InverseGenerators generators;

  private StructuredInverse(
      LagBlocks blocks,
      UnaryOperator<double[][]> matrix,
      NearestToeplitz nearest,
      SignedVectors edges) {
    this.blocks = blocks;
    this.matrix = matrix;
    this.nearest = nearest;
    this.edges = edges;
  }

  /**
   * The inverse of a matrix, given as its product with one or two vectors; empty if the solve for a
   * probe does not converge.
   */
  static Optional<StructuredInverse> of(
      LagBlocks blocks,
      UnaryOperator<double[][]> matrix,
      NearestToeplitz nearest,
      SignedVectors edges,
      double[] probe) {
    StructuredInverse inverse = new StructuredInverse(blocks, matrix, nearest, edges);
    double[][] b = {probe};
    double[][] x = nearest.timesPair(b);
    double[][] excess = matrix.apply(x);
    Dense.add(excess, -1, b);
    inverse.direct = isSmall(nearest.timesPair(excess)[0], x[0]);
    return inverse.direct || inverse.iterate(b, MOST_STEPS).isPresent()
        ? Optional.of(inverse)
        : Optional.empty();
  }

  @Override
  public double[][] times(double[][] b) {
    return LagBlocks.byColumns(b, this::solvePair);
  }

  @Override
  public double traceWith(double[][] n) {
    return Dense.inner(matrix(), n);
  }

  @Override
  public double[][] matrix() {
    return generators().inverse().matrix();
  }

  /** Two threads may both make them: to wait for one that forks could leave a core idle. */
  InverseGenerators generators() {
    InverseGenerators known;
    synchronized (this) {
      known = generators;
    }
    if (known == null) {
      known = new InverseGenerators(blocks, edges, this);
      synchronized (this) {
        generators = known;
      }
    }
    return known;
  }

  /** How far the generators are from the solve for a probe, as a share of that. */
  double generatorError(double[] probe) {
    try {
      double[][] x = timesEach(new double[][] {probe});
      double size = Dense.inner(x, x);
      Dense.add(x, -1, generators().inverse().timesEach(new double[][] {probe}));
      return Math.sqrt(Dense.inner(x, x) / size);
    } catch (ArithmeticException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** The products with some vectors. */
  double[][] timesEach(double[][] vectors) {
    return LagBlocks.inPairs(vectors, this::solvePair);
  }

  /** The same for vectors that the inverse shrinks far more than it did the probe. */
  double[][] refinedTimesEach(double[][] vectors) {
    return LagBlocks.inPairs(vectors, this::refinePair);
  }

  /** The products of the matrix itself with some vectors. */
  double[][] matrixTimesEach(double[][] vectors) {
    return LagBlocks.inPairs(vectors, matrix);
  }

  private double[][] solvePair(double[][] pair) {
    return direct ? nearest.timesPair(pair) : refinePair(pair);
  }

  private double[][] refinePair(double[][] pair) {
    return iterate(pair, 5 * MOST_STEPS)
        .orElseThrow(() -> new ArithmeticException("the solution did not converge"));
  }

  private Optional<double[][]> iterate(double[][] b, int mostSteps) {
    double[][] x = Dense.zeros(b.length, blocks.size);
    double[][] residuals = Dense.copy(b);
    double[][] directions = Dense.zeros(b.length, blocks.size);
    double[] energies = new double[b.length];
    Arrays.fill(energies, 1);
    boolean[] done = new boolean[b.length];
    for (int step = 0, open = b.length; step < mostSteps; step++) {
      Parallel.pulse();
      double[][] corrections = nearest.timesPair(residuals);
      for (int k = 0; k < b.length; k++) {
        if (!done[k] && isSmall(corrections[k], x[k])) {
          Vectors.add(x[k], 1, corrections[k], 0, blocks.size);
          done[k] = true;
          open--;
        } else if (!done[k]) {
          double energy = Vectors.dot(corrections[k], residuals[k]);
          Vectors.add(corrections[k], energy / energies[k], directions[k], 0, blocks.size);
          directions[k] = corrections[k];
          energies[k] = energy;
        }
      }
      if (open == 0) {
        return Optional.of(x);
      }
      double[][] images = matrix.apply(directions);
      for (int k = 0; k < b.length; k++) {
        if (!done[k]) {
          double length = energies[k] / Vectors.dot(directions[k], images[k]);
          if (!(length > 0 && Double.isFinite(length))) {
            return Optional.empty();
          }
          Vectors.add(x[k], length, directions[k], 0, blocks.size);
          Vectors.add(residuals[k], -length, images[k], 0, blocks.size);
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isSmall(double[] correction, double[] x) {
    return Math.sqrt(Vectors.dot(correction, correction))
        <= TOLERANCE * Math.sqrt(Vectors.dot(x, x));
  }
}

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
 * preconditioner, or by that alone where it is exact. Where only lost rows part the two matrices, a
 * step needs just its product with those, as the rest undoes the preconditioner (Eisenstat).
 */
final class StructuredInverse implements Inverse {
  /** The relative size of the correction at which a solution is finished. */
  private static final double TOLERANCE = 2e-8;

  /** The preconditioner's error that no solution needs to be refined for. */
  private static final double NEGLIGIBLE = 1e-12;

  /** The size of the correction at which a residual is freed of that error. */
  private static final double NEARLY = 1e-3;

  /** The steps within which a trial must converge. Later solves may take several times as many. */
  private static final int MOST_STEPS = 300;

  private final LagBlocks blocks;
  private final UnaryOperator<double[][]> matrix;
  private final LostRows lost;
  private final NearestToeplitz nearest;
  private final SignedVectors edges;

  /** The preconditioner's relative error, as the inverse of the matrix with the lost rows. */
  private double error;

  private volatile InverseGenerators generators;

  private StructuredInverse(
      LagBlocks blocks,
      UnaryOperator<double[][]> matrix,
      LostRows lost,
      NearestToeplitz nearest,
      SignedVectors edges) {
    this.blocks = blocks;
    this.matrix = matrix;
    this.lost = lost;
    this.nearest = nearest;
    this.edges = edges;
  }

  /**
   * The inverse of a matrix, given as its product with one or two vectors; empty if the solve for a
   * probe does not converge.
   *
   * @param lost what the preconditioner has and the matrix lacks, or no rows if that is not known
   */
  static Optional<StructuredInverse> of(
      LagBlocks blocks,
      UnaryOperator<double[][]> matrix,
      LostRows lost,
      NearestToeplitz nearest,
      SignedVectors edges,
      double[] probe) {
    StructuredInverse inverse = new StructuredInverse(blocks, matrix, lost, nearest, edges);
    double[][] b = {probe};
    double[][] x = nearest.timesPair(b);
    double[][] lack = inverse.residuals(b, x);
    lost.subtractSquare(x[0], lack[0]);
    inverse.error = Vectors.norm(nearest.timesPair(lack)[0]) / Vectors.norm(x[0]);
    return inverse.isDirect(TOLERANCE) || inverse.iterate(b, MOST_STEPS).isPresent()
        ? Optional.of(inverse)
        : Optional.empty();
  }

  @Override
  public double[][] times(double[][] b) {
    return LagBlocks.byColumns(b, pair -> solvePair(pair, TOLERANCE));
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
    if (generators == null) {
      generators = new InverseGenerators(blocks, edges, this);
    }
    return generators;
  }

  /** How far the generators are from the solve for a probe, as a share of that. */
  double generatorError(double[] probe) {
    try {
      double[][] x = timesEach(new double[][] {probe});
      double size = Vectors.norm(x[0]);
      Dense.add(x, -1, generators().inverse().timesEach(new double[][] {probe}));
      return Vectors.norm(x[0]) / size;
    } catch (ArithmeticException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** The products with some vectors. */
  double[][] timesEach(double[][] vectors) {
    return LagBlocks.inPairs(vectors, pair -> solvePair(pair, TOLERANCE));
  }

  /** The same for vectors that the inverse shrinks far more than it did the probe. */
  double[][] refinedTimesEach(double[][] vectors) {
    return LagBlocks.inPairs(vectors, pair -> solvePair(pair, NEGLIGIBLE));
  }

  /** The products of the matrix itself with some vectors. */
  double[][] matrixTimesEach(double[][] vectors) {
    return LagBlocks.inPairs(vectors, matrix);
  }

  private boolean isDirect(double allowed) {
    return lost.entries() == 0 && error <= allowed;
  }

  private double[][] solvePair(double[][] pair, double allowed) {
    return isDirect(allowed)
        ? nearest.timesPair(pair)
        : iterate(pair, 5 * MOST_STEPS)
            .orElseThrow(() -> new ArithmeticException("the solution did not converge"));
  }

  private Optional<double[][]> iterate(double[][] b, int mostSteps) {
    boolean quick = lost.entries() > 0 && error <= TOLERANCE;
    boolean drifts = quick && error > NEGLIGIBLE;
    double[][] x = Dense.zeros(b.length, blocks.size);
    double[][] residuals = Dense.copy(b);
    double[][] directions = Dense.zeros(b.length, blocks.size);
    // The products of the directions with the matrix that has the lost rows.
    double[][] undone = Dense.zeros(b.length, blocks.size);
    double[] energies = new double[b.length];
    Arrays.fill(energies, 1);
    boolean[] done = new boolean[b.length];
    for (int step = 0, open = b.length; step < mostSteps; step++) {
      Parallel.pulse();
      double[][] corrections = nearest.timesPair(residuals);
      boolean near = true;
      for (int k = 0; k < b.length; k++) {
        if (done[k]) {
          continue;
        }
        double size = Vectors.norm(corrections[k]);
        double whole = Vectors.norm(x[k]);
        near &= size <= NEARLY * whole;
        if (size <= TOLERANCE * whole) {
          Vectors.add(x[k], 1, corrections[k], 0, blocks.size);
          done[k] = true;
          open--;
        } else {
          double energy = Vectors.dot(corrections[k], residuals[k]);
          Vectors.add(corrections[k], energy / energies[k], directions[k], 0, blocks.size);
          directions[k] = corrections[k];
          Vectors.scale(undone[k], energy / energies[k], 0, blocks.size);
          Vectors.add(undone[k], 1, residuals[k], 0, blocks.size);
          energies[k] = energy;
        }
      }
      if (open == 0) {
        return Optional.of(x);
      }
      double[][] images = quick ? Dense.copy(undone) : matrix.apply(directions);
      for (int k = 0; k < b.length; k++) {
        if (!done[k]) {
          if (quick) {
            lost.subtractSquare(directions[k], images[k]);
          }
          double length = energies[k] / Vectors.dot(directions[k], images[k]);
          if (!(length > 0 && Double.isFinite(length))) {
            return Optional.empty();
          }
          Vectors.add(x[k], length, directions[k], 0, blocks.size);
          Vectors.add(residuals[k], -length, images[k], 0, blocks.size);
        }
      }
      if (drifts && near) {
        residuals = residuals(b, x);
        drifts = false;
      }
    }
    return Optional.empty();
  }

  private double[][] residuals(double[][] b, double[][] x) {
    double[][] out = Dense.copy(b);
    Dense.add(out, -1, matrix.apply(x));
    return out;
  }
}

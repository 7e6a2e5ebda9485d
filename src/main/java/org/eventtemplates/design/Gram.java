package org.eventtemplates.design;

import java.util.Optional;
import java.util.function.Supplier;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.linalg.Inverse;
import org.eventtemplates.linalg.Stationary;
import org.eventtemplates.linalg.ValidConvolution;
import org.eventtemplates.linalg.internal.BlockMatrix;
import org.eventtemplates.linalg.internal.DenseSolver;
import org.eventtemplates.linalg.internal.DenseSymmetric;
import org.eventtemplates.linalg.internal.GramSolver;
import org.eventtemplates.linalg.internal.NoiseGram;
import org.eventtemplates.linalg.internal.StructuredSolver;
import org.eventtemplates.model.Monitor;

/**
 * The matrix A = Dᵀ·D with drift projected out, and the inverses G of A + S for a kernel's penalty
 * S. A large A is not stored, unless it is singular or its used samples come in very many pieces.
 */
@Internal
public final class Gram {
  /**
   * The unknowns above which the eigenvalues, and the work that follows them, take over a minute.
   */
  private static final int SLOW_WHEN_SINGULAR = 3500;

  private final Design design;
  private final GramSolver solver;

  Gram(Design design, GramSolver solver) {
    this.design = design;
    this.solver = solver;
  }

  static Gram of(Design design, Monitor monitor) {
    Optional<ShiftStructure> structure = ShiftStructure.ifQuicker(design);
    Optional<StructuredSolver> structured = structure.flatMap(ShiftStructure::solver);
    if (structured.isPresent()) {
      return new Gram(design, structured.get());
    }
    if (structure.isPresent() && design.unknowns() > SLOW_WHEN_SINGULAR) {
      HeapCheck.requireStored(design);
      monitor.warn(
          "The design is singular or nearly so, and with "
              + design.unknowns()
              + " unknowns that takes minutes to solve. Leave out types that cannot be told apart, such as one at a fixed delay from another, shorten the window, or decimate.");
    }
    return new Gram(design, stored(design));
  }

  /** Whether a design's matrices are stored even if it is regular. */
  public static boolean isStored(Design design) {
    return !ShiftStructure.ifQuicker(design).isPresent();
  }

  /** Roughly the multiply-adds of one kernel's fit and risk, before any of the work is done. */
  public static double cost(Design design, int channels) {
    double size = design.unknowns();
    int columns = Math.min(channels, design.unknowns());
    return ShiftStructure.ifQuicker(design)
        .map(structure -> structure.cost(columns))
        .orElseGet(
            () -> {
              double inversion =
                  new ShiftStructure(design).losesRows()
                      ? size / 2
                      : Math.min(size / 2, 20.0 * design.lengths().length);
              return size * size * (inversion + columns);
            });
  }

  static DenseSolver stored(Design design) {
    HeapCheck.requireStored(design);
    WeightedGram plain = new WeightedGram(design, Stationary.IDENTITY);
    return new DenseSolver(
        design.lengths(), plain.matrix(), plain.toeplitzLines(), design.driftTerms().loadings());
  }

  /** Dᵀ·Σ·D with the drift projected out of D, stored only where that is quicker. */
  public static BlockMatrix weighted(Design design, Stationary covariance) {
    return ShiftStructure.ifQuicker(design)
        .map(structure -> structure.change(covariance).matrix())
        .orElseGet(() -> new DenseSymmetric(design.gram(covariance)));
  }

  /** A in the form that it is held in. */
  public GramSolver solver() {
    return solver;
  }

  /**
   * Whether P × P arrays are at hand. If not, {@link #matrix()} and its like make them on demand.
   */
  public boolean isStored() {
    return solver instanceof DenseSolver;
  }

  /** The noise matrix W for a correlation in time, which {@code stored} gives as an array. */
  public NoiseGram withNoise(Stationary correlation, Supplier<double[][]> stored) {
    return solver.withNoise(
        correlation, stored, () -> new ShiftStructure(design).change(correlation));
  }

  /** A itself, which the caller must not change. */
  public double[][] matrix() {
    return solver.matrix();
  }

  /**
   * A typical diagonal entry: about the number of events of a type. Kernels scale with its root.
   */
  public double scale() {
    return solver.scale();
  }

  /** Orthonormal rows that span the templates that the data say nothing about; usually none. */
  public double[][] nullSpace() {
    return solver.nullSpace();
  }

  /** The inverse of A, or its pseudo-inverse. */
  public Inverse inverse() {
    return solver.inverse();
  }

  /** The (pseudo-)inverse of A + S; empty if the kernel is so large that rounding loses A. */
  public Optional<Inverse> inverse(double[] kernel) {
    return penalty(kernel).norm() == 0 ? Optional.of(inverse()) : solver.inverse(kernel);
  }

  /** Solves (A + S)·x = b with that matrix's inverse, refining x where rounding has cost digits. */
  public double[][] solve(double[] kernel, Inverse inverse, double[][] b) {
    return solver.solve(kernel, inverse, b);
  }

  /** Whether a kernel is so large that its inverse is better made by {@link #solve}. */
  public boolean losesDigits(double[] kernel) {
    return solver.losesDigits(kernel);
  }

  /** The product A·x. */
  public double[][] times(double[][] x) {
    return solver.times(x);
  }

  /** Roughly the multiply-adds of one {@link #inverse(double[])} and its trace with a matrix. */
  public double cost() {
    return solver.cost(0);
  }

  /** The penalty of a kernel on this design's terms. */
  ValidConvolution penalty(double[] kernel) {
    return new ValidConvolution(kernel, design.lengths());
  }

  /** A + S, made invertible without changing its action on any template that A or S settles. */
  double[][] completed(ValidConvolution penalty) {
    // Only a stored matrix can be singular.
    return ((DenseSolver) solver).completed(penalty);
  }
}

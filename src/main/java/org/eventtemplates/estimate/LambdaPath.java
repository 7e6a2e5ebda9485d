package org.eventtemplates.estimate;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.search.internal.PathPoint;
import org.eventtemplates.estimate.search.internal.SolvedPoint;
import org.eventtemplates.estimate.search.internal.SpectralPoint;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.ValidConvolution;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Monitor;

/**
 * The fits for every λ, and a global search along them. A stored A is decomposed once, which makes
 * every λ cheap; otherwise each takes its own solves.
 */
final class LambdaPath {
  /** The step in ln λ. A mode goes from kept to lost over about ten of these. */
  private static final double STEP = 0.4;

  /** The step where each λ takes solves; a mode's passage still spans three. */
  private static final double SOLVED_STEP = 1.4;

  /** The accuracy in ln λ that solves can give. */
  private static final double SOLVED_TOLERANCE = 2e-6;

  /** How far, in ln λ, the search goes past the first and the last mode. */
  private static final double MARGIN = 12;

  /** Each mode's eigenvalue; null if A is not stored. */
  final double[] roughness;

  /** The residual sum of squares at λ = 0. */
  final double leastRss;

  /** The number of samples, less those spent on drift. */
  final double samples;

  /** The number of modes, and of those that the penalty sees. */
  final int modes;

  final int penalised;

  private final NormalEquations equations;
  private final Monitor monitor;
  private final double[] energy;
  private final double step;
  private final double[] ladder;
  private final double infinite;
  private final AtomicInteger solved = new AtomicInteger();

  LambdaPath(NormalEquations equations, Monitor monitor) {
    Tikhonov.requireRoom(equations.design(), 3);
    this.equations = equations;
    this.monitor = monitor;
    boolean stored = equations.system().isStored();
    roughness = stored ? equations.spectrum().roughness() : null;
    energy = stored ? equations.spectrum().energy() : null;
    leastRss = Vectors.sum(equations.rss());
    samples = equations.design().usedSamples() - equations.driftRank();
    modes = equations.rank();
    penalised =
        stored ? (int) Arrays.stream(roughness).filter(s -> s > 0).count() : penalty(1).rows();
    infinite = Tikhonov.infiniteLambda(equations);
    step = stored ? STEP : SOLVED_STEP;
    ladder = penalised == 0 ? new double[0] : ladder();
  }

  /** The λ of least score; 0 and the λ that stands for infinity are candidates. */
  double minimise(DoubleUnaryOperator score) {
    double best = 0;
    double rival = score.applyAsDouble(0);
    for (double lambda : new double[] {minimiseInside(score), infinite}) {
      double value = score.applyAsDouble(lambda);
      if (value < rival || Double.isNaN(rival) && !Double.isNaN(value)) {
        best = lambda;
        rival = value;
      }
    }
    return best;
  }

  /** The λ of the deepest local minimum inside the spectrum's range; 0 if there is none. */
  double minimiseInside(DoubleUnaryOperator score) {
    double[] values = scan(score);
    double best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 1; i + 1 < values.length; i++) {
      if (values[i] < values[i - 1] && values[i] <= values[i + 1]) {
        UnivariatePointValuePair found =
            new BrentOptimizer(1e-10, roughness == null ? SOLVED_TOLERANCE : 1e-9)
                .optimize(
                    new MaxEval(1000),
                    new UnivariateObjectiveFunction(t -> score.applyAsDouble(Math.exp(t))),
                    GoalType.MINIMIZE,
                    new SearchInterval(ladder[i] - step, ladder[i] + step));
        if (found.getValue() < least) {
          least = found.getValue();
          best = Math.exp(found.getPoint());
        }
      }
    }
    return best;
  }

  /** The λ of least score, for a score that is infinite at 0 and known by its slope in ln λ. */
  double minimiseBySlope(DoubleUnaryOperator slope) {
    double[] slopes = scan(slope);
    double best = 0;
    double least = slopes.length > 0 && slopes[0] >= 0 ? 0 : Double.POSITIVE_INFINITY;
    double value = 0;
    for (int i = 0; i + 1 < slopes.length && !Double.isNaN(slopes[i + 1]); i++) {
      double bottom = value - step / 2 * slopes[i] * slopes[i] / (slopes[i + 1] - slopes[i]);
      if (slopes[i] < 0 && slopes[i + 1] >= 0 && bottom < least) {
        least = bottom;
        best =
            Math.exp(
                new BrentSolver(SOLVED_TOLERANCE)
                    .solve(1000, t -> slope.applyAsDouble(Math.exp(t)), ladder[i], ladder[i + 1]));
      }
      value += step * (slopes[i] + slopes[i + 1]) / 2;
    }
    return value < least ? infinite : best;
  }

  /** A function of the fit at each λ; NaN where rounding leaves no fit. */
  DoubleUnaryOperator along(ToDoubleFunction<PathPoint> function) {
    return lambda -> at(lambda).map(function::applyAsDouble).orElse(Double.NaN);
  }

  private Optional<PathPoint> at(double lambda) {
    if (roughness != null) {
      return Optional.of(new SpectralPoint(roughness, energy, lambda));
    }
    monitor.progress(
        "Learning the regularizer",
        Math.min(0.99, solved.getAndIncrement() / (ladder.length + 15.0)));
    // Beyond the largest that can be solved for, a λ changes next to nothing.
    double finite = Math.min(lambda, Tikhonov.LARGEST_LAMBDA * equations.system().scale());
    return equations
        .system()
        .inverse(Tikhonov.secondDifference(Math.sqrt(finite)))
        .map(inverse -> new SolvedPoint(equations, penalty(finite), inverse));
  }

  private ValidConvolution penalty(double lambda) {
    return new ValidConvolution(
        Tikhonov.secondDifference(Math.sqrt(lambda)), equations.design().lengths());
  }

  private double[] scan(DoubleUnaryOperator function) {
    double[] values = new double[ladder.length];
    Parallel.forEach(
        values.length,
        roughness == null && equations.system().solver().allowsParallelSolves(),
        i -> values[i] = function.applyAsDouble(Math.exp(ladder[i])));
    return values;
  }

  /** Values of ln λ from one that changes nothing to one that leaves only straight lines. */
  private double[] ladder() {
    double scale = equations.system().scale();
    double roughest = roughness == null ? 16 / scale : roughness[modes - 1];
    double smoothest =
        roughness == null
            ? Tikhonov.smoothest(equations.design()) / scale
            : Arrays.stream(roughness).filter(s -> s > 0).findFirst().orElse(roughest);
    double low = -Math.log(roughest) - MARGIN;
    double high = Math.min(Math.log(Tikhonov.LARGEST_LAMBDA * scale), MARGIN - Math.log(smoothest));
    double[] out = new double[(int) Math.max(0, (high - low) / step) + 1];
    Arrays.setAll(out, i -> low + i * step);
    return out;
  }
}

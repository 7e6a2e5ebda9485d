package org.eventtemplates.estimate;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Vectors;

/**
 * The fits for every λ, in the modes of the equations' spectrum, and a global search along them.
 */
final class LambdaPath {
  /** The step in ln λ. A mode goes from kept to lost over about ten of these. */
  private static final double STEP = 0.4;

  /** How far, in ln λ, the search goes past the first and the last mode. */
  private static final double MARGIN = 12;

  final double[] roughness;
  final double[] energy;

  /** The residual sum of squares at λ = 0. */
  final double leastRss;

  /** The number of samples, less those spent on drift. */
  final double samples;

  private final double largest;
  private final double infinite;

  LambdaPath(NormalEquations equations) {
    Tikhonov.requireRoom(equations.design(), 3);
    roughness = equations.spectrum().roughness();
    energy = equations.spectrum().energy();
    leastRss = Vectors.sum(equations.rss());
    samples = equations.design().usedSamples() - equations.driftRank();
    largest = Tikhonov.LARGEST_LAMBDA * equations.system().scale();
    infinite = Tikhonov.infiniteLambda(equations);
  }

  /** The share of a mode that the penalty takes away. */
  double lost(int mode, double lambda) {
    double pressure = lambda * roughness[mode];
    return pressure / (1 + pressure);
  }

  double rss(double lambda) {
    double sum = leastRss;
    for (int i = 0; i < energy.length; i++) {
      double lost = lost(i, lambda);
      sum += lost * lost * energy[i];
    }
    return sum;
  }

  /** The λ of least score; 0 and the λ that stands for infinity are candidates. */
  double minimise(DoubleUnaryOperator score) {
    double inner = minimiseInside(score);
    double best = 0;
    for (double lambda : new double[] {inner, infinite}) {
      double value = score.applyAsDouble(lambda);
      double rival = score.applyAsDouble(best);
      best = value < rival || Double.isNaN(rival) && !Double.isNaN(value) ? lambda : best;
    }
    return best;
  }

  /** The λ of the deepest local minimum inside the spectrum's range; 0 if there is none. */
  double minimiseInside(DoubleUnaryOperator score) {
    double[] penalised = Arrays.stream(roughness).filter(s -> s > 0).toArray();
    if (penalised.length == 0) {
      return 0;
    }
    double low = -Math.log(penalised[penalised.length - 1]) - MARGIN;
    double high = Math.min(Math.log(largest), MARGIN - Math.log(penalised[0]));
    double[] values = new double[(int) Math.max(0, (high - low) / STEP) + 1];
    Arrays.setAll(values, i -> score.applyAsDouble(Math.exp(low + i * STEP)));
    double best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 1; i + 1 < values.length; i++) {
      if (values[i] < values[i - 1] && values[i] <= values[i + 1]) {
        double centre = low + i * STEP;
        UnivariatePointValuePair found =
            new BrentOptimizer(1e-10, 1e-9)
                .optimize(
                    new MaxEval(1000),
                    new UnivariateObjectiveFunction(t -> score.applyAsDouble(Math.exp(t))),
                    GoalType.MINIMIZE,
                    new SearchInterval(centre - STEP, centre + STEP));
        if (found.getValue() < least) {
          least = found.getValue();
          best = Math.exp(found.getPoint());
        }
      }
    }
    return best;
  }
}

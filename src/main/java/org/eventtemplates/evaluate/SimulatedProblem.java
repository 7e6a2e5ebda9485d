package org.eventtemplates.evaluate;

import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Estimator;
import org.eventtemplates.estimate.Estimators;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.Noise;
import org.eventtemplates.noise.NoiseModel;

/** One simulated recording, ready to be fitted as in the paper. */
final class SimulatedProblem {
  private static final int LEAST_LOG_LAMBDA = -1;
  private static final int GREATEST_LOG_LAMBDA = 8;

  private final Simulated simulated;
  private final NormalEquations equations;
  private final NoiseModel pairwise;

  SimulatedProblem(Simulated simulated) {
    this.simulated = simulated;
    Design design = Design.of(simulated.recording(), simulated.truth().terms(), Drift.NONE);
    this.equations = NormalEquations.of(design, simulated.recording().signal(), Monitor.SILENT);
    this.pairwise = Noise.pairwise(equations);
  }

  NormalEquations equations() {
    return equations;
  }

  Fit fit(Estimator estimator) {
    return fit(estimator, pairwise);
  }

  Fit fit(Estimator estimator, NoiseModel noise) {
    return estimator.fit(equations, noise, Monitor.SILENT);
  }

  double snr(Fit fit) {
    return simulated.snr(fit.values());
  }

  /** The fit with the λ that comes closest to the truth: a scan by half decades, then Brent. */
  Fit oracle() {
    double best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (double log = LEAST_LOG_LAMBDA; log <= GREATEST_LOG_LAMBDA; log += 0.5) {
      double snr = snr(smoothed(log));
      if (snr > most) {
        most = snr;
        best = log;
      }
    }
    return smoothed(
        new BrentOptimizer(1e-6, 1e-3)
            .optimize(
                new MaxEval(100),
                new UnivariateObjectiveFunction(log -> snr(smoothed(log))),
                GoalType.MAXIMIZE,
                new SearchInterval(best - 0.5, best + 0.5, best))
            .getPoint());
  }

  private Fit smoothed(double logLambda) {
    return fit(Estimators.tikhonov(Math.pow(10, logLambda)));
  }
}

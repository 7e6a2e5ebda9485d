package org.eventtemplates.estimate;

import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.search.internal.PathPoint;
import org.eventtemplates.model.Monitor;

/**
 * The greatest evidence, with λ and a white noise variance shared by all channels, and a flat prior
 * on the straight lines that the penalty does not see.
 */
final class EmpiricalBayes {
  private EmpiricalBayes() {}

  static Fit fit(NormalEquations equations, Monitor monitor) {
    LambdaPath path = new LambdaPath(equations, monitor);
    double lambda = 0;
    if (path.leastRss > 0 || path.samples <= path.modes) {
      // The determinant takes the modes, but its slope only a trace.
      lambda =
          path.roughness == null
              ? path.minimiseBySlope(path.along(point -> slope(path, point)))
              : path.minimise(l -> score(path, l));
    }
    return Tikhonov.withLambda(Method.EMPIRICAL_BAYES, equations, lambda);
  }

  /**
   * Minus twice the log evidence of a channel, with the variance profiled out, up to a constant.
   */
  private static double score(LambdaPath path, double lambda) {
    double logVolume = 0;
    for (double roughness : path.roughness) {
      logVolume += roughness == 0 ? 0 : Math.log(lambda * roughness / (1 + lambda * roughness));
    }
    double added = path.along(EmpiricalBayes::added).applyAsDouble(lambda);
    // Relative to the least RSS, the score is the same in any unit and keeps its digits.
    double misfit = path.leastRss > 0 ? Math.log1p(added / path.leastRss) : Math.log(added);
    return freedom(path) * misfit - logVolume;
  }

  /** The derivative of the score in ln λ. */
  private static double slope(LambdaPath path, PathPoint point) {
    return freedom(path) * point.penalty() / (path.leastRss + added(point))
        - (path.penalised - point.lostModes());
  }

  private static double added(PathPoint point) {
    return point.addedRss() + point.penalty();
  }

  private static double freedom(LambdaPath path) {
    return path.samples - (path.modes - path.penalised);
  }
}

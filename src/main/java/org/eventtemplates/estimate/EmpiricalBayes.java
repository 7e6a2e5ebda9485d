package org.eventtemplates.estimate;

import org.eventtemplates.design.NormalEquations;

/**
 * The greatest evidence, with λ and a white noise variance shared by all channels, and a flat prior
 * on the straight lines that the penalty does not see.
 */
final class EmpiricalBayes {
  private EmpiricalBayes() {}

  static Fit fit(NormalEquations equations) {
    LambdaPath path = new LambdaPath(equations);
    double lambda =
        path.leastRss == 0 && path.samples > path.roughness.length
            ? 0
            : path.minimise(l -> score(path, l));
    return Tikhonov.withLambda(Method.EMPIRICAL_BAYES, equations, lambda);
  }

  /**
   * Minus twice the log evidence of a channel, with the variance profiled out, up to a constant.
   */
  private static double score(LambdaPath path, double lambda) {
    double freedom = path.samples;
    double added = 0;
    double logVolume = 0;
    for (int i = 0; i < path.roughness.length; i++) {
      if (path.roughness[i] == 0) {
        freedom--;
      } else {
        added += path.lost(i, lambda) * path.energy[i];
        logVolume += Math.log(path.lost(i, lambda));
      }
    }
    // Relative to the least RSS, the score is the same in any unit and keeps its digits.
    double misfit = path.leastRss > 0 ? Math.log1p(added / path.leastRss) : Math.log(added);
    return freedom * misfit - logVolume;
  }
}

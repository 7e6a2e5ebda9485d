package org.eventtemplates.estimate;

import org.eventtemplates.design.NormalEquations;

/** Generalized cross-validation: the least RSS / (T − tr(A·G))². */
final class Gcv {
  private Gcv() {}

  static Fit fit(NormalEquations equations) {
    LambdaPath path = new LambdaPath(equations);
    return Tikhonov.withLambda(Method.GCV, equations, path.minimise(lambda -> score(path, lambda)));
  }

  private static double score(LambdaPath path, double lambda) {
    double freedom = path.samples - path.roughness.length;
    for (int i = 0; i < path.roughness.length; i++) {
      freedom += path.lost(i, lambda);
    }
    return path.rss(lambda) / (freedom * freedom);
  }
}

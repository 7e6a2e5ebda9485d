package org.eventtemplates.estimate;

import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.search.internal.PathPoint;
import org.eventtemplates.model.Monitor;

/** Generalized cross-validation: the least RSS / (T − tr(A·G))². */
final class Gcv {
  private Gcv() {}

  static Fit fit(NormalEquations equations, Monitor monitor) {
    LambdaPath path = new LambdaPath(equations, monitor);
    return Tikhonov.withLambda(
        Method.GCV, equations, path.minimise(path.along(point -> score(path, point))));
  }

  private static double score(LambdaPath path, PathPoint point) {
    double freedom = path.samples - path.modes + point.lostModes();
    return (path.leastRss + point.addedRss()) / (freedom * freedom);
  }
}

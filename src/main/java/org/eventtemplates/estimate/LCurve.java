package org.eventtemplates.estimate;

import java.util.function.DoubleUnaryOperator;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.search.internal.PathPoint;
import org.eventtemplates.model.Monitor;

/** The greatest convex curvature of log ‖R·Φ‖ against log RSS. */
final class LCurve {
  private LCurve() {}

  static Fit fit(NormalEquations equations, Monitor monitor) {
    LambdaPath path = new LambdaPath(equations, monitor);
    DoubleUnaryOperator score = path.along(point -> -curvature(path, point));
    double lambda = path.minimiseInside(score);
    if (lambda == 0 || !(score.applyAsDouble(lambda) < 0)) {
      monitor.warn("The L-curve has no corner, so the templates are those of least squares.");
      lambda = 0;
    }
    return Tikhonov.withLambda(Method.L_CURVE, equations, lambda);
  }

  /** The signed curvature, from exact derivatives in ln λ. */
  private static double curvature(LambdaPath path, PathPoint point) {
    // The derivatives of RSS give those of ‖RΦ‖² too.
    double[] derivatives = point.rssDerivatives();
    double slope = derivatives[0];
    double bend = derivatives[1];
    double rough = point.penalty();
    double rss = path.leastRss + point.addedRss();
    double dx = slope / rss;
    double ddx = bend / rss - dx * dx;
    double dy = -slope / rough / 2;
    double ddy = (slope - bend) / rough / 2 - 2 * dy * dy;
    return (dx * ddy - dy * ddx) / Math.pow(dx * dx + dy * dy, 1.5);
  }
}

package org.eventtemplates.estimate;

import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.model.Monitor;

/** The greatest convex curvature of log ‖R·Φ‖ against log RSS. */
final class LCurve {
  private LCurve() {}

  static Fit fit(NormalEquations equations, Monitor monitor) {
    LambdaPath path = new LambdaPath(equations);
    double lambda = path.minimiseInside(l -> -curvature(path, l));
    if (lambda == 0 || !(curvature(path, lambda) > 0)) {
      monitor.warn("The L-curve has no corner, so the templates are those of least squares.");
      lambda = 0;
    }
    return Tikhonov.withLambda(Method.L_CURVE, equations, lambda);
  }

  /** The signed curvature, from exact derivatives in ln λ. */
  private static double curvature(LambdaPath path, double lambda) {
    double rough = 0;
    double slope = 0;
    double bend = 0;
    for (int i = 0; i < path.roughness.length; i++) {
      double lost = path.lost(i, lambda);
      double kept = 1 / (1 + lambda * path.roughness[i]);
      double term = path.energy[i] * kept * lost;
      rough += term;
      slope += 2 * term * lost;
      bend += 2 * term * lost * (3 * kept - 1);
    }
    // rough is λ·‖RΦ‖²; slope and bend are the derivatives of RSS, which give those of ‖RΦ‖² too.
    double rss = path.rss(lambda);
    double dx = slope / rss;
    double ddx = bend / rss - dx * dx;
    double dy = -slope / rough / 2;
    double ddy = (slope - bend) / rough / 2 - 2 * dy * dy;
    return (dx * ddy - dy * ddx) / Math.pow(dx * dx + dy * dy, 1.5);
  }
}

package org.eventtemplates.estimate;

import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.search.internal.Candidate;
import org.eventtemplates.estimate.search.internal.KernelSearch;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;

/** The multiple of [1, −2, 1] of least estimated risk, with 0 and infinity as candidates. */
final class SureLambda {
  private SureLambda() {}

  static Fit fit(NormalEquations equations, NoiseModel noise, Monitor monitor) {
    Tikhonov.requireRoom(equations.design(), 3);
    Risk risk = Risk.of(equations, noise);
    Candidate best = new KernelSearch(risk.loss, equations.design(), monitor).bestSmoothing();
    double limit = risk.loss.ofProjection(Tikhonov.straightLines(equations));
    double lambda =
        limit < best.loss()
            ? Tikhonov.infiniteLambda(equations)
            : best.kernel()[0] * best.kernel()[0];
    return Tikhonov.withLambda(Method.SURE_LAMBDA, equations, lambda)
        .withRisk(limit < best.loss() ? limit - risk.loss.ofZero() : risk.of(best));
  }
}

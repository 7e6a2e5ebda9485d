package org.eventtemplates.estimate;

import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.KernelSearch.Outcome;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;

/** The multiple of [1, −2, 1] of least estimated risk, with 0 and infinity as candidates. */
final class SureLambda {
  /** One variable is cheap to finish, so λ is found to many digits. */
  private static final double TOLERANCE = 1e-10;

  private SureLambda() {}

  static Fit fit(NormalEquations equations, NoiseModel noise, Monitor monitor) {
    Tikhonov.requireRoom(equations.design(), 3);
    KernelSearch search = new KernelSearch(equations, noise, monitor);
    Candidate best = search.unpenalised(3);
    if (!search.isTrivial(best)) {
      double[] shape = Tikhonov.secondDifference(1);
      Outcome outcome = search.settle(search.modelMinima(shape), TOLERANCE);
      best = best.unlessBeatenBy(outcome.best());
      if (outcome.modelError > 0.02 * best.loss) {
        best = best.unlessBeatenBy(search.bestMultiple(shape, TOLERANCE));
      }
    }
    double limit = search.risk.loss(Tikhonov.straightLines(equations));
    double lambda =
        limit < best.loss ? Tikhonov.infiniteLambda(equations) : best.kernel[0] * best.kernel[0];
    return Tikhonov.withLambda(Method.SURE_LAMBDA, equations, lambda)
        .withRisk(limit < best.loss ? limit - search.risk.energy : search.risk.of(best));
  }
}

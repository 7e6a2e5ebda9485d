package org.eventtemplates.estimate;

import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.search.internal.Candidate;
import org.eventtemplates.estimate.search.internal.KernelSearch;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;

/** The kernel of least estimated risk: the paper's method. */
final class SureKernel {
  private final int length;
  private final boolean symmetric;

  SureKernel(int length, boolean symmetric) {
    this.length = length;
    this.symmetric = symmetric;
  }

  Fit fit(NormalEquations equations, NoiseModel noise, Monitor monitor) {
    Tikhonov.requireRoom(equations.design(), length);
    Risk risk = Risk.of(equations, noise);
    Candidate best =
        new KernelSearch(risk.loss, equations.design(), monitor).best(length, symmetric);
    if (risk.loss.ofZero() > 0 && best.loss() > risk.loss.ofZero()) {
      monitor.warn(
          "No kernel is estimated to do better than a template of zeros, so the templates are zero.");
      return Tikhonov.zero(Method.SURE_KERNEL, equations).withRisk(0);
    }
    double[] kernel = best.kernel();
    if (kernel[0] < 0) {
      Vectors.scale(kernel, -1, 0, kernel.length);
    }
    return Tikhonov.withKernel(Method.SURE_KERNEL, equations, kernel).withRisk(risk.of(best));
  }
}

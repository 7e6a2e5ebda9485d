package org.eventtemplates.estimate;

import java.util.List;
import java.util.stream.Collectors;
import org.eventtemplates.design.NormalEquations;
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
    KernelSearch search = new KernelSearch(equations, noise, monitor);
    Candidate best = search.unpenalised(length);
    if (!search.isTrivial(best)) {
      best = best.unlessBeatenBy(search(search));
    }
    if (search.risk.energy > 0 && best.loss > search.risk.energy) {
      monitor.warn(
          "No kernel is estimated to do better than a template of zeros, so the templates are zero.");
      return Tikhonov.zero(Method.SURE_KERNEL, equations).withRisk(0);
    }
    double[] kernel = best.kernel.clone();
    if (kernel[0] < 0) {
      Vectors.scale(kernel, -1, 0, kernel.length);
    }
    return Tikhonov.withKernel(Method.SURE_KERNEL, equations, kernel)
        .withRisk(search.risk.of(best));
  }

  private Candidate search(KernelSearch search) {
    if (length == 1) {
      return search.bestMultiple(KernelSearch.RIDGE, KernelSearch.TOLERANCE / 100);
    }
    List<Candidate> minima = new ThreeTapSearch(search).run().minima;
    if (length == 3 && symmetric) {
      return minima.get(0);
    }
    Candidate ridge = search.bestMultiple(KernelSearch.RIDGE, KernelSearch.TOLERANCE);
    Candidate smoothing = search.bestMultiple(Tikhonov.secondDifference(1), KernelSearch.TOLERANCE);
    List<Candidate> threeTaps =
        minima.stream().filter(c -> c.kernel.length == 3).collect(Collectors.toList());
    threeTaps.add(smoothing);
    threeTaps.sort(Candidate.BY_LOSS);
    Candidate best = new LongKernelSearch(search, ridge, threeTaps).best(length, symmetric);
    return best.unlessBeatenBy(smoothing).unlessBeatenBy(ridge);
  }
}

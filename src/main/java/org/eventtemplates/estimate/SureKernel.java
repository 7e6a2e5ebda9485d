package org.eventtemplates.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.search.internal.Candidate;
import org.eventtemplates.estimate.search.internal.KernelMenu;
import org.eventtemplates.estimate.search.internal.KernelSearch;
import org.eventtemplates.estimate.search.internal.Loss;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Inverse;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;

/** The kernel of least estimated risk: the paper's method. */
final class SureKernel implements Estimators.Procedure {
  private static final String ZEROS =
      "No kernel is estimated to do better than a template of zeros, so the templates are zero.";

  /** Fewer channels gain little from a menu, and each gets its own exact search. */
  private static final int FEWEST_TOGETHER = 8;

  /** The most channels that share one menu of kernels; the work grows with their square. */
  private static final int MOST_TOGETHER = 512;

  private final int length;
  private final boolean symmetric;

  SureKernel(int length, boolean symmetric) {
    this.length = length;
    this.symmetric = symmetric;
  }

  @Override
  public Fit fit(NormalEquations equations, NoiseModel noise, Monitor monitor) {
    Tikhonov.requireRoom(equations.design(), length);
    Risk risk = Risk.of(equations, noise);
    Candidate best =
        new KernelSearch(risk.loss, equations.design(), monitor).best(length, symmetric);
    if (risk.loss.ofZero() > 0 && best.loss() > risk.loss.ofZero()) {
      monitor.warn(ZEROS);
      return Tikhonov.zero(Method.SURE_KERNEL, equations).withRisk(0);
    }
    return Tikhonov.withKernel(Method.SURE_KERNEL, equations, positive(best.kernel()))
        .withRisk(risk.of(best));
  }

  /** Whether {@link #eachChannel} serves some equations better than a search for each channel. */
  boolean sharesWork(NormalEquations equations) {
    return length == 3
        && symmetric
        && KernelSearch.isCostly(equations.design())
        && equations.channels() >= FEWEST_TOGETHER
        && equations.channels() <= MOST_TOGETHER;
  }

  /** A fit of the whole equations for each channel, with the kernel that suits it in the judged. */
  List<Fit> eachChannel(
      NormalEquations judged,
      NormalEquations whole,
      NoiseModel noise,
      double[] variances,
      Monitor monitor) {
    KernelMenu menu = new KernelMenu(new Loss(judged, noise), judged.design(), variances, monitor);
    Map<String, List<Integer>> groups = new TreeMap<>();
    Fit[] fits = new Fit[variances.length];
    for (int c = 0; c < fits.length; c++) {
      if (menu.ofZero(c) > 0 && menu.best(c).loss() > menu.ofZero(c)) {
        monitor.warn(ZEROS);
        fits[c] = Tikhonov.zero(Method.SURE_KERNEL, whole.channel(c)).withRisk(0);
      } else {
        groups
            .computeIfAbsent(Arrays.toString(menu.best(c).kernel()), key -> new ArrayList<>())
            .add(c);
      }
    }
    List<List<Integer>> members = new ArrayList<>(groups.values());
    Parallel.forEach(
        members.size(),
        whole.system().solver().allowsParallelSolves(),
        g -> {
          List<Integer> channels = members.get(g);
          double[] kernel = positive(menu.best(channels.get(0)).kernel());
          Inverse inverse = Tikhonov.inverse(whole.system(), kernel);
          double[][] moments = Dense.zeros(whole.design().unknowns(), channels.size());
          for (int i = 0; i < moments.length; i++) {
            double[] row = whole.moments()[i];
            Arrays.setAll(moments[i], k -> row[channels.get(k)]);
          }
          double[][] solved = whole.system().solve(kernel, inverse, moments);
          LinearSpread spread =
              LinearSpread.of(whole, () -> Tikhonov.inverse(whole.system(), kernel));
          // The covariance is made now, while the inverse is at hand.
          spread.under(noise);
          for (int k = 0; k < channels.size(); k++) {
            int c = channels.get(k);
            fits[c] =
                new Fit(
                        Method.SURE_KERNEL.key(),
                        whole.design(),
                        Dense.slice(solved, k, k + 1),
                        spread)
                    .withKernel(kernel)
                    .withRisk(menu.best(c).loss() - menu.ofZero(c));
          }
        });
    return Arrays.asList(fits);
  }

  private static double[] positive(double[] kernel) {
    if (kernel[0] < 0) {
      Vectors.scale(kernel, -1, 0, kernel.length);
    }
    return kernel;
  }
}

package org.eventtemplates.estimate.search.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.eventtemplates.linalg.Vectors;

/**
 * The search over kernels that have no cheap model of their risk: other lengths than three, and
 * free ones. It grows the best shorter kernels by one factor, of several kinds, and descends on the
 * exact risk from each; the leaders after a few steps are finished.
 */
final class LongKernelSearch {
  private static final int SEEDS = 2;
  private static final int TRIALS = 6;
  private static final int TRIAL_STEPS = 5;
  private static final int FINALISTS = 3;

  /** Steepness of the added factor, from none to one that leaves almost only a difference. */
  private static final double[] STEEPNESS = {0, 1, 4, 16, 64, 256, 1024};

  private final KernelSearch search;
  private final List<Candidate> ridge;
  private final List<Candidate> threeTaps;

  LongKernelSearch(KernelSearch search, Candidate ridge, List<Candidate> threeTaps) {
    this.search = search;
    this.ridge = Collections.singletonList(ridge);
    this.threeTaps = threeTaps;
  }

  Candidate best(int length, boolean symmetric) {
    List<Candidate> shorter = odd(length - 1 - length % 2);
    List<Candidate> found =
        length % 2 == 0 ? even(length, shorter) : length == 3 ? threeTaps : grown(length, shorter);
    if (symmetric) {
      return found.get(0);
    }
    List<double[]> starts = new ArrayList<>();
    for (Candidate seed : leading(found, SEEDS)) {
      starts.add(seed.kernel);
    }
    for (Candidate seed : leading(shorter, SEEDS)) {
      for (double steepness : STEEPNESS) {
        double root = Math.sqrt(steepness);
        double[] forward = {1 + root, -root};
        double[] backward = {-root, 1 + root};
        for (double[] factor : new double[][] {forward, backward}) {
          double[] once = KernelFamily.convolve(seed.kernel, factor);
          addScaled(starts, once.length == length ? once : KernelFamily.convolve(once, factor));
        }
      }
    }
    return found
        .get(0)
        .unlessBeatenBy(descend(KernelFamily.free(length, search.unit), starts).get(0));
  }

  private List<Candidate> odd(int length) {
    return length == 1 ? ridge : length == 3 ? threeTaps : grown(length, odd(length - 2));
  }

  private List<Candidate> grown(int length, List<Candidate> shorter) {
    List<double[]> starts = new ArrayList<>();
    for (Candidate seed : leading(shorter, SEEDS)) {
      for (double steepness : STEEPNESS) {
        for (double gain : steepness == 0 ? new double[] {1} : new double[] {1, -1}) {
          double[] factor = {-steepness, 2 * steepness + gain, -steepness};
          addScaled(starts, KernelFamily.convolve(seed.kernel, factor));
        }
      }
    }
    return descend(KernelFamily.symmetric(length, search.unit), starts);
  }

  /** A symmetric kernel of even length always has the factor [1, 1]. */
  private List<Candidate> even(int length, List<Candidate> shorter) {
    List<double[]> starts = new ArrayList<>();
    for (Candidate seed : leading(shorter, SEEDS)) {
      addScaled(starts, KernelFamily.convolve(seed.kernel, new double[] {0.5, 0.5}));
    }
    return descend(KernelFamily.symmetric(length, search.unit), starts);
  }

  private static void addScaled(List<double[]> starts, double[] kernel) {
    starts.add(kernel);
    double[] weaker = kernel.clone();
    Vectors.scale(weaker, 0.25, 0, weaker.length);
    starts.add(weaker);
  }

  private List<Candidate> descend(KernelFamily family, List<double[]> starts) {
    Comparator<Newton> byValue = Comparator.comparingDouble(Newton::value);
    List<Newton> descents = new ArrayList<>();
    for (double[] start : starts) {
      descents.add(
          new Newton(search.exactOver(family), search.parallel, family.coordinates(start)));
    }
    descents.sort(byValue);
    descents = leading(descents, TRIALS);
    descents.forEach(descent -> descent.descend(KernelSearch.TOLERANCE, TRIAL_STEPS));
    descents.sort(byValue);
    return leading(descents, FINALISTS).stream()
        .map(descent -> search.finish(family, descent, KernelSearch.TOLERANCE))
        .sorted(Candidate.BY_LOSS)
        .collect(Collectors.toList());
  }

  private static <T> List<T> leading(List<T> ranked, int count) {
    return ranked.subList(0, Math.min(count, ranked.size()));
  }
}

package org.eventtemplates.estimate.search.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.eventtemplates.estimate.search.internal.KernelSearch.Basin;
import org.eventtemplates.linalg.Vectors;

/**
 * The search over kernels of other lengths than three, and free ones. It grows the best shorter
 * kernels by one factor, of several kinds, and descends from each; the leaders after a few steps
 * are finished. Where exact values are dear, symmetric kernels are grown on the model of the risk,
 * and only the last are finished on the exact one.
 */
final class LongKernelSearch {
  private static final int SEEDS = 2;
  private static final int TRIALS = 6;
  private static final int TRIAL_STEPS = 5;
  private static final int FINALISTS = 3;

  /** Steepness of the added factor, from none to one that leaves almost only a difference. */
  private static final double[] STEEPNESS = {0, 1, 4, 16, 64, 256, 1024};

  private final KernelSearch search;
  private final boolean modelled;
  private final List<Candidate> ridge;
  private final List<Candidate> threeTaps;

  LongKernelSearch(
      KernelSearch search, Candidate ridge, List<Candidate> threeTaps, boolean modelled) {
    this.search = search;
    this.ridge = Collections.singletonList(ridge);
    this.threeTaps = threeTaps;
    this.modelled = modelled;
  }

  Candidate best(int length, boolean symmetric) {
    List<Candidate> shorter = odd(length - 1 - length % 2);
    List<Candidate> found =
        length % 2 == 0
            ? even(length, shorter)
            : length == 3 ? threeTaps : grown(length, shorter, true);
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
        .unlessBeatenBy(exactly(KernelFamily.free(length, search.unit), starts).get(0));
  }

  private List<Candidate> odd(int length) {
    return length == 1 ? ridge : length == 3 ? threeTaps : grown(length, odd(length - 2), false);
  }

  private List<Candidate> grown(int length, List<Candidate> shorter, boolean last) {
    List<double[]> starts = new ArrayList<>();
    for (Candidate seed : leading(shorter, SEEDS)) {
      for (double steepness : STEEPNESS) {
        for (double gain : steepness == 0 ? new double[] {1} : new double[] {1, -1}) {
          double[] factor = {-steepness, 2 * steepness + gain, -steepness};
          addScaled(starts, KernelFamily.convolve(seed.kernel, factor));
        }
      }
    }
    return symmetric(length, starts, last);
  }

  /** A symmetric kernel of even length always has the factor [1, 1]. */
  private List<Candidate> even(int length, List<Candidate> shorter) {
    List<double[]> starts = new ArrayList<>();
    for (Candidate seed : leading(shorter, SEEDS)) {
      addScaled(starts, KernelFamily.convolve(seed.kernel, new double[] {0.5, 0.5}));
    }
    return symmetric(length, starts, true);
  }

  private static void addScaled(List<double[]> starts, double[] kernel) {
    starts.add(kernel);
    double[] weaker = kernel.clone();
    Vectors.scale(weaker, 0.25, 0, weaker.length);
    starts.add(weaker);
  }

  /** The best symmetric kernels from some starts; their losses are the model's if that guides. */
  private List<Candidate> symmetric(int length, List<double[]> starts, boolean last) {
    KernelFamily family = KernelFamily.symmetric(length, search.unit);
    if (!modelled) {
      return exactly(family, starts);
    }
    List<Newton> leaders = leaders(x -> search.modelled(family.kernel(x)), true, family, starts);
    if (last) {
      return search.settle(
              leaders.stream().map(one -> new Basin(family, one)).collect(Collectors.toList()),
              KernelSearch.TOLERANCE)
          .minima;
    }
    return candidates(family, leaders);
  }

  private List<Candidate> exactly(KernelFamily family, List<double[]> starts) {
    return candidates(family, leaders(search.exactOver(family), search.parallel, family, starts));
  }

  private static List<Candidate> candidates(KernelFamily family, List<Newton> descents) {
    return descents.stream()
        .map(descent -> new Candidate(family.kernel(descent.point()), descent.value()))
        .sorted(Candidate.BY_LOSS)
        .collect(Collectors.toList());
  }

  private static List<Newton> leaders(
      ToDoubleFunction<double[]> loss,
      boolean parallel,
      KernelFamily family,
      List<double[]> starts) {
    Comparator<Newton> byValue = Comparator.comparingDouble(Newton::value);
    List<Newton> descents = new ArrayList<>();
    for (double[] start : starts) {
      descents.add(new Newton(loss, parallel, family.coordinates(start)));
    }
    descents.sort(byValue);
    descents = leading(descents, TRIALS);
    descents.forEach(descent -> descent.descend(KernelSearch.TOLERANCE, TRIAL_STEPS));
    descents.sort(byValue);
    descents = leading(descents, FINALISTS);
    descents.forEach(descent -> descent.descend(KernelSearch.TOLERANCE, KernelSearch.MOST_STEPS));
    return descents;
  }

  private static <T> List<T> leading(List<T> ranked, int count) {
    return ranked.subList(0, Math.min(count, ranked.size()));
  }
}

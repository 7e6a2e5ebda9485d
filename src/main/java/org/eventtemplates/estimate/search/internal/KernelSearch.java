package org.eventtemplates.estimate.search.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.eventtemplates.design.Design;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Monitor;

/**
 * What the searches for a kernel share: the exact risk, its cheap model, and the way from the
 * model's minima to the exact ones. Exact values are spent only on basins that the model's observed
 * error leaves in doubt.
 */
public final class KernelSearch {
  /** The share of the loss that a finished search may leave to gain. */
  static final double TOLERANCE = 1e-6;

  /** The kernel whose multiples are the ridges. */
  static final double[] RIDGE = {1};

  /** The kernel whose multiples are the choices of λ. */
  static final double[] SMOOTHING = {1, -2, 1};

  /** One variable is cheap to finish, so λ is found to many digits. */
  private static final double LAMBDA_TOLERANCE = 1e-10;

  static final int MOST_STEPS = 40;

  /** The unknowns from which exact values are so dear that the search leans harder on its model. */
  private static final int COSTLY = 1000;

  /** About how many values of the risk the search for a long kernel takes. */
  private static final int LONG_SEARCH = 1000;

  final Loss risk;
  final boolean costly;
  final SpectralRisk model;

  /** The size of a kernel whose penalty matches a typical diagonal entry of A. */
  final double unit;

  /** Whether memory allows each thread an exact evaluation of its own. */
  final boolean parallel;

  private final int longest;
  private final Monitor monitor;
  private final AtomicInteger evaluations = new AtomicInteger();

  /** A search of a loss, which must be one of this design. */
  public KernelSearch(Loss risk, Design design, Monitor monitor) {
    this.monitor = monitor;
    progress();
    this.risk = risk;
    costly = isCostly(design);
    model = new SpectralRisk(risk, design);
    unit = Math.sqrt(risk.system.scale());
    longest = design.longestWindow();
    parallel = risk.system.solver().allowsParallelSolves();
  }

  /** Whether a design is so large that exact values of its risk must be spent sparingly. */
  public static boolean isCostly(Design design) {
    return design.unknowns() >= COSTLY;
  }

  /**
   * The best kernel of a length, or a ridge, a multiple of [1, −2, 1] or zeros if one is better.
   */
  public Candidate best(int length, boolean symmetric) {
    Candidate none = unpenalised(length);
    return isTrivial(none) ? none : none.unlessBeatenBy(search(length, symmetric));
  }

  /** The best multiple of [1, −2, 1], which may be zeros. */
  public Candidate bestSmoothing() {
    Candidate best = unpenalised(SMOOTHING.length);
    if (isTrivial(best)) {
      return best;
    }
    return best.unlessBeatenBy(bestModelledMultiple(SMOOTHING, LAMBDA_TOLERANCE));
  }

  /** The best multiple of a kernel, by the model unless that proves to be far off. */
  private Candidate bestModelledMultiple(double[] shape, double tolerance) {
    Outcome outcome = settle(modelMinima(shape), tolerance);
    Candidate best = outcome.best();
    return outcome.modelError > 0.02 * best.loss
        ? best.unlessBeatenBy(bestMultiple(shape, tolerance))
        : best;
  }

  private Candidate multiple(double[] shape, double tolerance) {
    return costly ? bestModelledMultiple(shape, tolerance) : bestMultiple(shape, tolerance);
  }

  private Candidate search(int length, boolean symmetric) {
    if (length == 1) {
      return multiple(RIDGE, TOLERANCE / 100);
    }
    Outcome outcome = new ThreeTapSearch(this).run();
    List<Candidate> minima = outcome.minima;
    if (length == 3 && symmetric) {
      return minima.get(0);
    }
    Candidate ridge = multiple(RIDGE, TOLERANCE);
    Candidate smoothing = multiple(SMOOTHING, TOLERANCE);
    List<Candidate> threeTaps =
        minima.stream().filter(c -> c.kernel.length == 3).collect(Collectors.toList());
    threeTaps.add(smoothing);
    threeTaps.sort(Candidate.BY_LOSS);
    boolean guided = costly || outcome.trusted && affordable(false) < LONG_SEARCH;
    Candidate best = new LongKernelSearch(this, ridge, threeTaps, guided).best(length, symmetric);
    return best.unlessBeatenBy(smoothing).unlessBeatenBy(ridge);
  }

  /** Least squares, as a kernel of zeros. */
  private Candidate unpenalised(int length) {
    return new Candidate(new double[length], risk.loss(risk.system.inverse()));
  }

  /** Whether there is no response, or no noise, beyond rounding, and so nothing to search for. */
  private boolean isTrivial(Candidate unpenalised) {
    return risk.energy == 0 || unpenalised.loss <= 1e-13 * risk.energy;
  }

  double exact(double[] kernel) {
    evaluations.incrementAndGet();
    progress();
    return risk.loss(kernel);
  }

  /** The model's loss, for a search that spends long on it. */
  double modelled(double[] kernel) {
    progress();
    return model.loss(kernel);
  }

  ToDoubleFunction<double[]> exactOver(KernelFamily family) {
    return x -> exact(family.kernel(x));
  }

  /** The best multiple of a ridge or a three-tap kernel, by the exact risk over the whole range. */
  Candidate bestMultiple(double[] shape, double tolerance) {
    KernelFamily family = KernelFamily.multiplesOf(shape, unit);
    double[] ladder = ladder(shape);
    double[] values = new double[ladder.length];
    Parallel.forEach(
        ladder.length, parallel, i -> values[i] = exact(family.kernel(new double[] {ladder[i]})));
    double least = Arrays.stream(values).min().orElse(0);
    Candidate best = unpenalised(shape.length);
    for (int i : dips(values)) {
      if (values[i] < 1.1 * least) {
        Newton descent = new Newton(exactOver(family), parallel, new double[] {ladder[i]});
        best = best.unlessBeatenBy(finish(family, descent, tolerance));
      }
    }
    return best;
  }

  /** The model's local minima among the multiples of a ridge or a three-tap kernel. */
  List<Basin> modelMinima(double[] shape) {
    KernelFamily family = KernelFamily.multiplesOf(shape, unit);
    double[] ladder = ladder(shape);
    double[] values =
        Arrays.stream(ladder).map(x -> model.loss(family.kernel(new double[] {x}))).toArray();
    return dips(values).stream()
        .map(i -> descendModel(family, new double[] {ladder[i]}))
        .collect(Collectors.toList());
  }

  /** The most that free ends take off the model's loss, over the multiples of [1, −2, 1]. */
  double mostGainedByEnds() {
    KernelFamily family = KernelFamily.multiplesOf(SMOOTHING, unit);
    return Arrays.stream(ladder(SMOOTHING))
        .mapToObj(x -> family.kernel(new double[] {x}))
        .mapToDouble(kernel -> model.mirrored(kernel, null).loss() - model.loss(kernel))
        .reduce(0, Math::max);
  }

  Basin descendModel(KernelFamily family, double[] start) {
    Newton descent = new Newton(x -> model.loss(family.kernel(x)), false, start);
    return new Basin(family, descent.descend(TOLERANCE, MOST_STEPS));
  }

  /** Finishes the model's best minimum on the exact risk, and any other that might yet beat it. */
  Outcome settle(List<Basin> basins, double tolerance) {
    List<Basin> ranked = new ArrayList<>(basins);
    ranked.sort(Comparator.comparingDouble(basin -> basin.descent.value()));
    Outcome outcome = new Outcome();
    double slack = 0;
    BooleanSupplier affords = allowance();
    for (int i = 0; i < ranked.size() && affords.getAsBoolean(); i++) {
      Basin basin = ranked.get(i);
      double modelled = basin.descent.value();
      if (ranked.subList(0, i).stream().anyMatch(basin::repeats)
          || i > 0 && modelled - 2 * outcome.modelError > outcome.best().loss) {
        continue;
      }
      Newton descent = new Newton(exactOver(basin.family), parallel, basin.descent);
      double start = descent.value();
      outcome.modelError =
          Math.max(outcome.modelError, Math.abs(start - modelled) + 1e-4 * modelled);
      if (i == 0 || start - slack < outcome.best().loss) {
        Candidate found =
            finish(
                basin, descent, tolerance, i == 0 ? Double.POSITIVE_INFINITY : outcome.best().loss);
        outcome.add(found);
        outcome.finished.add(basin);
        slack = Math.max(slack, 5 * (start - found.loss) + 0.1 * outcome.modelError);
      }
    }
    return outcome;
  }

  /** How many exact values fit into about a second's work; a few dozen if the model is in doubt. */
  int affordable(boolean trusted) {
    double count = 1e10 / risk.system.solver().cost(risk.ols[0].length);
    return (int) (costly && trusted ? Math.max(2, count / 4) : Math.max(40, count));
  }

  /** Tells whether the descents from now on may begin another. They share half of that count. */
  BooleanSupplier allowance() {
    long limit = (long) evaluations.get() + affordable(false) / 2;
    return () -> evaluations.get() < limit;
  }

  /** The exact minimum near one of the model, where an exact descent has just been started. */
  Candidate finish(Basin basin, Newton descent, double tolerance, double rival) {
    KernelFamily family = basin.family;
    if (!costly) {
      return finish(family, descent.against(rival), tolerance);
    }
    GuidedDescent guided =
        new GuidedDescent(
            exactOver(family),
            x -> model.loss(family.kernel(x)),
            parallel,
            basin.descent,
            descent.value());
    return guided.descend(Math.max(tolerance, TOLERANCE / 100), Goal.NONE)
        ? new Candidate(family.kernel(guided.point()), guided.value())
        : finish(family, guided.onExact().against(rival), tolerance);
  }

  /** The exact minimum near a point, unless it becomes plain on the way that it is no new best. */
  Candidate chase(KernelFamily family, double[] start, Outcome known) {
    Candidate best = known.best();
    double rival = best.loss;
    // Only a costly search is spared the last steps into the minimum that it has.
    boolean inFamily = costly && best.kernel.length == family.taps();
    ToDoubleFunction<double[]> modelled = x -> model.loss(family.kernel(x));
    Newton guide = new Newton(modelled, false, start).orient();
    double first = exact(family.kernel(start));
    GuidedDescent guided = new GuidedDescent(exactOver(family), modelled, parallel, guide, first);
    boolean done =
        guided.descend(
                TOLERANCE, new Goal(inFamily ? family.coordinates(best.kernel) : null, rival))
            || guided.value() < first && known.holds(descendModel(family, guided.point()));
    // The model's curvature is in doubt too, so a winner's last steps are the exact risk's own.
    return guided.value() > (1 - TOLERANCE) * rival && done
        ? new Candidate(family.kernel(guided.point()), guided.value())
        : finish(family, guided.onExact().against(rival), TOLERANCE);
  }

  Candidate finish(KernelFamily family, Newton descent, double tolerance) {
    descent.descend(tolerance, MOST_STEPS);
    return new Candidate(family.kernel(descent.point()), descent.value());
  }

  /**
   * Coordinates of multiples, from one that changes nothing to one that leaves only its null space.
   */
  double[] ladder(double[] shape) {
    double top =
        shape.length == 1 ? 300 : Math.min(KernelFamily.BOUND / 3, 3.0 * longest * longest);
    double[] ladder = new double[(int) (Math.log(top / 0.003) / Math.log(2)) + 2];
    Arrays.setAll(ladder, i -> KernelFamily.coordinate(Math.scalb(0.003, i)));
    return ladder;
  }

  private static List<Integer> dips(double[] values) {
    List<Integer> dips = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      if ((i == 0 || values[i] < values[i - 1])
          && (i + 1 == values.length || values[i] <= values[i + 1])) {
        dips.add(i);
      }
    }
    return dips;
  }

  /** The number of evaluations is not known ahead, so the bar closes in on its end. */
  private void progress() {
    monitor.progress("Learning the regularizer", evaluations.get() / (evaluations.get() + 40.0));
  }

  /** A local minimum of the model. */
  static final class Basin {
    final KernelFamily family;
    final Newton descent;

    Basin(KernelFamily family, Newton descent) {
      this.family = family;
      this.descent = descent;
    }

    /** Whether the two are equally deep, or have no ridge between them. */
    boolean repeats(Basin other) {
      return Math.abs(descent.value() / other.descent.value() - 1) < 3 * TOLERANCE
          || family == other.family
              && descent.midway(other.descent) <= Math.max(descent.value(), other.descent.value());
    }
  }

  /** The exact minima that were found, best first, and the model's largest error near them. */
  static final class Outcome {
    final List<Candidate> minima = new ArrayList<>();
    final List<Basin> finished = new ArrayList<>();
    double modelError;

    /** Whether an audit found the model close to the exact risk. */
    boolean trusted;

    void add(Candidate candidate) {
      minima.add(candidate);
      minima.sort(Candidate.BY_LOSS);
    }

    /** Whether a basin of the model has been finished. */
    boolean holds(Basin basin) {
      return finished.stream().anyMatch(basin::repeats);
    }

    Candidate best() {
      return minima.get(0);
    }
  }
}

package org.eventtemplates.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Estimator;
import org.eventtemplates.estimate.Estimators;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Term;
import org.eventtemplates.noise.Noise;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.settings.internal.Mentions;

/**
 * How to compare estimators on a recording. Each draw keeps K events of each type in the design and
 * the whole recording as data, and every estimator is fitted to it. A draw depends only on the
 * seed, K and its number, so adding estimators, values of K or draws changes no other result.
 * Instances are immutable.
 *
 * <pre>{@code
 * Comparison result =
 *     Protocol.standard()
 *         .withEstimator("average", Estimators.average())
 *         .withEstimator("sure-kernel", Estimators.sureKernel(3, true))
 *         .run(recording, terms, Drift.CONSTANT, monitor);
 * }</pre>
 */
public final class Protocol {
  /** The numbers of events per type, as a message names them. */
  static final String COUNTS = Mentions.of("counts");

  private static final int MOST_DRAWS = 10_000;

  Map<String, Estimator> estimators = new LinkedHashMap<>();
  BiFunction<NormalEquations, Monitor, NoiseModel> noise =
      (equations, monitor) -> Noise.residual(equations, null, monitor);
  Estimator reference = Estimators.empiricalBayes();
  Measure measure = Measure.REFERENCE;
  int[] counts = {5, 10, 20, 50};
  int draws = 20;
  long seed;
  private boolean countsChosen;

  private Protocol() {}

  /**
   * The paper's: K = 5, 10, 20 and 50, 20 draws, and the distance to Empirical Bayes on all events.
   * The noise model is {@code residual}, the seed is 0, and only the zero template competes. A
   * recording with too few events for K = 5 gets the smaller values that it allows.
   */
  public static Protocol standard() {
    return new Protocol();
  }

  /** This protocol with one more estimator, under a name of its own. */
  public Protocol withEstimator(String name, Estimator estimator) {
    if (name.equals(Comparison.ZERO) || estimators.containsKey(name)) {
      throw new InputException("\"" + name + "\" is compared already. Give each method once.");
    }
    Protocol copy = copy();
    copy.estimators.put(name, estimator);
    return copy;
  }

  /** This protocol with another way to estimate the noise from each draw's equations. */
  public Protocol withNoise(BiFunction<NormalEquations, Monitor, NoiseModel> estimate) {
    Protocol copy = copy();
    copy.noise = estimate;
    return copy;
  }

  /** This protocol with another measure of error. */
  public Protocol withMeasure(Measure newMeasure) {
    Protocol copy = copy();
    copy.measure = newMeasure;
    return copy;
  }

  /** This protocol with another estimator for the reference of {@link Measure#REFERENCE}. */
  public Protocol withReference(Estimator estimator) {
    Protocol copy = copy();
    copy.reference = estimator;
    return copy;
  }

  /** This protocol with other numbers of events per type (K). */
  public Protocol withCounts(int... eventsPerType) {
    if (eventsPerType.length == 0 || Arrays.stream(eventsPerType).anyMatch(count -> count < 1)) {
      throw new InputException("Give numbers of events per type of 1 or more, as in 5,10,20.");
    }
    Protocol copy = copy();
    copy.counts = Arrays.stream(eventsPerType).sorted().distinct().toArray();
    copy.countsChosen = true;
    return copy;
  }

  /** This protocol with another number of draws at each K. */
  public Protocol withDraws(int count) {
    if (count < 2 || count > MOST_DRAWS) {
      throw new InputException("Give from 2 to " + MOST_DRAWS + " draws; an interval needs two.");
    }
    Protocol copy = copy();
    copy.draws = count;
    return copy;
  }

  /** This protocol with other draws. */
  public Protocol withSeed(long newSeed) {
    Protocol copy = copy();
    copy.seed = newSeed;
    return copy;
  }

  /**
   * Runs the comparison. A K or a method that fails is left without a number, with a warning.
   *
   * @param terms one for each event type, with no covariates
   * @throws InputException if no estimator gets a number at any K
   */
  public Comparison run(Recording recording, List<Term> terms, Drift drift, Monitor monitor) {
    if (estimators.isEmpty()) {
      throw new InputException(
          "There is nothing to compare with the zero template. Name a method.");
    }
    if (terms.stream().anyMatch(term -> !term.isPlain())) {
      throw new InputException(
          "A comparison takes no covariates, regressors, durations or finer lags. Leave them out.");
    }
    EventPool pool = new EventPool(recording, new ArrayList<>(terms), drift);
    return new Contest(within(pool, monitor), pool, monitor).run();
  }

  /** Where a type is too rare for any of the standard counts, draws keep up to half of it. */
  private Protocol within(EventPool pool, Monitor monitor) {
    int fewest = pool.fewest();
    if (countsChosen || measure == Measure.PLANTED || fewest > counts[0] || fewest < 2) {
      return this;
    }
    monitor.warn(
        "A type has only "
            + fewest
            + " events with a whole window, so a draw keeps at most "
            + fewest / 2
            + " of each. For larger draws, leave the rare types out or use the planted measure.");
    return withCounts(IntStream.rangeClosed(1, fewest / 2).toArray());
  }

  private Protocol copy() {
    Protocol copy = new Protocol();
    copy.estimators.putAll(estimators);
    copy.noise = noise;
    copy.reference = reference;
    copy.measure = measure;
    copy.counts = counts;
    copy.countsChosen = countsChosen;
    copy.draws = draws;
    copy.seed = seed;
    return copy;
  }
}

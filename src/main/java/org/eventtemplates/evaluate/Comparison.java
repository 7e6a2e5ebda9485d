package org.eventtemplates.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.apache.commons.math3.stat.StatUtils;
import org.eventtemplates.estimate.Estimator;

/**
 * The errors of several methods at several numbers of events per type (K), all on the same draws.
 * Lower is better. Where a number could not be had, it is absent and {@link #failure} says why.
 * Intervals and tests cover the choice of events within one recording, not other recordings.
 */
public final class Comparison {
  /** The name of the template of all zeros, which is the first method of every comparison. */
  public static final String ZERO = "zero";

  private final Measure measure;
  private final String unit;
  private final int draws;
  private final List<String> methods;
  private final Map<String, OptionalInt> colours = new HashMap<>();
  private final Map<Integer, Round> rounds;

  Comparison(
      Measure measure,
      String unit,
      int draws,
      List<String> methods,
      Map<Integer, Round> rounds,
      Map<String, Estimator> estimators) {
    estimators.forEach((name, estimator) -> colours.put(name, estimator.colour()));
    this.measure = measure;
    this.unit = unit;
    this.draws = draws;
    this.methods = Collections.unmodifiableList(methods);
    this.rounds = rounds;
  }

  /** The colour that a method's estimator asks for, as 0xRRGGBB. */
  public OptionalInt colour(String method) {
    return colours.getOrDefault(method, OptionalInt.empty());
  }

  /** What the errors are. */
  public Measure measure() {
    return measure;
  }

  /** The unit of the errors; empty if they are ratios, or the channels have no common unit. */
  public String unit() {
    return unit;
  }

  /** The number of draws at each K. */
  public int draws() {
    return draws;
  }

  /** The values of K, ascending. */
  public List<Integer> counts() {
    return new ArrayList<>(rounds.keySet());
  }

  /** The names of the methods, {@link #ZERO} first. */
  public List<String> methods() {
    return methods;
  }

  /** Why a method has no error at this K, if it has none. */
  public Optional<String> failure(int count, String method) {
    return Optional.ofNullable(round(count).failures[index(method)]);
  }

  /** The error in each draw. Relative errors are divided by the zero template's mean. */
  public Optional<double[]> errors(int count, String method) {
    double scale =
        measure == Measure.REFERENCE ? 1 : raw(count, ZERO).map(StatUtils::mean).orElse(1.0);
    return raw(count, method).map(errors -> Arrays.stream(errors).map(e -> e / scale).toArray());
  }

  /** The mean error. */
  public Optional<Score> score(int count, String method) {
    return measure == Measure.REFERENCE
        ? raw(count, method).map(Score::ofErrors)
        : ratio(count, method, ZERO);
  }

  /** One method's mean error over another's; absent too if the other's is 0. */
  public Optional<Score> ratio(int count, String method, String other) {
    return raw(count, other)
        .filter(below -> StatUtils.mean(below) > 0)
        .flatMap(below -> raw(count, method).map(above -> Score.ofRatio(above, below)));
  }

  /**
   * The p-value of the two-sided Wilcoxon signed-rank test between two methods' errors, exact up to
   * 200 draws; absent too if they differ in fewer than 6 draws.
   */
  public OptionalDouble pValue(int count, String method, String other) {
    Optional<double[]> first = raw(count, method);
    Optional<double[]> second = raw(count, other);
    return first.isPresent() && second.isPresent()
        ? Wilcoxon.pValue(first.get(), second.get())
        : OptionalDouble.empty();
  }

  /** The method of least mean error at this K. */
  public Optional<String> best(int count) {
    String best = null;
    double least = Double.POSITIVE_INFINITY;
    for (String method : methods) {
      double mean = raw(count, method).map(StatUtils::mean).orElse(Double.POSITIVE_INFINITY);
      if (mean < least) {
        best = method;
        least = mean;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Copies of the kernels that a method chose, in the draws where it has one. */
  public List<double[]> kernels(int count, String method) {
    return Sweep.copies(round(count).kernels[index(method)]);
  }

  private Optional<double[]> raw(int count, String method) {
    return failure(count, method).isPresent()
        ? Optional.empty()
        : Optional.of(round(count).errors[index(method)]);
  }

  private Round round(int count) {
    if (!rounds.containsKey(count)) {
      throw new IllegalArgumentException("K = " + count + " is not one of " + counts());
    }
    return rounds.get(count);
  }

  private int index(String method) {
    if (!methods.contains(method)) {
      throw new IllegalArgumentException(method + " is not one of " + methods);
    }
    return methods.indexOf(method);
  }

  /** All draws at one K, by method and then by draw. */
  static final class Round {
    final double[][] errors;
    final double[][][] kernels;
    final String[] failures;

    Round(int methods, int draws) {
      errors = new double[methods][draws];
      kernels = new double[methods][draws][];
      failures = new String[methods];
    }
  }
}

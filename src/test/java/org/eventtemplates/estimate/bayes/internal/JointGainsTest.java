package org.eventtemplates.estimate.bayes.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.junit.jupiter.api.Test;

/** Quick stand-ins for the panel of real recordings: one for each thing that it rewards. */
class JointGainsTest {
  private static final int LAGS = 30;

  /** A rise and a decay that ends inside the window if {@code decay} is short. */
  private static double response(int lag, double decay) {
    return lag < 3 ? 0 : Math.exp(-(lag - 3) / decay) - Math.exp(-(lag - 3) / 1.5);
  }

  private static double[][] truth(int types, int channels, IntToDoubleFunction height) {
    double[][] truth = Dense.zeros(types * LAGS, channels);
    for (int i = 0; i < truth.length; i++) {
      double value = response(i % LAGS, 5);
      Arrays.setAll(truth[i], c -> value * height.applyAsDouble(c));
    }
    return truth;
  }

  private static Design design(int types, int count, int samples, int lags, Random random) {
    int[] onsets = random.ints(types * count, 0, samples - LAGS).toArray();
    String[] names =
        IntStream.range(0, onsets.length).mapToObj(e -> "t" + e % types).toArray(String[]::new);
    List<Term> terms =
        IntStream.range(0, types)
            .mapToObj(m -> Term.of("t" + m, Window.ofLags(0, lags - 1)))
            .collect(Collectors.toList());
    return Trial.design(Events.of(onsets, names), terms, samples);
  }

  private static double[][] noise(
      int channels, int samples, double deviation, double phi, Random random) {
    return Trial.ar1(deviation, phi).apply(Trial.normal(channels, samples, random));
  }

  /** The squared error of a method over some draws, where zeros score 1. */
  private static double error(Method method, int draws, Function<Random, Trial> trials) {
    double sum = 0;
    for (int seed = 0; seed < draws; seed++) {
      Trial trial = trials.apply(new Random(new SplittableRandom(seed).nextLong()));
      double[][] error = Trial.less(trial.fit(method), trial.truth);
      sum += Dense.inner(error, error) / Dense.inner(trial.truth, trial.truth);
    }
    return sum / draws;
  }

  private static void assertBelow(double found, double limit) {
    assertTrue(found < limit, found + " is not below " + limit);
  }

  @Test
  void whitensSlowNoise() {
    Function<Random, Trial> trials =
        random ->
            Trial.planted(
                design(1, 10, 1500, LAGS, random),
                truth(1, 1, c -> 1),
                noise(1, 1500, 1, 0.995, random));
    assertBelow(error(Method.JOINT, 8, trials), error(Method.SURE_KERNEL, 8, trials) / 4);
  }

  private static Trial withBursts(double size, Random random) {
    Design design = design(1, 30, 2000, LAGS, random);
    double[][] noise = noise(3, 2000, 0.5, 0.5, random);
    for (int burst = 0; burst < 6; burst++) {
      int start = random.nextInt(1960);
      Arrays.stream(noise).forEach(row -> Vectors.scale(row, size, start, start + 40));
    }
    return Trial.planted(design, truth(1, 3, c -> 1), noise);
  }

  @Test
  void hardlyFeelsBursts() {
    assertBelow(
        error(Method.JOINT, 6, random -> withBursts(50, random)),
        2 * error(Method.JOINT, 6, random -> withBursts(1, random)));
  }

  private static Trial ofTypes(int types, Random random) {
    return Trial.planted(
        design(types, 5, 900, LAGS, random),
        truth(types, 1, c -> 1),
        noise(1, 900, 0.5, 0.3, random));
  }

  @Test
  void letsLikeTypesShareTheirEvents() {
    assertBelow(
        error(Method.JOINT, 8, random -> ofTypes(6, random)),
        0.6 * error(Method.JOINT, 8, random -> ofTypes(1, random)));
  }

  /** With this many, the prior is searched for in sections; the answer still draws on them all. */
  @Test
  void letsManyTypesShareTheirEvents() {
    IntFunction<Function<Random, Trial>> trials =
        types ->
            random ->
                Trial.planted(
                    design(types, 4, 300 * types, LAGS, random),
                    truth(types, 1, c -> 1),
                    noise(1, 300 * types, 0.5, 0.3, random));
    assertBelow(
        error(Method.JOINT, 3, trials.apply(30)), 0.5 * error(Method.JOINT, 6, trials.apply(6)));
  }

  @Test
  void doesNotLendAResponseToATypeWithNone() {
    Random random = new Random(4);
    double[][] truth = truth(4, 1, c -> 1);
    Dense.scale(Arrays.copyOf(truth, LAGS), 0);
    double[][] fit =
        Trial.planted(design(4, 30, 3000, LAGS, random), truth, noise(1, 3000, 0.3, 0.3, random))
            .fit(Method.JOINT);
    double[][] response = Arrays.copyOfRange(truth, LAGS, 2 * LAGS);
    assertBelow(
        Math.abs(Dense.inner(Arrays.copyOf(fit, LAGS), response)),
        0.1 * Dense.inner(response, response));
  }

  @Test
  void findsAFewCellsAmongDriftingPixels() {
    Function<Random, Trial> trials =
        random ->
            Trial.planted(
                design(2, 6, 600, LAGS, random),
                truth(2, 600, c -> c < 30 ? 2 : 0),
                noise(600, 600, 1, 0.95, random));
    assertBelow(error(Method.JOINT, 1, trials), 0.3);
  }

  @Test
  void doesNotTakeRareSpikesForArtefacts() {
    Random random = new Random(5);
    Design design = design(1, 150, 30_000, LAGS, random);
    double[][] truth = truth(1, 1, c -> 0.1);
    double[] spikes =
        Arrays.stream(design.apply(truth).copy(0))
            .map(rate -> random.nextDouble() < 0.002 + rate ? 1 : 0)
            .toArray();
    NormalEquations equations =
        NormalEquations.of(design, Signal.of(new double[][] {spikes}), Monitor.SILENT);
    assertBelow(error(Method.JOINT, 1, unused -> new Trial(equations, truth)), 0.2);
  }

  @Test
  void keepsTheLevelOfAResponseThatOutlastsItsWindow() {
    Function<Random, Trial> trials =
        random -> {
          long seed = random.nextLong();
          double[][] whole = Dense.zeros(4 * LAGS, 1);
          IntStream.range(0, whole.length).forEach(lag -> whole[lag][0] = response(lag, 20));
          Trial real =
              Trial.planted(
                  design(1, 20, 4000, 4 * LAGS, new Random(seed)),
                  whole,
                  noise(1, 4000, 0.3, 0.99, random));
          Design cut = design(1, 20, 4000, LAGS, new Random(seed));
          return new Trial(
              NormalEquations.of(cut, real.equations.signal(), Monitor.SILENT),
              Arrays.copyOf(whole, LAGS));
        };
    assertBelow(error(Method.JOINT, 4, trials), 0.01);
  }

  /** No step at the window's ends shows this level, so whitening alone would lose it. */
  @Test
  void keepsALevelThatRunsSmoothlyPastBothEnds() {
    Function<Random, Trial> trials =
        random -> {
          Design design = design(1, 40, 40_000, LAGS, random);
          double[][] noise = noise(1, 40_000, 0.3, 0.99, random);
          IntToDoubleFunction swell =
              lag -> 0.4 * Math.exp(-Math.pow(lag / (double) LAGS - 0.5, 2));
          for (int onset : design.onsets(0)) {
            for (int t = Math.max(0, onset - 150); t < Math.min(40_000, onset + 180); t++) {
              noise[0][t] += swell.applyAsDouble(t - onset);
            }
          }
          Trial trial = Trial.planted(design, truth(1, 1, c -> 1), noise);
          IntStream.range(0, LAGS).forEach(lag -> trial.truth[lag][0] += swell.applyAsDouble(lag));
          return trial;
        };
    assertBelow(error(Method.JOINT, 4, trials), 0.05);
    assertBelow(0.2, error(Method.GLS, 4, trials));
  }
}

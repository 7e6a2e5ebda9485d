package org.eventtemplates.estimate.bayes.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Estimators;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.estimate.Uncertainty;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.Noise;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.testing.Movies;
import org.junit.jupiter.api.Test;

/** Degenerate recordings and designs, and what must not change the result. */
class JointInputsTest {
  private static final Window WINDOW = Window.ofLags(0, 23);
  private static final List<Term> TERMS = Arrays.asList(Term.of("A", WINDOW), Term.of("B", WINDOW));
  private static final int SAMPLES = 1200;

  private final Random random = new Random(1);
  private final int[] onsets =
      IntStream.range(0, 40).map(i -> 28 * i + random.nextInt(20)).toArray();
  private final String[] types =
      IntStream.range(0, 40).mapToObj(i -> random.nextBoolean() ? "A" : "B").toArray(String[]::new);
  private final Design design = Trial.design(Events.of(onsets, types), TERMS, SAMPLES);

  private double[][] noise(int channels) {
    return Trial.ar1(0.2, 0.5).apply(Trial.normal(channels, SAMPLES, random));
  }

  private double[][] signal(int channels) {
    Signal signal =
        Trial.planted(design, Shape.wavelets(24, channels), noise(channels)).equations.signal();
    return IntStream.range(0, channels).mapToObj(signal::copy).toArray(double[][]::new);
  }

  private static double[][] fit(Design design, Signal signal) {
    NormalEquations equations = NormalEquations.of(design, signal, Monitor.SILENT);
    return checked(equations, Noise.residual(equations, null, Monitor.SILENT));
  }

  private double[][] fit(double[][] signal) {
    return fit(design, Signal.of(signal));
  }

  /** The templates, which like their standard errors must be finite. */
  private static double[][] checked(NormalEquations equations, NoiseModel noise) {
    Fit fit = Estimators.joint().fit(equations, noise, Monitor.SILENT);
    double[][] errors =
        Uncertainty.of(equations, noise, fit, Monitor.SILENT)
            .standardErrors()
            .orElseThrow(AssertionError::new);
    assertTrue(Double.isFinite(Dense.inner(fit.values(), errors)));
    return fit.values();
  }

  private static double distance(double[][] expected, double[][] found) {
    double[][] error = Trial.less(found, expected);
    return Math.sqrt(Dense.inner(error, error) / Dense.inner(expected, expected));
  }

  private static void assertBeatsLeastSquares(Trial trial, NoiseModel noise) {
    double joint = distance(trial.truth, checked(trial.equations, noise));
    double ols = distance(trial.truth, trial.equations.design().toValues(trial.equations.ols()));
    assertTrue(joint < ols, joint + " against " + ols);
  }

  @Test
  void followsTheUnitOfEachChannel() {
    for (int channels : new int[] {1, 5, 500}) {
      double[][] signal = signal(channels);
      double[][] expected = fit(signal);
      double[] units =
          IntStream.range(0, channels).mapToDouble(c -> c % 2 == 0 ? 1e-13 : 1e6).toArray();
      IntStream.range(0, channels).forEach(c -> Vectors.scale(signal[c], units[c], 0, SAMPLES));
      double[][] found = fit(signal);
      Arrays.stream(found).forEach(row -> Arrays.setAll(row, c -> row[c] / units[c]));
      assertEquals(0, distance(expected, found), 1e-6, channels + " channels");
    }
  }

  @Test
  void ignoresTheOrderOfChannelsEventsAndTerms() {
    for (int channels : new int[] {6, 500}) {
      double[][] signal = signal(channels);
      double[][] expected = fit(signal);
      Collections.reverse(Arrays.asList(signal));
      Events.Builder backwards = new Events.Builder();
      IntStream.range(0, onsets.length)
          .map(i -> onsets.length - 1 - i)
          .forEach(i -> backwards.add(onsets[i], types[i]));
      List<Term> swapped = Arrays.asList(TERMS.get(1), TERMS.get(0));
      double[][] found = fit(Trial.design(backwards.build(), swapped, SAMPLES), Signal.of(signal));
      Collections.rotate(Arrays.asList(found), WINDOW.length());
      double[][] columns = Dense.transpose(found);
      Collections.reverse(Arrays.asList(columns));
      assertEquals(0, distance(expected, Dense.transpose(columns)), 1e-6, channels + " channels");
    }
  }

  @Test
  void givesTheSameBitsOnAnyNumberOfThreads() {
    double[][] signal = signal(40);
    assertArrayEquals(
        Parallel.withThreads(1, () -> fit(signal)), Parallel.withThreads(3, () -> fit(signal)));
  }

  @Test
  void keepsAnAverageReference() {
    double[][] truth = Shape.wavelets(24, 6);
    double[][] noise = Dense.transpose(noise(6));
    Stream.of(truth, noise)
        .flatMap(Arrays::stream)
        .forEach(
            row -> {
              double mean = Vectors.sum(row) / row.length;
              Arrays.setAll(row, c -> row[c] - mean);
            });
    Trial trial = Trial.planted(design, truth, Dense.transpose(noise));
    assertBeatsLeastSquares(trial, trial.noise());
    Arrays.stream(trial.fit(Method.JOINT)).forEach(row -> assertEquals(0, Vectors.sum(row), 1e-9));
  }

  @Test
  void leavesConstantChannelsAtZeroAndTheOthersAsTheyWere() {
    for (int channels : new int[] {4, 500}) {
      double[][] signal = Arrays.copyOf(signal(channels), channels + 1);
      signal[channels] = new double[SAMPLES];
      Arrays.fill(signal[channels], 7);
      double[][] found = fit(signal);
      Arrays.stream(found).forEach(row -> assertEquals(0, row[channels], 1e-12));
      assertEquals(
          0, distance(fit(Arrays.copyOf(signal, channels)), Dense.slice(found, 0, channels)), 1e-6);
    }
  }

  @Test
  void isExactWithNoNoise() {
    for (int channels : new int[] {1, 3, 500}) {
      double[][] silence = Dense.zeros(channels, SAMPLES);
      assertArrayEquals(Dense.zeros(48, channels), fit(silence));
      Trial trial = Trial.planted(design, Shape.wavelets(24, channels), silence);
      assertEquals(0, distance(trial.truth, checked(trial.equations, trial.noise())), 1e-9);
    }
  }

  @Test
  void staysAheadAsTheNoiseFades() {
    for (double factor : new double[] {1e-2, 1e-3}) {
      double[][] noise = noise(4);
      Dense.scale(noise, factor);
      Trial trial = Trial.planted(design, Shape.wavelets(24, 4), noise);
      assertBeatsLeastSquares(trial, trial.noise());
    }
  }

  @Test
  void predictsWellWhenTwoTypesCannotBeToldApart() {
    Events.Builder pairs = new Events.Builder();
    Arrays.stream(onsets).forEach(onset -> pairs.add(onset, "A").add(onset + 5, "B"));
    Trial trial =
        Trial.planted(Trial.design(pairs.build(), TERMS, SAMPLES), Shape.wavelets(24, 4), noise(4));
    assertTrue(trial.equations.rank() < 48);
    double[][] joint = Trial.less(checked(trial.equations, trial.noise()), trial.truth);
    double[][] ols = Trial.less(trial.equations.ols(), trial.truth);
    double[][] gram = trial.equations.gram();
    assertTrue(
        Dense.inner(joint, Dense.multiply(gram, joint))
            < Dense.inner(ols, Dense.multiply(gram, ols)));
  }

  @Test
  void takesCovariatesWindowsOfAnyLengthRunsAndMasks() {
    double[] loads =
        IntStream.range(0, onsets.length).mapToDouble(i -> 1000 * random.nextDouble()).toArray();
    Events events = Events.of(onsets, types, Collections.singletonMap("load", loads));
    List<Term> terms =
        Arrays.asList(
            Term.of("A", WINDOW), Term.of("A", "load", WINDOW), Term.of("B", Window.ofLags(3, 3)));
    BitSet excluded = new BitSet();
    excluded.set(300, 390);
    Design mixed = Design.of(events, Runs.of(SAMPLES, 610), excluded, terms, Drift.LINEAR);
    double[][] truth = Arrays.copyOf(Shape.wavelets(24, 4), 49);
    Dense.scale(Arrays.copyOfRange(truth, 24, 48), 0.002);
    truth[48] = new double[] {1, 0.5, 0, 0};
    Trial trial = Trial.planted(mixed, truth, noise(4));
    assertBeatsLeastSquares(trial, trial.noise());
  }

  @Test
  void fitsOneOrTwoEventsOfEachType() {
    for (int count : new int[] {2, 4}) {
      for (int channels : new int[] {1, 8, 60, 500}) {
        Events events =
            Events.of(
                Arrays.copyOf(new int[] {100, 300, 500, 700}, count),
                Arrays.copyOf(new String[] {"A", "B", "A", "B"}, count));
        Trial trial =
            Trial.planted(
                Trial.design(events, TERMS, SAMPLES),
                Shape.wavelets(24, channels),
                noise(channels));
        assertBeatsLeastSquares(trial, trial.noise());
      }
    }
  }

  @Test
  void obeysAGivenNoiseModel() {
    Trial trial = Trial.planted(design, Shape.wavelets(24, 4), noise(4));
    assertBeatsLeastSquares(trial, NoiseModel.ar1(0.04, 0.5));
    assertEquals(
        0, distance(trial.equations.ols(), checked(trial.equations, NoiseModel.white(1e-8))), 0.01);
    assertEquals(1, distance(trial.truth, checked(trial.equations, NoiseModel.white(1e4))), 0.01);
  }

  @Test
  void fitsAStreamedMovieAsItDoesItsPixels() {
    double[][] pixels = signal(7200);
    Signal movie = Movies.of(Dense.transpose(pixels));
    assertEquals(0, distance(fit(pixels), fit(design, movie)), 1e-6);
  }

  @Test
  void asksForAMissingNoiseModel() {
    NormalEquations equations = NormalEquations.of(design, Signal.of(noise(2)), Monitor.SILENT);
    InputException refusal =
        assertThrows(
            InputException.class, () -> Estimators.joint().fit(equations, null, Monitor.SILENT));
    assertTrue(refusal.getMessage().contains("joint needs a noise model"));
  }

  @Test
  void reportsProgressAndStopsWhenTold() {
    Trial trial = Trial.planted(design, Shape.wavelets(24, 4), noise(4));
    Monitor impatient =
        new Monitor() {
          @Override
          public void warn(String message) {}

          @Override
          public void progress(String stage, double fraction) {
            if (fraction > 0 && fraction < 1) {
              throw new CancellationException();
            }
          }
        };
    assertThrows(
        CancellationException.class,
        () -> Estimators.joint().fit(trial.equations, trial.noise(), impatient));
  }
}

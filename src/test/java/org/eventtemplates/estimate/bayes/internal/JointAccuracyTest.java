package org.eventtemplates.estimate.bayes.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.whiten.internal.Resolution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Accuracy beside the paper's method, in simulations and on real EEG. */
class JointAccuracyTest {
  private static double meanGain(int repetitions, IntFunction<Trial> trials) {
    return IntStream.range(0, repetitions)
        .parallel()
        .mapToDouble(seed -> trials.apply(seed).gain())
        .average()
        .orElse(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 100})
  void gainsOnThePapersSimulation(int count) {
    double gain = meanGain(count == 4 ? 20 : 4, seed -> Trial.ofPaper(count, seed));
    assertTrue(gain >= 4.5, gain + " dB");
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"ONE_SINE", "ONE_RAMP", "ONE_SMOOTH", "LONG_DECAY"})
  void losesLittleOnTruthsThatDoNotSuitIt(Shape shape) {
    double gain = meanGain(shape.name().startsWith("ONE") ? 4 : 1, seed -> shape.draw(20, seed));
    assertTrue(gain >= -0.3, gain + " dB");
  }

  /** On these, {@code joint} is more than 0.3 dB behind {@code sure-kernel}. */
  @ParameterizedTest
  @EnumSource(names = {"ONE_SINE", "ONE_RAMP", "ONE_SMOOTH", "LONG_DECAY"})
  void halvesTheErrorOfLeastSquaresWhereAKernelDoesBetter(Shape shape) {
    Trial trial = shape.draw(20, 0);
    double gain = trial.snr(trial.fit(Method.JOINT)) - trial.snr(trial.fit(Method.OLS));
    assertTrue(gain >= 3, gain + " dB");
  }

  @Test
  void keepsSharpDetailInALongWindowAndSavesNodesOtherwise() {
    assertArrayEquals(new int[] {300, 300}, nodes(Shape.LONG_SPIKES.draw(20, 0)));
    Trial smooth = Trial.of(Shape.wavelets(300, 8), 20, new Random(0), Trial.ar1(0.1, 0.5));
    assertArrayEquals(new int[] {96, 96}, nodes(smooth));
    assertTrue(smooth.gain() >= 4);
  }

  private static int[] nodes(Trial trial) {
    return Resolution.counts(trial.equations);
  }

  @Test
  void findsNextToNothingInNoise() {
    Trial trial = Trial.of(Dense.zeros(100, 16), 6, new Random(0), Trial.ar1(1, 0.8));
    double[][] fit = trial.fit(Method.JOINT);
    double[][] ols = trial.equations.ols();
    assertTrue(Dense.inner(fit, fit) < 0.01 * Dense.inner(ols, ols));
  }

  @Test
  void bandsCoverTheTruth() {
    double coverage =
        IntStream.range(0, 3)
            .mapToDouble(seed -> Shape.SLOW_NOISE.draw(20, seed).coverage()[0])
            .average()
            .orElse(0);
    assertTrue(coverage > 0.88 && coverage < 0.995, "coverage " + coverage);
  }

  @ParameterizedTest
  @CsvSource({"EEGLAB_5, 2.21, 0.53", "SPELLER_5, 9.37, 1", "ECG_106, 0.196, 0.2"})
  void beatsAFlatLineAndTheAverageWithFiveRealEvents(RealCase real, double average, double most) {
    double[] errors = real.errors(Method.AVERAGE, Method.JOINT);
    assertEquals(average, errors[0], 0.009 * average);
    assertTrue(errors[1] <= most, "error " + errors[1]);
  }
}

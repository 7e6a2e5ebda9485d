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

/** Accuracy beside the paper's method, in simulations and on real EEG. */
class JointAccuracyTest {
  private static double meanGain(int repetitions, IntFunction<Trial> trials) {
    return IntStream.range(0, repetitions)
        .mapToDouble(seed -> trials.apply(seed).gain())
        .average()
        .orElse(0);
  }

  @Test
  void gainsFourDecibelsOnThePapersSimulation() {
    for (int count : new int[] {4, 100}) {
      double gain = meanGain(3, seed -> Trial.ofPaper(count, seed));
      assertTrue(gain >= 4, "K = " + count + ": " + gain + " dB");
    }
  }

  @Test
  void losesLittleOnTruthsThatDoNotSuitIt() {
    for (Shape shape :
        new Shape[] {
          Shape.SPIKES,
          Shape.DECAY,
          Shape.FULL_RANK,
          Shape.FULL_RANK_WHITE,
          Shape.ONE_CHANNEL,
          Shape.ONE_DECAY,
          Shape.PIXELS
        }) {
      double gain = meanGain(shape.name().startsWith("ONE") ? 4 : 1, seed -> shape.draw(20, seed));
      assertTrue(gain >= -0.3, shape + ": " + gain + " dB");
    }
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

  @Test
  void halvesTheZeroTemplatesErrorWithFiveEegEvents() {
    double[] errors = RealCase.EEGLAB_5.errors(Method.AVERAGE, Method.JOINT);
    assertEquals(2.21, errors[0], 0.02);
    assertTrue(errors[1] <= 0.53, "error " + errors[1]);
  }
}

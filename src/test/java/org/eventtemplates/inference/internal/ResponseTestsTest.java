package org.eventtemplates.inference.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.testing.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The test keeps its level in the noise of real recordings, and still finds a response there. */
class ResponseTestsTest {
  private static final int SAMPLES = 600;
  private static final int LAGS = 12;

  /** What is done to two channels of AR(1) noise. */
  enum Trouble {
    BLEACHING,
    RANDOM_WALK,
    BURSTS,
    UNEQUAL_CHANNELS;

    double[][] draw(Random random) {
      double[][] x = Scenario.noise(2, SAMPLES, 0.3, random);
      if (this == BURSTS) {
        random
            .ints(4, 0, SAMPLES - 15)
            .forEach(at -> Arrays.stream(x).forEach(row -> Vectors.scale(row, 20, at, at + 15)));
      } else if (this == UNEQUAL_CHANNELS) {
        x[1] = Scenario.noise(1, SAMPLES, 0.98, random)[0];
        Vectors.scale(x[1], 100, 0, SAMPLES);
      } else {
        for (double[] row : x) {
          double walk = 0;
          for (int t = 0; t < SAMPLES; t++) {
            walk += random.nextGaussian();
            row[t] += this == BLEACHING ? 40 * Math.exp(-3.0 * t / SAMPLES) : walk;
          }
        }
      }
      return x;
    }
  }

  /** The share of p-values below 0.05, with events that start after a rest. */
  private static double found(Trouble trouble, double height, int draws) {
    Random random = new Random(trouble.ordinal());
    int found = 0;
    for (int draw = 0; draw < draws; draw++) {
      int[] onsets = random.ints(15, SAMPLES / 5, SAMPLES - LAGS).sorted().toArray();
      double[][] x = trouble.draw(random);
      for (int onset : onsets) {
        IntStream.range(0, LAGS)
            .forEach(lag -> x[0][onset + lag] += height * Math.exp(-Math.pow((lag - 5) / 2.0, 2)));
      }
      Events events =
          Events.of(onsets, Collections.nCopies(onsets.length, "a").toArray(new String[0]));
      List<Term> terms = Collections.singletonList(Term.of("a", Window.ofLags(0, LAGS - 1)));
      Design design = Design.of(events, Runs.of(SAMPLES), new BitSet(), terms, Drift.CONSTANT);
      NormalEquations equations = NormalEquations.of(design, Signal.of(x), Monitor.SILENT);
      found +=
          new ResponseTests(equations, false, Monitor.SILENT).ofTerm(0).overall() < 0.05 ? 1 : 0;
    }
    return (double) found / draws;
  }

  @ParameterizedTest
  @EnumSource(Trouble.class)
  void keepsItsLevelAndItsPower(Trouble trouble) {
    double alarms = found(trouble, 0, 400);
    assertTrue(alarms <= 0.07, "false alarms " + alarms);
    double power = found(trouble, 3, 30);
    assertTrue(power >= 0.9, "power " + power);
  }

  @Test
  void tailOfEqualWeightsIsThatOfFishersDistribution() {
    double[] weights = {2, 2, 2, 2, 2, 2};
    FDistribution exact = new FDistribution(weights.length, 40);
    for (double ratio : new double[] {0.4, 1.1, 2.5, 10}) {
      assertEquals(
          1, Tails.ofRatio(ratio, weights, 40) / (1 - exact.cumulativeProbability(ratio)), 0.03);
    }
  }
}

package org.eventtemplates.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.testing.Scenario;
import org.eventtemplates.testing.Scenario.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The risk estimates against the true error, by Monte Carlo. */
class RiskTest {
  private static final double[] KERNEL = {3, -5.5, 3};
  private static final int DRAWS = 2000;

  /**
   * The mean of estimated less true error, in standard errors, and as a share of the true error.
   */
  private static double[] bias(Kind kind, double truePhi, NoiseModel assumed) {
    Scenario scenario = new Scenario(kind, 1, 21);
    NormalEquations template = scenario.equations();
    // The truth lies in the range of A, where the risk of a singular design is defined.
    double[][] truth = template.ols();
    Signal clean = template.design().apply(truth);
    double[][] projector = Dense.multiply(template.inverse(), template.gram());
    Random random = new Random(22);
    SummaryStatistics differences = new SummaryStatistics();
    SummaryStatistics errors = new SummaryStatistics();
    for (int draw = 0; draw < DRAWS; draw++) {
      double[][] data = new double[clean.channels()][];
      for (int c = 0; c < data.length; c++) {
        data[c] = independentRuns(scenario, truePhi, random);
        Vectors.add(data[c], 1, clean.copy(c), 0, data[c].length);
      }
      NormalEquations equations = template.withSignal(Signal.of(data));
      double[][] miss =
          Dense.multiply(
              projector,
              Estimators.tikhonov(KERNEL).fit(equations, null, Monitor.SILENT).coefficients());
      Dense.add(miss, -1, truth);
      errors.addValue(Dense.inner(miss, miss));
      differences.addValue(
          Risk.of(equations, assumed, KERNEL)
              + Dense.inner(truth, truth)
              - Dense.inner(miss, miss));
    }
    double mean = differences.getMean();
    return new double[] {
      mean / differences.getStandardDeviation() * Math.sqrt(DRAWS), mean / errors.getMean()
    };
  }

  private static double[] independentRuns(Scenario scenario, double phi, Random random) {
    double[] noise = new double[scenario.runs.samples()];
    for (int run = 0; run < scenario.runs.count(); run++) {
      int length = scenario.runs.end(run) - scenario.runs.start(run);
      System.arraycopy(
          Scenario.noise(1, length, phi, random)[0], 0, noise, scenario.runs.start(run), length);
    }
    return noise;
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void bothEstimatesAreUnbiasedUnderTheirOwnNoise(Kind kind) {
    assertEquals(0, bias(kind, 0, NoiseModel.white(1))[0], 3.5);
    assertEquals(0, bias(kind, 0.8, NoiseModel.ar1(1, 0.8))[0], 3.5);
  }

  @Test
  void theWhiteEstimateIsFarTooLowUnderAr1Noise() {
    double[] bias = bias(Kind.OVERLAPPING, 0.8, NoiseModel.white(1));
    assertTrue(bias[0] < -10 && bias[1] < -0.2, bias[0] + " standard errors, share " + bias[1]);
  }
}

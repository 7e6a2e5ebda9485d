package org.eventtemplates.noise.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.model.Runs;
import org.eventtemplates.testing.Scenario;
import org.eventtemplates.testing.Textbook;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The covariance from spectra, against the residual shifted by one sample after another. */
class ShiftedNoiseTest {
  /** Where a bin is a sample, nothing is left to approximate. */
  @ParameterizedTest
  @CsvSource({"1024, 0.9, 1e-9", "1024, 0, 1e-9", "1500, 0.9, 0.1", "1500, 0, 0.1"})
  void isTheMeanOverAllShifts(int samples, double phi, double tolerance) {
    Scenario scenario = new Scenario(Scenario.Kind.OVERLAPPING, 2, 3);
    scenario.runs = Runs.of(samples);
    scenario.data = Scenario.noise(1, samples, phi, new Random(1));
    Textbook book = new Textbook(scenario);
    double[][] weights = new double[2][48];
    Arrays.fill(weights[0], 0, 24, 1);
    Arrays.setAll(weights[1], i -> Math.cos(i / 5.0));
    RealMatrix influence =
        MatrixUtils.createRealMatrix(weights)
            .multiply(book.inverse)
            .multiply(book.design.transpose());
    RealMatrix residual = book.data.subtract(book.design.multiply(book.ols));
    double[][] shifts = new double[samples][samples];
    for (int t = 0; t < samples; t++) {
      for (int shift = 0; shift < samples; shift++) {
        shifts[t][shift] = residual.getEntry((t + shift) % samples, 0);
      }
    }
    RealMatrix sums = influence.multiply(MatrixUtils.createRealMatrix(shifts));
    RealMatrix expected =
        sums.multiply(sums.transpose()).scalarMultiply(1 / Textbook.squared(residual));

    NormalEquations equations = scenario.equations();
    double[][] found = ShiftedNoise.covariance(equations, equations.ols(), weights);
    Textbook.assertClose(expected, found, tolerance);
    assertEquals(found[0][1], found[1][0]);
  }
}

package org.eventtemplates.fitting.checks.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.workflow.Pipeline;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorBarsTest {
  /** The truth is zero, so a sum's square over many recordings is its variance. */
  @ParameterizedTest
  @CsvSource({"0,0", "0.8,2"})
  void matchTheScatterOverManyRecordings(double phi, double common) {
    int[] onsets = new FaultBench(1, 100, 1, 0).onsets(60, 1);
    double[][] weights = Dense.zeros(26, 3);
    double[] first = new double[26];
    Arrays.setAll(first, i -> FaultBench.BUMP.applyAsDouble(i / FaultBench.RATE - 0.2));
    Arrays.setAll(weights, i -> new double[] {first[i], first[i], first[i]});
    double[] seen = new double[2];
    double[] claimed = new double[2];
    for (int seed = 0; seed < 200; seed++) {
      FaultBench bench = new FaultBench(3, 100, 1, phi, seed).add("A", onsets, time -> 0);
      double[] shared = bench.data[2].clone();
      bench.trend(time -> common * shared[(int) Math.round(time * FaultBench.RATE)]);
      Pipeline pipeline = FaultBench.pipeline(bench.traces());
      double[][] ols = pipeline.equations().ols();
      ErrorBars bars = new ErrorBars(pipeline.equations(), pipeline.noise());
      seen[0] += Math.pow(Dense.inner(weights, ols), 2);
      claimed[0] += Math.pow(bars.error(weights), 2);
      seen[1] += Math.pow(Dense.multiply(new double[][] {first}, ols)[0][0], 2);
      claimed[1] += Math.pow(bars.error(first, 0), 2);
    }
    assertEquals(1, Math.sqrt(claimed[0] / seen[0]), 0.15);
    assertEquals(1, Math.sqrt(claimed[1] / seen[1]), 0.15);
  }
}

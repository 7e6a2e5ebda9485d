package org.eventtemplates.estimate.search.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.testing.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model of the risk for symmetric kernels of any length, and the search that it guides. */
class LongKernelTest {
  private static NormalEquations equations(int lags, int gap, int channels, double phi) {
    Random random = new Random(lags);
    Events.Builder events = new Events.Builder();
    double[][] data = Scenario.noise(channels, 42 * (gap + lags), phi, random);
    for (int e = 0, time = 0; e < 40; e++, time += gap + random.nextInt(lags)) {
      events.add(time, e % 3 == 0 ? "a" : "b");
      for (double[] row : data) {
        for (int lag = 0; lag < lags; lag++) {
          row[time + lag] += Math.cos(9.0 * lag / lags + e % 3) * Math.exp(-2.0 * lag / lags);
        }
      }
    }
    Window window = Window.ofLags(0, lags - 1);
    List<Term> terms = Arrays.asList(Term.of("a", window), Term.of("b", window));
    Design design =
        Design.of(events.build(), Runs.of(data[0].length), new BitSet(), terms, Drift.NONE);
    return NormalEquations.of(design, Signal.of(data), Monitor.SILENT);
  }

  /** With no overlap and in white noise, nothing leaks between frequencies. */
  @ParameterizedTest
  @CsvSource({"20, 2", "21, 40"})
  void theModelIsExactForSeparateEventsInWhiteNoise(int lags, int channels) {
    NormalEquations equations = equations(lags, lags, channels, 0);
    Loss risk = new Loss(equations, NoiseModel.white(1));
    SpectralRisk model = new SpectralRisk(risk, equations.design());
    Random random = new Random(2);
    for (int taps = 1; taps <= 9; taps++) {
      double[] kernel = new double[taps];
      for (int j = 0; 2 * j < taps; j++) {
        kernel[j] = 5 * random.nextGaussian();
        kernel[taps - 1 - j] = kernel[j];
      }
      assertEquals(1, model.loss(kernel) / risk.loss(kernel), 1e-9, taps + " taps");
    }
  }

  @ParameterizedTest
  @CsvSource({"4", "5", "7"})
  void theGuidedSearchDoesAsWellAsTheExactOne(int taps) {
    NormalEquations equations = equations(100, 20, 4, 0.7);
    Loss risk = new Loss(equations, NoiseModel.ar1(1, 0.7));
    KernelSearch search = new KernelSearch(risk, equations.design(), Monitor.SILENT);
    Candidate ridge = search.bestMultiple(KernelSearch.RIDGE, KernelSearch.TOLERANCE);
    List<Candidate> seeds = Arrays.asList(search.best(3, true));
    Candidate exact = new LongKernelSearch(search, ridge, seeds, false).best(taps, true);
    Candidate guided = new LongKernelSearch(search, ridge, seeds, true).best(taps, true);
    assertEquals(1, guided.loss / risk.loss(guided.kernel), 1e-9);
    assertTrue(guided.loss < 1.002 * exact.loss, guided.loss + " against " + exact.loss);
  }
}

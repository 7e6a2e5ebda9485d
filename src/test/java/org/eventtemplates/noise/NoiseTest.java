package org.eventtemplates.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.testing.Scenario;
import org.eventtemplates.testing.Scenario.Kind;
import org.junit.jupiter.api.Test;

class NoiseTest {
  private static final Window WINDOW = Window.ofLags(-10, 29);

  /** Events with a large response after lag 0, in AR(1) noise of variance 1 on an offset. */
  private static NormalEquations equations(int count, int gap, int channels, double phi) {
    Random random = new Random(3);
    int[] onsets = new int[count];
    Arrays.setAll(onsets, e -> 10 + e * gap + random.nextInt(gap / 2));
    double[][] data = Scenario.noise(channels, (count + 1) * gap + 40, phi, random);
    for (double[] row : data) {
      Arrays.setAll(row, t -> row[t] + 500);
      for (int onset : onsets) {
        for (int lag = 0; lag < 30; lag++) {
          row[onset + lag] += 20 * Math.sin(lag / 10.0);
        }
      }
    }
    Events events = Events.of(onsets, Collections.nCopies(count, "a").toArray(new String[0]));
    Design design =
        Design.of(
            events,
            Runs.of(data[0].length),
            new BitSet(),
            Collections.singletonList(Term.of("a", WINDOW)),
            Drift.CONSTANT);
    return NormalEquations.of(design, Signal.of(data), Monitor.SILENT);
  }

  @Test
  void shortBaselinesRecoverAStrongCorrelation() {
    NoiseModel noise = Noise.ar1(equations(400, 90, 8, 0.97), null);
    assertEquals(1, noise.variance(), 0.08);
    assertEquals(0.97, noise.phi(), 0.004);
    assertEquals(noise.variance(), Noise.white(equations(400, 90, 8, 0.97), null).variance());
  }

  @Test
  void overlapDoesNotInflateTheResidualModel() {
    NormalEquations equations = equations(900, 14, 4, 0.7);
    double[] found = Noise.residual(equations, null, Monitor.SILENT).autocovariance(6);
    for (int lag = 0; lag < found.length; lag++) {
      assertEquals(Math.pow(0.7, lag), found[lag], 0.03);
    }
    assertTrue(Noise.pairwise(equations).variance() > 10);
  }

  @Test
  void theResidualVarianceAllowsForTheFitWithFewEvents() {
    assertEquals(
        1, Noise.residual(equations(3, 90, 300, 0.5), null, Monitor.SILENT).variance(), 0.03);
    assertEquals(
        1, Noise.residual(equations(6, 16, 300, 0.5), null, Monitor.SILENT).variance(), 0.05);
  }

  @Test
  void theResidualModelIsPositiveSemidefinite() {
    double[] table =
        Noise.residual(equations(4, 30, 1, 0.95), null, Monitor.SILENT).autocovariance(150);
    double[][] covariance = new double[150][150];
    for (int i = 0; i < 150; i++) {
      int row = i;
      Arrays.setAll(covariance[i], j -> table[Math.abs(row - j)]);
    }
    assertTrue(SymmetricEigen.of(covariance).values()[0] > -1e-12);
  }

  @Test
  void pairwiseIsTheMeanOverEveryPair() {
    Scenario scenario = new Scenario(Kind.OVERLAPPING, 1, 4);
    scenario.excluded.set(60, 70);
    Events events = scenario.events;
    double sum = 0;
    int count = 0;
    for (int e = 0; e < events.size(); e++) {
      Window window = scenario.terms.get(events.type(e).equals("a") ? 0 : 1).window();
      for (int f = 0; f < e; f++) {
        for (int lag = window.first();
            lag <= window.last() && events.type(f).equals(events.type(e));
            lag++) {
          int s = events.sample(e) + lag;
          int t = events.sample(f) + lag;
          for (int c = 0; c < 3 && !scenario.excluded.get(s) && !scenario.excluded.get(t); c++) {
            sum += Math.pow(scenario.data[c][s] - scenario.data[c][t], 2) / 2;
            count++;
          }
        }
      }
    }
    assertEquals(sum / count, Noise.pairwise(scenario.equations()).variance(), 1e-10);
  }

  @Test
  void oneEventFallsBackToTheBaselineOrSaysWhatIsMissing() {
    NormalEquations equations = equations(1, 90, 8, 0.5);
    List<String> warnings = new ArrayList<>();
    assertEquals("ar1", Noise.residual(equations, null, warnings::add).name());
    assertTrue(warnings.get(0).contains("too little residual"));
    Window outside = Window.ofLags(-900, -800);
    assertTrue(
        assertThrows(InputException.class, () -> Noise.residual(equations, outside, Monitor.SILENT))
            .getMessage()
            .contains("noise variance"));
    assertTrue(
        assertThrows(InputException.class, () -> Noise.pairwise(equations))
            .getMessage()
            .contains("two whole epochs"));
  }
}

package org.eventtemplates.prepare;

import static org.eventtemplates.prepare.Fixtures.noise;
import static org.eventtemplates.prepare.Fixtures.traces;
import static org.eventtemplates.prepare.Fixtures.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.junit.jupiter.api.Test;

class NotchTest {
  private static double[] notch(double hertz, Recording recording) {
    return Preparation.NONE.withNotch(hertz).apply(recording, Monitor.SILENT).signal().copy(0);
  }

  private static double wave(double hertz, int t) {
    return Math.sin(2 * Math.PI * hertz * t / 500 + 1);
  }

  @Test
  void removesEveryHarmonicUpToTheEdgesOfRunsAndGaps() {
    double[] drift = values(6000, t -> 1e4 + 0.1 * t);
    double[] x = values(6000, t -> drift[t] + 5 * wave(50, t) + 2 * wave(150, t) + wave(250, t));
    Arrays.fill(x, 1000, 1130, Double.NaN);
    double[] y = notch(50, traces(500, x).withBoundaries(2777, 3003));
    for (int t = 0; t < x.length; t++) {
      assertEquals(Double.isNaN(x[t]) ? Double.NaN : drift[t], y[t], 1e-3, "sample " + t);
    }
  }

  @Test
  void followsMainsThatIsOffItsFrequency() {
    double[] y = notch(60, traces(500, values(6000, t -> wave(59.9, t))));
    assertArrayEquals(new double[y.length], y, 0.04);
    assertArrayEquals(new double[5000], Arrays.copyOfRange(y, 500, 5500), 0.015);
  }

  @Test
  void keepsWhatLiesBetweenTheHarmonics() {
    for (double hertz : new double[] {1.3, 10, 30.2, 44.5, 55.7, 75}) {
      double[] x = values(6000, t -> wave(hertz, t));
      double[] y = notch(50, traces(500, x));
      assertArrayEquals(Arrays.copyOfRange(x, 500, 5500), Arrays.copyOfRange(y, 500, 5500), 0.1);
    }
  }

  @Test
  void doesNotAmplifyNoiseInScrapsBetweenGaps() {
    double[] x = noise(20_000, 1);
    for (int from = 0, kept = 5; from + 700 < x.length; from += 700, kept += 5) {
      Arrays.fill(x, from + kept, from + 700, Double.NaN);
    }
    assertTrue(Arrays.stream(notch(50, traces(500, x))).noneMatch(value -> Math.abs(value) > 5));
  }

  @Test
  void namesTheAliasOfHumAboveTheNyquistFrequency() {
    Recording slow = traces(80, noise(100, 1));
    String message = assertThrows(InputException.class, () -> notch(50, slow)).getMessage();
    assertTrue(message.contains("or give 30"), message);
  }
}

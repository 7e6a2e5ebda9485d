package org.eventtemplates.prepare;

import static org.eventtemplates.prepare.Fixtures.noise;
import static org.eventtemplates.prepare.Fixtures.traces;
import static org.eventtemplates.prepare.Fixtures.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.junit.jupiter.api.Test;

class BandPassTest {
  private static double[] filter(double low, double high, double rate, double[] x) {
    return BandPass.of(low, high).apply(traces(rate, x), Monitor.SILENT).signal().copy(0);
  }

  private static double chirp(int t) {
    return Math.sin(.05 * t) + Math.cos(.0021 * t * t) + t * 37 % 11 / 5.0 + 3;
  }

  private static double[] atEndsAndMiddle(double[] y) {
    return new double[] {y[0], y[1], y[150], y[298], y[299]};
  }

  /** The expected values are SciPy's sosfiltfilt(butter(4, 20, fs=100, output="sos"), x). */
  @Test
  void aLowPassEqualsSciPyUpToTheEdges() {
    double[] expected = {
      3.99999547455442, 4.754509678209145, 4.242691342035556, 4.038038311565884, 6.016693117517518
    };
    double[] y = filter(0, 20, 100, values(300, BandPassTest::chirp));
    assertArrayEquals(expected, atEndsAndMiddle(y), 1e-11);
  }

  /**
   * SciPy's values for x with 5000 samples at each end of the polyfit line of its last 50 there.
   */
  @Test
  void aHighPassEqualsSciPyOnTheSignalContinuedByLines() {
    double[] x = values(300, BandPassTest::chirp);
    double[] band = {
      -0.797954681951, -0.818278936584, -0.544547814659, -1.070307421571, -0.265368324640
    };
    double[] open = {
      -1.590221108864, -0.718838550266, -0.635181739713, -1.066870596036, 0.836959634495
    };
    assertArrayEquals(band, atEndsAndMiddle(filter(1, 20, 100, x)), 1e-10);
    assertArrayEquals(open, atEndsAndMiddle(filter(1, 0, 100, x)), 1e-10);
  }

  @Test
  void neitherHumNorASpikeNorARampAtTheEndsSwingsAHighPass() {
    for (int phase = 0; phase < 5; phase++) {
      int shift = phase;
      double[] hum = values(20_000, t -> 5 * Math.sin(2 * Math.PI * (t + shift) / 5));
      double[] x = values(hum.length, t -> hum[t] + 0.01 * t);
      x[0] += 5;
      x[x.length - 1] -= 5;
      double[] y = filter(0.1, 0, 250, x);
      for (int t = 1; t < x.length - 1; t++) {
        assertEquals(hum[t], y[t], 0.05, "sample " + t);
      }
    }
  }

  @Test
  void hasTheTextbookGainAtAVeryLowCutOffUnderALargeOffset() {
    double rate = 1000;
    double low = 0.02;
    for (double hertz : new double[] {low, 2 * low, 100}) {
      double omega = 2 * Math.PI * hertz / rate;
      double[] y = filter(low, 100, rate, values(1_500_000, t -> 1e6 + Math.cos(omega * t)));
      double w = Math.tan(omega / 2);
      double w1 = Math.tan(Math.PI * low / rate);
      double w2 = Math.tan(Math.PI * 100 / rate);
      double gain = 1 / (1 + Math.pow((w * w - w1 * w2) / (w * (w2 - w1)), 8));
      for (int t = 700_000; t < 800_000; t += 997) {
        assertEquals(gain * Math.cos(omega * t), y[t], 1e-9);
      }
    }
  }

  @Test
  void turnsAConstantIntoExactZeros() {
    assertArrayEquals(new double[500], filter(1, 20, 100, values(500, t -> 1234.567)), 0);
  }

  @Test
  void filtersEachRunAloneHoweverShort() {
    double[] x = noise(1000, 1);
    int[] edges = {0, 400, 401, 403, 420, 1000};
    Recording runs = traces(100, x).withBoundaries(edges);
    double[] y = BandPass.of(1, 20).apply(runs, Monitor.SILENT).signal().copy(0);
    for (int i = 1; i < edges.length; i++) {
      double[] alone = filter(1, 20, 100, Arrays.copyOfRange(x, edges[i - 1], edges[i]));
      assertArrayEquals(alone, Arrays.copyOfRange(y, edges[i - 1], edges[i]));
    }
    assertTrue(Arrays.stream(y).allMatch(Double::isFinite));
  }

  @Test
  void missingSamplesNeitherSpreadNorRing() {
    double[] wave = values(20_000, t -> Math.sin(2 * Math.PI * 5 * t / 250));
    double[] x = values(wave.length, t -> wave[t] + (t < 10_000 ? 1000 : -5000));
    Arrays.fill(x, 9_950, 10_050, Double.NaN);
    for (int t = 2000; t < 18_000; t += 37) {
      x[t] = Double.NaN;
    }
    double[] y = filter(0.5, 40, 250, x);
    double[] withoutJump = values(x.length, t -> Double.isNaN(x[t]) ? x[t] : wave[t]);
    assertArrayEquals(filter(0.5, 40, 250, withoutJump), y, 1e-9);
    for (int t = 1500; t < 18_500; t++) {
      // Beside the long gap the wave is cut off, as it is at the end of a run.
      double tolerance = Math.abs(t - 10_000) < 1000 ? 0.5 : 0.005;
      assertEquals(Double.isNaN(x[t]) ? Double.NaN : wave[t], y[t], tolerance, "sample " + t);
    }
  }

  @Test
  void anyPartReadLazilyEqualsTheWhole() {
    Random random = new Random(2);
    int samples = 200_000;
    BitSet excluded = new BitSet();
    excluded.set(0, 3);
    excluded.set(32_770, 32_774);
    excluded.set(120_000, 121_000);
    random.ints(300, 0, samples).forEach(excluded::set);
    Recording recording =
        traces(250, noise(samples, 3), noise(samples, 4))
            .withBoundaries(150_000, 150_010)
            .excluding(excluded);
    Signal lazy = new FilteredSignal(recording, Butterworth.bandPass(0.001, 0.2));
    double[][] whole = {lazy.copy(0), lazy.copy(1)};
    for (int trial = 0; trial < 100; trial++) {
      int from = random.nextInt(samples);
      int count = random.nextInt(Math.min(samples - from, trial % 2 == 0 ? 500 : 90_000));
      double[] part = new double[count + 5];
      lazy.read(trial % 3 % 2, from, count, part, 5);
      assertArrayEquals(
          Arrays.copyOfRange(whole[trial % 3 % 2], from, from + count),
          Arrays.copyOfRange(part, 5, part.length));
    }
  }

  @Test
  void refusesImpossibleBands() {
    double[] x = new double[100];
    String message = assertThrows(InputException.class, () -> filter(1, 50, 100, x)).getMessage();
    assertTrue(message.contains("below 50 Hz (the Nyquist frequency)"), message);
    assertThrows(InputException.class, () -> filter(60, 0, 100, x));
    assertThrows(InputException.class, () -> BandPass.of(40, 1));
    assertThrows(InputException.class, () -> BandPass.of(-1, 1));
    assertThrows(InputException.class, () -> BandPass.of(Double.NaN, 1));
  }
}

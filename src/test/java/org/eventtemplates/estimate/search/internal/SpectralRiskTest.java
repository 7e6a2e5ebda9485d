package org.eventtemplates.estimate.search.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.internal.BlockMatrix;
import org.eventtemplates.linalg.internal.CosineTransform;
import org.eventtemplates.linalg.internal.DenseSymmetric;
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
import org.junit.jupiter.params.provider.ValueSource;

/** The parts of the risk's model against sums written out, and the exact values that it saves. */
class SpectralRiskTest {
  private static double[] cosine(int k, int n) {
    double[] wave = new double[n];
    Arrays.setAll(
        wave, j -> Math.sqrt((k == 0 ? 1.0 : 2) / n) * Math.cos(Math.PI * k * (j + 0.5) / n));
    return wave;
  }

  private static double form(double[][] matrix, double[] x) {
    double sum = 0;
    for (int a = 0; a < x.length; a++) {
      for (int b = 0; b < x.length; b++) {
        sum += x[a] * matrix[a][b] * x[b];
      }
    }
    return sum;
  }

  private static BlockMatrix.LineSums[][] sums(double[][] matrix) {
    return new DenseSymmetric(matrix).lineSums(new int[] {0}, matrix.length);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 16, 33})
  void theTransformIsTheSumOfCosines(int n) {
    Random random = new Random(n);
    double[][] matrix = Scenario.noise(n, n, 0, random);
    double[] coefficients = random.doubles(n).toArray();
    double[] curve = new double[n];
    double[] diagonal = new double[n];
    for (int k = 0; k < n; k++) {
      double[] wave = cosine(k, n);
      diagonal[k] = form(matrix, wave);
      for (int j = 0; j < n; j++) {
        curve[j] += coefficients[k] * wave[j];
      }
    }
    CosineTransform transform = new CosineTransform(n);
    BlockMatrix.LineSums lines = sums(matrix)[0][0];
    assertArrayEquals(curve, transform.curve(coefficients), 1e-12);
    assertArrayEquals(coefficients, transform.coefficients(curve), 1e-12);
    assertArrayEquals(diagonal, transform.diagonal(lines.along, lines.across), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"9, 0", "9, 1", "32, 0", "32, 1", "513, 1"})
  void theNoiseAtTheEndsIsExactForAToeplitzBlock(int n, int parity) {
    double[][] block = new double[n][n];
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < n; b++) {
        block[a][b] = Math.pow(0.9, Math.abs(a - b));
      }
    }
    double[] coefficients = ofParity(n, parity);
    double expected = form(block, new CosineTransform(n).curve(coefficients));
    for (int k = 0; k < n; k++) {
      expected -= coefficients[k] * coefficients[k] * form(block, cosine(k, n));
    }
    assertEquals(
        3 * expected, new EdgeNoise(sums(block), 3).beyondDiagonal(coefficients, parity), 1e-9);
    EdgeNoise uneven = new EdgeNoise(sums(Scenario.noise(n, n, 0.5, new Random(n))), 3);
    assertEquals(
        uneven.byTransforms(coefficients), uneven.beyondDiagonal(coefficients, parity), 1e-9);
  }

  private static double[] ofParity(int n, int parity) {
    Random random = new Random(n);
    double[] coefficients = new double[n];
    Arrays.setAll(coefficients, k -> k % 2 == parity ? random.nextDouble() : 0);
    return coefficients;
  }

  /** The grid has over a thousand points. Under very slow noise the model is far off. */
  @ParameterizedTest
  @CsvSource({"0, 50", "0.7, 50", "0.98, 300"})
  void durationsTakeFewExactValues(double phi, int most) {
    int lags = 100;
    Random random = new Random(1);
    double[][] data = Scenario.noise(4, 200 * lags, phi, random);
    Events.Builder events = new Events.Builder();
    for (int t = 0; t < 197 * lags; t += lags / 2 + random.nextInt(lags)) {
      int duration = 1 + random.nextInt(lags);
      events.add(t, "a").duration(duration);
      for (int i = 0; i < duration * lags; i++) {
        for (double[] channel : data) {
          channel[t + i / lags + i % lags] += 0.03 * Math.sin(Math.PI * (i % lags) / lags);
        }
      }
    }
    Term term = Term.of("a", Window.ofLags(0, lags - 1)).withDurations();
    Design design =
        Design.of(
            events.build(),
            Runs.of(data[0].length),
            new BitSet(),
            Collections.singletonList(term),
            Drift.CONSTANT);
    NormalEquations equations = NormalEquations.of(design, Signal.of(data), Monitor.SILENT);
    AtomicInteger values = new AtomicInteger();
    Monitor counter =
        new Monitor() {
          @Override
          public void warn(String message) {}

          @Override
          public void progress(String stage, double fraction) {
            values.incrementAndGet();
          }
        };
    new KernelSearch(new Loss(equations, NoiseModel.ar1(1, phi)), design, counter).best(3, true);
    assertTrue(values.get() < most, values + " exact values");
  }
}

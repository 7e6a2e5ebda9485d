package org.eventtemplates.estimate.trials.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Estimators;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.Noise;
import org.eventtemplates.testing.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SingleEventsTest {
  private static final int EVENTS = 300;
  private static final int LAGS = 30;
  private static final Window WINDOW = Window.ofLags(0, LAGS - 1);

  private final Random random = new Random(5);

  private static double wave(int type, double lag) {
    return lag < 0 || lag > LAGS
        ? 0
        : Math.sin(Math.PI * (1 + type) * lag / LAGS) * Math.sin(Math.PI * lag / LAGS);
  }

  private static double rms(double[] estimate, double[] truth) {
    double[] miss = estimate.clone();
    Vectors.add(miss, -1, truth, 0, miss.length);
    return Math.sqrt(Vectors.dot(miss, miss) / miss.length);
  }

  private static double[] column(SingleEvents events, int measure) {
    return Arrays.stream(events.byOnset()).mapToDouble(e -> events.values(e)[measure][0]).toArray();
  }

  /**
   * Plain least squares and one event at a time are given the same templates. A window of 21 lags
   * cuts the responses short.
   */
  @ParameterizedTest
  @CsvSource({
    "0.15,0.5,0.4,30",
    "0.5,0,0.4,30",
    "0.5,0.9,0.4,30",
    "2,0.6,0.4,30",
    "0.5,0.6,0,30",
    "0.15,0.9,0.4,21"
  })
  void beatsLeastSquaresAndOneAtATimeWithHonestErrors(
      double level, double phi, double spread, int lags) {
    Window window = Window.ofLags(0, lags - 1);
    int[] onsets = new int[EVENTS];
    Arrays.setAll(onsets, e -> e == 0 ? 5 : onsets[e - 1] + 2 + random.nextInt(30));
    int[] types = random.ints(EVENTS, 0, 2).toArray();
    double[] truth =
        IntStream.range(0, EVENTS).mapToDouble(e -> 1 + spread * random.nextGaussian()).toArray();
    for (int type = 0; type < 2; type++) {
      // A template is the mean response, so the sizes of a type have mean 1.
      int own = type;
      int[] members = IntStream.range(0, EVENTS).filter(e -> types[e] == own).toArray();
      double mean = Arrays.stream(members).mapToDouble(e -> truth[e]).sum() / members.length;
      Arrays.stream(members).forEach(e -> truth[e] /= mean);
    }
    double[] x = Scenario.noise(1, onsets[EVENTS - 1] + LAGS, phi, random)[0];
    Vectors.scale(x, level, 0, x.length);
    for (int e = 0; e < EVENTS; e++) {
      for (int lag = 0; lag < LAGS; lag++) {
        x[onsets[e] + lag] += truth[e] * wave(types[e], lag);
      }
    }
    Events events =
        Events.of(onsets, Arrays.stream(types).mapToObj(t -> "t" + t).toArray(String[]::new));
    Design design =
        Design.of(
            events,
            Runs.of(x.length),
            new BitSet(),
            Arrays.asList(Term.of("t0", window), Term.of("t1", window)),
            Drift.NONE);
    NormalEquations equations = NormalEquations.of(design, Signal.of(x), Monitor.SILENT);
    double[][] values =
        Estimators.sureLambda()
            .fit(equations, Noise.residual(equations, null, Monitor.SILENT), Monitor.SILENT)
            .values();
    double[][] columns = new double[EVENTS][x.length];
    for (int e = 0; e < EVENTS; e++) {
      for (int lag = 0; lag < lags; lag++) {
        columns[e][onsets[e] + lag] = values[types[e] * lags + lag][0];
      }
    }
    double[][] gram = Dense.outer(columns);
    double[][] moments = Dense.multiply(columns, Dense.transpose(new double[][] {x}));
    double[] together = Dense.transpose(Cholesky.of(gram).get().solve(moments))[0];
    double[] alone = new double[EVENTS];
    Arrays.setAll(alone, e -> oneAtATime(e, types, gram, moments));

    SingleEvents single = SingleEvents.of(equations, values, Monitor.SILENT);
    double[] amplitudes = column(single, 0);
    double[] errors = column(single, 1);
    double error = rms(amplitudes, truth);
    long covered =
        IntStream.range(0, EVENTS)
            .filter(e -> Math.abs(amplitudes[e] - truth[e]) < 1.96 * errors[e])
            .count();
    String figures =
        error
            + " against "
            + rms(together, truth)
            + " and "
            + rms(alone, truth)
            + ", covering "
            + covered;
    assertTrue(error < rms(together, truth) && error < rms(alone, truth), figures);
    assertTrue(covered > 0.88 * EVENTS && (spread == 0 || covered < 0.99 * EVENTS), figures);
  }

  /** Least squares with a column for the event, and one for all others of each type. */
  private static double oneAtATime(int event, int[] types, double[][] gram, double[][] moments) {
    double[][] sums = new double[3][EVENTS];
    IntStream.range(0, EVENTS).forEach(e -> sums[e == event ? 2 : types[e]][e] = 1);
    double[][] small = Dense.multiply(Dense.multiply(sums, gram), Dense.transpose(sums));
    return Cholesky.of(small).get().solve(Dense.multiply(sums, moments))[2][0];
  }

  @Test
  void recoversBlocksBetweenSamplesAcrossRunsAndGaps() {
    Runs runs = Runs.of(2000, 1000);
    double[] x = Scenario.noise(1, 2000, 0, random)[0];
    Vectors.scale(x, 1e-3, 0, x.length);
    double[] truth = new double[100];
    double[][] template = new double[LAGS][2];
    IntStream.range(0, LAGS).forEach(lag -> template[lag][0] = wave(0, lag));
    Events.Builder events = new Events.Builder();
    for (int e = 0; e < truth.length; e++) {
      int begin = 40 * e + 10 + random.nextInt(20);
      int on = 1 + random.nextInt(8);
      truth[e] = 1 + 0.3 * random.nextGaussian();
      events.add(begin / 2, "a").position(begin / 2.0).duration(on / 2.0);
      for (int t = begin / 2; t < runs.end(runs.indexOf(begin / 2)); t++) {
        for (int step = begin; step < begin + on; step++) {
          x[t] += truth[e] * wave(0, 2 * t - step);
        }
      }
    }
    BitSet excluded = new BitSet();
    random.ints(60, 0, 2000).forEach(excluded::set);
    excluded.stream().forEach(t -> x[t] = 1e6);
    Term term = Term.of("a", WINDOW).oversampled(2).withDurations();
    Design design = Design.of(events.build(), runs, excluded, Arrays.asList(term), Drift.NONE);
    NormalEquations equations = NormalEquations.of(design, Signal.of(x, x), Monitor.SILENT);
    SingleEvents single = SingleEvents.of(equations, template, Monitor.SILENT);
    assertArrayEquals(truth, column(single, 0), 0.01);
    assertTrue(Double.isNaN(single.values(0)[0][1]), "a template of zeros has no multiple");
  }

  @Test
  void theEnvelopeEqualsTheDenseInverse() {
    int[] first = {0, 0, 0, 2, 2, 5, 5};
    double[][] dense = new double[first.length][first.length];
    double[][] rows = new double[first.length][];
    double[] diagonal = random.doubles(first.length, 4, 5).toArray();
    for (int i = 0; i < first.length; i++) {
      rows[i] = random.doubles(i - first[i] + 1, -1, 1).toArray();
      rows[i][i - first[i]] = 3;
      for (int j = first[i]; j <= i; j++) {
        dense[i][j] = rows[i][j - first[i]] + (i == j ? diagonal[i] : 0);
        dense[j][i] = dense[i][j];
      }
    }
    RealMatrix inverse = MatrixUtils.inverse(MatrixUtils.createRealMatrix(dense));
    Envelope envelope = new Envelope(first, rows, diagonal);
    assertArrayEquals(inverse.operate(diagonal), envelope.solve(diagonal), 1e-12);
    for (int i = 0; i < first.length; i++) {
      assertEquals(inverse.getEntry(i, i), envelope.inverseDiagonal()[i], 1e-12);
    }
  }
}

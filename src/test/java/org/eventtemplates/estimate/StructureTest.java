package org.eventtemplates.estimate;

import static org.eventtemplates.testing.Textbook.assertClose;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.eventtemplates.design.BothSolvers;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.search.internal.Loss;
import org.eventtemplates.linalg.internal.BlockMatrix;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.Noise;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.testing.Scenario;
import org.eventtemplates.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits with no P × P array, against the paper's formulas and against stored matrices. */
class StructureTest {
  private static final double[][] KERNELS = {
    {0}, {2}, {3, -5, 3}, {1, -4, 2, 0.5}, {300, -600, 300}
  };

  @ParameterizedTest
  @CsvSource({"SEPARATE, 0", "MESSY, 2", "MESSY, 3"})
  void followsThePaper(Scenario.Kind kind, int drift) {
    Scenario scenario = new Scenario(kind, drift, 3);
    Textbook book = new Textbook(scenario);
    NormalEquations equations = new BothSolvers(scenario.design(), scenario.data).structured;
    assertClose(book.gram, equations.gram(), 1e-10);
    assertClose(book.inverse, equations.inverse(), 1e-7);
    NoiseModel noise =
        drift == 2 ? NoiseModel.of("given", new double[] {2, 1, 0.3}) : NoiseModel.ar1(2, 0.6);
    double[] line = noise.autocovariance(scenario.runs.samples());
    RealMatrix noiseGram = book.noiseGram(lag -> line[lag]);
    int[] plus = IntStream.range(3, 15).toArray();
    int[] minus = IntStream.range(25, 37).toArray();
    for (double[] kernel : KERNELS) {
      Fit fit = Estimators.tikhonov(kernel).fit(equations, noise, Monitor.SILENT);
      assertClose(book.fit(kernel), fit.coefficients(), 1e-7);
      double risk = book.risk(noiseGram, kernel);
      assertEquals(risk, Risk.of(equations, noise, kernel), 1e-6 * Math.abs(risk));
      RealMatrix g = book.penalised(kernel);
      RealMatrix covariance = g.multiply(noiseGram).multiply(g);
      double[][] apart = fit.spread().variances(noise, new double[] {2}, plus, minus);
      double[] weights = Arrays.stream(plus).mapToDouble(Math::sin).toArray();
      double[][] withSum = fit.spread().covariances(noise, new double[] {2}, plus, weights);
      double[] sums = covariance.getSubMatrix(plus, plus).operate(weights);
      for (int i = 0; i < plus.length; i++) {
        double expected =
            covariance.getEntry(plus[i], plus[i])
                + covariance.getEntry(minus[i], minus[i])
                - 2 * covariance.getEntry(plus[i], minus[i]);
        assertEquals(expected, apart[i][0], 1e-6 * expected);
        assertEquals(sums[i], withSum[i][0], 1e-6 * expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void agreesWithStoredMatrices(boolean messy) {
    BothSolvers both = BothSolvers.session(60, 3, messy, 1);
    NoiseModel[] noises = {noise(both.stored), noise(both.structured)};
    assertEquals(noises[0].variance(), noises[1].variance(), 1e-9);
    int[] offsets = {0, 60, 120};
    BlockMatrix.LineSums dense =
        noises[0].unitProducts(both.stored).ratio().lineSums(offsets, 60)[2][1];
    BlockMatrix.LineSums shifted =
        noises[1].unitProducts(both.structured).ratio().lineSums(offsets, 60)[2][1];
    assertArrayEquals(dense.along, shifted.along, 1e-6);
    assertArrayEquals(dense.across, shifted.across, 1e-6);
    Estimator[] estimators = {
      Estimators.ols(),
      Estimators.tikhonov(1e3),
      Estimators.tikhonov(1e8),
      Estimators.tikhonov(1e30),
      Estimators.sureLambda(),
      Estimators.sureKernel(3, true),
      Estimators.gcv(),
      Estimators.lCurve(),
      Estimators.empiricalBayes()
    };
    for (Estimator estimator : estimators) {
      Fit stored = estimator.fit(both.stored, noises[0], Monitor.SILENT);
      Fit structured = estimator.fit(both.structured, noises[1], Monitor.SILENT);
      // A search stops within a tolerance of the least risk, which leaves its kernel a little free.
      double allowed = stored.risk().isPresent() && !stored.lambda().isPresent() ? 1e-5 : 1e-6;
      double risk = stored.risk().orElse(0);
      assertAll(
          estimator.describe(),
          () -> assertEquals(risk, structured.risk().orElse(0), 1e-6 * Math.abs(risk)),
          () -> assertClose(stored.coefficients(), structured.coefficients(), allowed),
          () -> assertClose(errors(stored, noises[0]), errors(structured, noises[1]), allowed));
    }
  }

  /** The transforms' period is one lag more than these windows, or has other factors. */
  @ParameterizedTest
  @CsvSource({"63, false", "63, true", "64, true", "71, true", "107, false"})
  void windowsOfAnyLengthFitTheirTransforms(int lags, boolean messy) {
    BothSolvers both = BothSolvers.session(lags, 3, messy, 2);
    NoiseModel noise = NoiseModel.ar1(1, 0.9);
    for (double[] kernel : KERNELS) {
      Fit stored = Estimators.tikhonov(kernel).fit(both.stored, noise, Monitor.SILENT);
      Fit structured = Estimators.tikhonov(kernel).fit(both.structured, noise, Monitor.SILENT);
      assertClose(stored.coefficients(), structured.coefficients(), 1e-7);
      assertClose(errors(stored, noise), errors(structured, noise), 1e-6);
      double risk = Risk.of(both.stored, noise, kernel);
      assertEquals(risk, Risk.of(both.structured, noise, kernel), 1e-6 * Math.abs(risk));
    }
  }

  /** Whitening slow noise leaves A ill conditioned, and the drift's edges then all but cancel. */
  @Test
  void aLongFilteredDesignKeepsItsStructure() {
    Events.Builder events = new Events.Builder();
    Random random = new Random(1);
    for (int t = 1000; t < 200_000; t += 800 + random.nextInt(1000)) {
      events.add(t, "a");
    }
    Design design =
        Design.of(
            events.build(),
            Runs.of(205_000),
            new BitSet(),
            Arrays.asList(Term.of("a", Window.ofLags(0, 2999))),
            Drift.CONSTANT);
    Signal signal = Signal.of(Scenario.noise(1, 205_000, 0, random));
    assertFalse(
        NormalEquations.of(design.filtered(new double[] {1, -0.99}), signal, Monitor.SILENT)
            .system()
            .isStored());
  }

  /** The generators of such an inverse have no digit right. */
  @Test
  void aHugeLongKernelGivesNoWrongNumber() {
    BothSolvers both = BothSolvers.session(200, 2, false, 1);
    double gain = 1e5 * Math.sqrt(both.stored.system().scale());
    double[] kernel =
        Arrays.stream(new double[] {1, -4, 6, -4, 1}).map(tap -> gain * tap).toArray();
    NoiseModel noise = NoiseModel.ar1(1, 0.9);
    Fit stored = Estimators.tikhonov(kernel).fit(both.stored, noise, Monitor.SILENT);
    Fit structured = Estimators.tikhonov(kernel).fit(both.structured, noise, Monitor.SILENT);
    assertClose(stored.coefficients(), structured.coefficients(), 1e-6);
    Spread refined =
        LinearSpread.of(both.stored, () -> Tikhonov.refinedInverse(both.stored, kernel));
    assertClose(
        refined.variances(noise, new double[] {1}, IntStream.range(0, 600).toArray(), null),
        errors(structured, noise),
        1e-3);
    double risk = Risk.of(both.stored, noise, kernel);
    assertEquals(risk, Risk.of(both.structured, noise, kernel), 1e-6 * Math.abs(risk));
    assertEquals(Double.POSITIVE_INFINITY, new Loss(both.structured, noise).loss(kernel));
  }

  /** From 1,000 unknowns on, the search trusts its model, and channels share a menu of kernels. */
  @Test
  void largeSearchesReachTheExactMinimum() {
    NormalEquations equations = BothSolvers.session(340, 8, false, 2).structured;
    NoiseModel noise = noise(equations);
    Estimator estimator = Estimators.sureKernel(3, true);
    Fit shared = estimator.fit(equations, noise, Monitor.SILENT);
    double[] h = shared.kernel().get();
    Risk risk = Risk.of(equations, noise);
    double least = risk.applyAsDouble(h);
    assertEquals(least, shared.risk().getAsDouble(), -1e-7 * least);
    for (double width : new double[] {0.3, 0.9, 1, 1.1, 3}) {
      for (double gain : new double[] {-1, 0.9, 1, 1.1}) {
        double[] rival = {width * h[0], gain * (2 * h[0] + h[1]) - 2 * width * h[0], width * h[0]};
        assertTrue(risk.applyAsDouble(rival) > least * (1 + 1e-6), Arrays.toString(rival));
      }
    }
    Fit each = Estimators.perChannel(estimator).fit(equations, noise, Monitor.SILENT);
    double[] variances = Uncertainty.channelVariances(equations, noise);
    for (int c = 0; c < variances.length; c++) {
      NormalEquations alone = equations.channel(c);
      NoiseModel own = noise.withVariance(variances[c]);
      Fit fit = each.channelFits().get(c);
      double[] kernel = fit.kernel().get();
      double found = fit.risk().getAsDouble();
      assertEquals(Risk.of(alone, own, kernel), found, 1e-6 * Math.abs(found));
      if (c == 1) {
        double best = estimator.fit(alone, own, Monitor.SILENT).risk().getAsDouble();

        assertEquals(best, found, 1e-2 * (best + new Loss(alone, own).ofZero()));
      }
      assertClose(
          Estimators.tikhonov(kernel).fit(alone, own, Monitor.SILENT).coefficients(),
          fit.coefficients(),
          1e-6);
    }
  }

  @Test
  void theFilteredDesignGivesGeneralizedLeastSquares() {
    Scenario scenario = new Scenario(Scenario.Kind.MESSY, 1, 3);
    NormalEquations equations = new BothSolvers(scenario.design(), scenario.data).structured;
    NoiseModel noise = NoiseModel.ar1(2, 0.6);
    Fit fit = FilteredGls.fit(equations, noise, Monitor.SILENT);
    Textbook book = new Textbook(scenario);
    int size = book.gram.getRowDimension();
    List<double[]> rows = new ArrayList<>();
    List<double[]> data = new ArrayList<>();
    for (int i = 1; i < book.rows.length; i++) {
      int t = book.rows[i];
      if (book.rows[i - 1] == t - 1 && scenario.runs.indexOf(t) == scenario.runs.indexOf(t - 1)) {
        double[] news =
            book.rawDesign
                .getRowVector(i)
                .combine(1 / 0.8, -0.6 / 0.8, book.rawDesign.getRowVector(i - 1))
                .toArray();
        double[] row = Arrays.copyOf(news, size + scenario.runs.count());
        row[size + scenario.runs.indexOf(t)] = 1;
        rows.add(row);
        data.add(
            Arrays.stream(scenario.data).mapToDouble(x -> (x[t] - 0.6 * x[t - 1]) / 0.8).toArray());
      }
    }
    RealMatrix solver =
        Textbook.pseudoinverse(MatrixUtils.createRealMatrix(rows.toArray(new double[0][])))
            .getSubMatrix(0, size - 1, 0, rows.size() - 1);
    assertClose(
        solver.multiply(MatrixUtils.createRealMatrix(data.toArray(new double[0][]))),
        fit.coefficients(),
        1e-6);
    double[][] found = errors(fit, noise);
    for (int i = 0; i < size; i++) {
      assertEquals(2 * Math.pow(solver.getRowVector(i).getNorm(), 2), found[i][0], 1e-6);
    }
  }

  private static NoiseModel noise(NormalEquations equations) {
    return Noise.residual(equations, null, Monitor.SILENT);
  }

  private static double[][] errors(Fit fit, NoiseModel noise) {
    int[] all = IntStream.range(0, fit.design().unknowns()).toArray();
    return fit.spread().variances(noise, new double[] {1}, all, null);
  }
}

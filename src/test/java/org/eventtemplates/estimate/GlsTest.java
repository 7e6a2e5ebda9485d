package org.eventtemplates.estimate;

import static org.eventtemplates.testing.Textbook.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.Noise;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.testing.Scenario;
import org.eventtemplates.testing.Scenario.Kind;
import org.eventtemplates.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Generalized least squares against its dense formula, and against the truth. */
class GlsTest {
  @ParameterizedTest
  @EnumSource(Kind.class)
  void equalsTheDenseFormulaWithRunsAndMasks(Kind kind) {
    Scenario scenario = new Scenario(kind, 1, 5);
    Textbook book = new Textbook(scenario);
    int unknowns = book.rawDesign.getColumnDimension();
    int[] rows = book.rows;
    int[] runs = Arrays.stream(rows).map(t -> runOf(scenario.runs, t)).toArray();
    RealMatrix columns =
        MatrixUtils.createRealMatrix(rows.length, unknowns + scenario.runs.count());
    columns.setSubMatrix(book.rawDesign.getData(), 0, 0);
    RealMatrix data = MatrixUtils.createRealMatrix(rows.length, scenario.data.length);
    double[][] covariance = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      columns.setEntry(i, unknowns + runs[i], 1);
      for (int c = 0; c < scenario.data.length; c++) {
        data.setEntry(i, c, scenario.data[c][rows[i]]);
      }
      for (int j = 0; j < rows.length; j++) {
        covariance[i][j] = runs[i] == runs[j] ? 2 * Math.pow(0.8, Math.abs(rows[i] - rows[j])) : 0;
      }
    }
    RealMatrix weighted =
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance))
            .getSolver()
            .solve(columns)
            .transpose();
    RealMatrix inverse = Textbook.pseudoinverse(weighted.multiply(columns));
    RealMatrix expected =
        inverse
            .multiply(weighted)
            .multiply(data)
            .getSubMatrix(0, unknowns - 1, 0, scenario.data.length - 1);

    NoiseModel noise = NoiseModel.ar1(2, 0.8);
    NormalEquations equations = scenario.equations();
    Fit fit = Estimators.gls().fit(equations, noise, Monitor.SILENT);
    assertClose(
        book.gram.multiply(expected),
        book.gram.multiply(MatrixUtils.createRealMatrix(fit.coefficients())).getData(),
        1e-6);
    if (equations.rank() == unknowns) {
      assertClose(expected, fit.coefficients(), 1e-6);
      double[][] variances =
          fit.spread().variances(noise, null, IntStream.range(0, unknowns).toArray(), null);
      for (int i = 0; i < unknowns; i++) {
        assertEquals(1, variances[i][0] / inverse.getEntry(i, i), 1e-5);
      }
    }
  }

  private static int runOf(Runs runs, int sample) {
    return (int) IntStream.range(1, runs.count()).filter(run -> runs.start(run) <= sample).count();
  }

  @Test
  void learnsEachChannelsColourAndKeepsItsCoverage() {
    Random random = new Random(2);
    double[] errors = new double[2];
    double[] covered = new double[2];
    int draws = 30;
    for (int draw = 0; draw < draws; draw++) {
      String[] types = new String[30];
      Arrays.fill(types, "a");
      Events events = Events.of(random.ints(types.length, 0, 1480).sorted().toArray(), types);
      List<Term> terms = Collections.singletonList(Term.of("a", Window.ofLags(0, 19)));
      Design design = Design.of(events, Runs.of(1500), new BitSet(), terms, Drift.CONSTANT);
      double[][] data = {
        Scenario.noise(1, 1500, 0.98, random)[0], Scenario.noise(1, 1500, 0, random)[0]
      };
      NormalEquations equations = NormalEquations.of(design, Signal.of(data), Monitor.SILENT);
      NoiseModel noise = Noise.residual(equations, null, Monitor.SILENT);
      Fit fit = Estimators.gls().fit(equations, noise, Monitor.SILENT);
      double[][] variances =
          fit.spread().variances(noise, null, IntStream.range(0, 20).toArray(), null);
      for (int lag = 0; lag < 20; lag++) {
        errors[0] += Math.pow(fit.values()[lag][0], 2);
        errors[1] += Math.pow(equations.ols()[lag][0], 2);
        for (int c = 0; c < 2; c++) {
          covered[c] +=
              Math.abs(fit.values()[lag][c]) < 1.96 * Math.sqrt(variances[lag][c])
                  ? 1.0 / 20 / draws
                  : 0;
        }
      }
    }
    assertTrue(errors[0] < errors[1] / 2, errors[0] + " against " + errors[1]);
    assertEquals(0.95, covered[0], 0.04);
    assertEquals(0.95, covered[1], 0.03);
  }
}

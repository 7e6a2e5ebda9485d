package org.eventtemplates.estimate;

import static org.eventtemplates.testing.Textbook.assertClose;
import static org.eventtemplates.testing.Textbook.squared;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.testing.Scenario;
import org.eventtemplates.testing.Scenario.Kind;
import org.eventtemplates.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each estimator against its textbook definition, on dense matrices with masked rows removed. */
class EstimatorsTest {
  private static final NoiseModel NOISE = NoiseModel.ar1(1, 0.6);

  private Textbook dense;
  private NormalEquations equations;

  private void load(Kind kind) {
    Scenario scenario = new Scenario(kind, 1, 11);
    dense = new Textbook(scenario);
    equations = scenario.equations();
  }

  private static double[] kernel(double lambda) {
    return new double[] {Math.sqrt(lambda), -2 * Math.sqrt(lambda), Math.sqrt(lambda)};
  }

  private double rss(double lambda) {
    return squared(dense.data.subtract(dense.design.multiply(dense.fit(kernel(lambda)))));
  }

  private double roughness(double lambda) {
    return squared(dense.convolution(1, -2, 1).multiply(dense.fit(kernel(lambda))));
  }

  /** The estimator's λ beats its close neighbours and a wide grid, and gives the dense fit. */
  private void assertMinimises(Estimator estimator, DoubleUnaryOperator score, double closeness) {
    Fit fit = estimator.fit(equations, NOISE, Monitor.SILENT);
    double lambda = fit.lambda().getAsDouble();
    double least = score.applyAsDouble(lambda);
    for (double other :
        new double[] {lambda * closeness, lambda / closeness, 0.01, 1, 30, 1e3, 1e5}) {
      assertTrue(least < score.applyAsDouble(other), "lambda " + other + " beats " + lambda);
    }
    assertClose(dense.fit(kernel(lambda)), fit.coefficients(), 1e-8);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void gcv(Kind kind) {
    load(kind);
    assertMinimises(
        Estimators.gcv(),
        lambda ->
            rss(lambda)
                / Math.pow(
                    dense.rows.length
                        - dense.driftRank
                        - dense.gram.multiply(dense.penalised(kernel(lambda))).getTrace(),
                    2),
        1.002);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void empiricalBayes(Kind kind) {
    load(kind);
    int rank = dense.convolution(1, -2, 1).getRowDimension();
    assertMinimises(
        Estimators.empiricalBayes(),
        lambda -> {
          double[] values =
              Arrays.stream(
                      new SingularValueDecomposition(dense.penalised(kernel(lambda)))
                          .getSingularValues())
                  .filter(s -> s > 1e-13)
                  .toArray();
          double freedom = dense.rows.length - dense.driftRank - (values.length - rank);
          return freedom * Math.log(rss(lambda) + lambda * roughness(lambda))
              - Arrays.stream(values).map(Math::log).sum()
              - rank * Math.log(lambda);
        },
        1.002);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void lCurve(Kind kind) {
    load(kind);
    assertMinimises(
        Estimators.lCurve(),
        lambda -> {
          double[] x =
              IntStream.of(-1, 0, 1)
                  .mapToDouble(i -> Math.log(rss(lambda * Math.exp(0.01 * i))))
                  .toArray();
          double[] y =
              IntStream.of(-1, 0, 1)
                  .mapToDouble(i -> Math.log(roughness(lambda * Math.exp(0.01 * i))) / 2)
                  .toArray();
          double dx = (x[2] - x[0]) / 2;
          double dy = (y[2] - y[0]) / 2;
          return (dy * (x[2] - 2 * x[1] + x[0]) - dx * (y[2] - 2 * y[1] + y[0]))
              / Math.pow(dx * dx + dy * dy, 1.5);
        },
        1.05);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void sureLambda(Kind kind) {
    load(kind);
    RealMatrix noiseGram = dense.noiseGram(lag -> Math.pow(0.6, lag));
    assertMinimises(
        Estimators.sureLambda(), lambda -> dense.risk(noiseGram, kernel(lambda)), 1.002);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void sureKernelOfEveryLength(Kind kind) {
    load(kind);
    RealMatrix noiseGram = dense.noiseGram(lag -> Math.pow(0.6, lag));
    double ridge =
        Estimators.sureKernel(1, true).fit(equations, NOISE, Monitor.SILENT).risk().getAsDouble();
    double smooth =
        Estimators.sureLambda().fit(equations, NOISE, Monitor.SILENT).risk().getAsDouble();
    double slack = 1e-6 * squared(dense.ols);
    for (int length = 1; length <= (kind == Kind.OVERLAPPING ? 9 : 4); length++) {
      double bound = length == 1 ? ridge : Math.min(ridge, smooth);
      for (boolean symmetric : new boolean[] {true, false}) {
        Fit fit = Estimators.sureKernel(length, symmetric).fit(equations, NOISE, Monitor.SILENT);
        double[] kernel = fit.kernel().get();
        double risk = fit.risk().getAsDouble();
        assertEquals(dense.risk(noiseGram, kernel), risk, slack);
        assertClose(dense.fit(kernel), fit.coefficients(), 1e-7);
        assertTrue(risk <= bound + slack, "length " + length + ": " + risk + " against " + bound);
        bound = risk;
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void standardErrorsAreThoseOfTheLinearMap(Kind kind) {
    load(kind);
    double[] kernel = {4, -7, 4};
    RealMatrix g = dense.penalised(kernel);
    RealMatrix covariance = g.multiply(dense.noiseGram(lag -> Math.pow(0.6, lag))).multiply(g);
    Fit fit = Estimators.tikhonov(kernel).fit(equations, null, Monitor.SILENT);
    Uncertainty uncertainty = Uncertainty.of(equations, NOISE, fit, Monitor.SILENT);
    double[][] errors = equations.design().toCoefficients(uncertainty.standardErrors().get());
    for (int i = 0; i < errors.length; i++) {
      assertEquals(Math.sqrt(covariance.getEntry(i, i)), errors[i][2], 1e-8);
    }
    // Lag -3, the first that both windows hold, is row 3 of "a" and row 24 of "b".
    double difference =
        covariance.getEntry(3, 3) + covariance.getEntry(24, 24) - 2 * covariance.getEntry(3, 24);
    assertEquals(Math.sqrt(difference), uncertainty.differenceErrors(0, 1).get()[0][0], 1e-8);
  }

  @Test
  void theAverageIsTheMeanOfWholeEpochsLessTheFittedOffset() {
    Scenario scenario = new Scenario(Kind.OVERLAPPING, 1, 12);
    scenario.excluded.set(scenario.events.sample(0));
    dense = new Textbook(scenario);
    RealMatrix responses = dense.rawDesign.multiply(dense.ols);
    double offset =
        IntStream.range(0, dense.rows.length)
            .mapToDouble(i -> scenario.data[0][dense.rows[i]] - responses.getEntry(i, 0))
            .average()
            .getAsDouble();
    List<String> warnings = new ArrayList<>();
    double[][] values =
        Estimators.average().fit(scenario.equations(), null, warnings::add).values();
    Window window = scenario.terms.get(0).window();
    int[] onsets =
        IntStream.range(0, scenario.events.size())
            .filter(e -> scenario.events.type(e).equals("a"))
            .map(scenario.events::sample)
            .filter(t -> t + window.first() > scenario.events.sample(0))
            .toArray();
    for (int i = 0; i < window.length(); i++) {
      int lag = window.first() + i;
      assertEquals(
          Arrays.stream(onsets).mapToDouble(t -> scenario.data[0][t + lag]).average().getAsDouble()
              - offset,
          values[i][0],
          1e-10);
    }
    assertTrue(warnings.get(0).contains("whole epochs only"));
  }

  @Test
  void anInfiniteLambdaLeavesTheBestStraightLines() {
    load(Kind.MESSY);
    assertClose(
        dense.fit(kernel(1e12)),
        Estimators.tikhonov(1e30).fit(equations, null, Monitor.SILENT).coefficients(),
        1e-6);
  }

  @Test
  void aSlopeIsGivenPerUnitOfItsCovariate() {
    Scenario scenario = new Scenario(Kind.MESSY, 1, 13);
    scenario.data = new double[1][scenario.runs.samples()];
    for (int e = 0; e < scenario.events.size(); e++) {
      int onset = scenario.events.sample(e);
      if (scenario.events.type(e).equals("a")
          && scenario.runs.indexOf(onset + 4) == scenario.runs.indexOf(onset)) {
        scenario.data[0][onset + 4] += 0.02 * scenario.events.covariate("speed", e);
      }
    }
    double[][] values = Estimators.ols().fit(scenario.equations(), null, Monitor.SILENT).values();
    assertEquals(0.02, values[scenario.design().offset(2) + 2][0], 1e-12);
  }

  @Test
  void aRegularizerPerChannelIsEachChannelFittedAlone() {
    Scenario scenario = new Scenario(Kind.OVERLAPPING, 1, 14);
    Estimator estimator = Estimators.sureKernel(3, true);
    Fit all = Estimators.perChannel(estimator).fit(scenario.equations(), NOISE, Monitor.SILENT);
    scenario.data = new double[][] {scenario.data[2]};
    double[][] alone = estimator.fit(scenario.equations(), NOISE, Monitor.SILENT).values();
    assertClose(MatrixUtils.createRealMatrix(all.values()).getColumnMatrix(2), alone, 1e-12);
    assertEquals(3, all.channelFits().size());
  }
}

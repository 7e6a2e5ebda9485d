package org.eventtemplates.design;

import static org.eventtemplates.testing.Textbook.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import org.apache.commons.math3.linear.RealMatrix;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Stationary;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.testing.Movies;
import org.eventtemplates.testing.Scenario;
import org.eventtemplates.testing.Scenario.Kind;
import org.eventtemplates.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The operator, the equations and every solver path against the dense matrices. */
class NormalEquationsTest {
  static Stream<Arguments> scenarios() {
    return Arrays.stream(Kind.values())
        .flatMap(kind -> IntStream.range(0, 4).mapToObj(drift -> Arguments.of(kind, drift)));
  }

  private static double[][] atRows(Signal signal, int[] rows) {
    double[][] bySample =
        Dense.transpose(
            IntStream.range(0, signal.channels()).mapToObj(signal::copy).toArray(double[][]::new));
    return Arrays.stream(rows).mapToObj(t -> bySample[t]).toArray(double[][]::new);
  }

  private static FrameSignal movie(double[][] channels) {
    return Movies.of(Dense.transpose(channels));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void equationsMatchTheDenseOnes(Kind kind, int drift) {
    Scenario scenario = new Scenario(kind, drift, 1);
    Textbook dense = new Textbook(scenario);
    scenario.excluded.stream().forEach(t -> scenario.data[1][t] = Double.NaN);
    for (NormalEquations equations :
        Arrays.asList(
            scenario.equations(), scenario.equations().withSignal(movie(scenario.data)))) {
      assertClose(dense.gram, equations.gram(), 1e-12);
      assertClose(dense.moments, equations.moments(), 1e-12);
      assertClose(dense.inverse, equations.inverse(), 1e-9);
      assertClose(dense.ols, equations.ols(), 1e-9);
      RealMatrix residual = dense.data.subtract(dense.design.multiply(dense.ols));
      assertClose(residual, atRows(equations.olsResidual(), dense.rows), 1e-9);
      assertEquals(Textbook.squared(residual), Arrays.stream(equations.rss()).sum(), 1e-7);
      double[][] sum =
          atRows(equations.fitted(equations.design().toValues(equations.ols())), dense.rows);
      Dense.add(sum, 1, residual.getData());
      assertClose(atRows(Signal.of(scenario.data), dense.rows), sum, 1e-9);
    }
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void noiseGramMatchesTheFullCovariance(Kind kind, int drift) {
    Scenario scenario = new Scenario(kind, drift, 2);
    Textbook dense = new Textbook(scenario);
    double[] table =
        IntStream.range(0, 35).mapToDouble(k -> (35 - k) * Math.cos(0.3 * k)).toArray();
    for (Stationary covariance :
        Arrays.asList(
            Stationary.IDENTITY,
            Stationary.geometric(2, 0.99),
            Stationary.geometric(1, -0.5),
            Stationary.of(table))) {
      assertClose(dense.noiseGram(covariance::at), scenario.design().gram(covariance), 1e-11);
    }
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void penalisedSolvesMatchEvenWhenIllConditioned(Kind kind, int drift) {
    Scenario scenario = new Scenario(kind, drift, 3);
    Textbook dense = new Textbook(scenario);
    NormalEquations equations = scenario.equations();
    Gram system = equations.system();
    double[][] kernels = {
      {2}, {50, -99, 50}, {1, -3, 0.5, 2}, {3, -6, 3}, {1e4, -2e4, 1e4}, {2e5, -3.9e5, 2e5}
    };
    for (double[] kernel : kernels) {
      assertClose(
          dense.fit(kernel),
          system.solve(kernel, system.inverse(kernel).get(), equations.moments()),
          1e-7);
    }
  }

  @Test
  void theOperatorAndItsImageAreTheDenseMatrix() {
    Scenario scenario = new Scenario(Kind.MESSY, 0, 4);
    Textbook dense = new Textbook(scenario);
    Design design = scenario.design();
    assertClose(
        dense.rawDesign,
        atRows(design.apply(Dense.identity(design.unknowns())), dense.rows),
        1e-14);
    assertClose(dense.moments, design.transpose(Signal.of(scenario.data), Monitor.SILENT), 1e-13);
    RandomAccessibleInterval<DoubleType> image = design.asImage();
    double[][] pixels = new double[dense.rows.length][design.unknowns()];
    for (int i = 0; i < pixels.length; i++) {
      int sample = dense.rows[i];
      Arrays.setAll(pixels[i], column -> image.getAt(column, sample).get());
    }
    assertClose(dense.rawDesign, pixels, 1e-14);
  }

  @Test
  void aLongMaskedRecordingGivesTheSameAcrossChunks() {
    Random random = new Random(5);
    int samples = 600_000;
    Events.Builder events = new Events.Builder();
    random.ints(30_000, 0, samples).forEach(t -> events.add(t, "a"));
    BitSet excluded = new BitSet();
    random.ints(9000, 0, samples).forEach(excluded::set);
    List<Term> terms = Collections.singletonList(Term.of("a", Window.ofLags(-2, 3)));
    Design design = Design.of(events.build(), Runs.of(samples), excluded, terms, Drift.CONSTANT);
    double[][] columns = new double[6][];
    Arrays.setAll(columns, design.apply(Dense.identity(6))::copy);
    for (double[] column : columns) {
      double mean = Arrays.stream(column).sum() / design.usedSamples();
      Arrays.setAll(column, t -> excluded.get(t) ? 0 : column[t] - mean);
    }
    double[] table = IntStream.range(0, 20).mapToDouble(k -> 20 - k).toArray();
    for (Stationary covariance :
        Arrays.asList(Stationary.geometric(1, 0.999), Stationary.of(table))) {
      double[][] filtered = Arrays.stream(columns).map(covariance::times).toArray(double[][]::new);
      assertClose(
          Dense.multiply(columns, Dense.transpose(filtered)), design.gram(covariance), 1e-9);
    }
  }

  @Test
  void aSingularDesignIsNamed() {
    Scenario scenario = new Scenario(Kind.SINGULAR, 0, 6);
    List<String> warnings = new ArrayList<>();
    NormalEquations.of(scenario.design(), Signal.of(scenario.data), warnings::add);
    assertTrue(warnings.get(0).contains("\"a\", \"b\" cannot be told apart"), warnings.get(0));
  }

  @Test
  void aMoviesSketchHasItsNoisePower() {
    Scenario scenario = new Scenario(Kind.OVERLAPPING, 1, 7);
    double[][] pixels = Scenario.noise(5000, scenario.runs.samples(), 0.5, new Random(7));
    NormalEquations movie = scenario.equations().withSignal(movie(pixels));
    assertClose(scenario.equations().withSignal(Signal.of(pixels)).ols(), movie.ols(), 1e-12);
    assertEquals(1024, movie.sample().channels());
    assertEquals(
        1, Arrays.stream(movie.sample().rss()).sum() / Arrays.stream(movie.rss()).sum(), 0.02);
    assertClose(Dense.outer(movie.ols()), Dense.outer(movie.compactOls()), 1e-12);
  }
}

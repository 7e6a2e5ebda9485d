package org.eventtemplates.design;

import static org.eventtemplates.testing.Textbook.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.eventtemplates.estimate.Estimators;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.estimate.Risk;
import org.eventtemplates.estimate.Uncertainty;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Stationary;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.testing.Movies;
import org.eventtemplates.testing.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds each kind of term to a dense design that is written out from its definition. */
class TermsTest {
  private static final int SAMPLES = 700;
  private static final Runs RUNS = Runs.of(SAMPLES, 330);
  private static final Window WINDOW = Window.ofLags(-4, 9);
  private static final Term A = Term.of("a", WINDOW);
  private static final Term B = Term.of("b", Window.ofLags(1, 7));
  private static final Term SOUND = Term.regressor("sound", WINDOW);
  private static final List<String> NONE = Collections.emptyList();
  private static final List<String> MOTION = Arrays.asList("x", "y");

  private enum Model {
    DURATIONS(NONE, A.withDurations(), B.withDurations(), A.withDurations().slope("size")),
    FINE(NONE, A.oversampled(3), B.oversampled(3), A.oversampled(3).slope("size")),
    FINE_DURATIONS(NONE, A.oversampled(2).withDurations(), B.oversampled(2).withDurations()),
    REGRESSOR(NONE, SOUND),
    CONFOUNDS(MOTION, A, B),
    SPLINE(NONE, A, B, A.spline("size")),
    ALL(MOTION, A.withDurations(), B, SOUND);

    private final List<String> confounds;
    private final List<Term> terms;

    Model(List<String> confounds, Term... terms) {
      this.confounds = confounds;
      this.terms = Arrays.asList(terms);
    }
  }

  private final Random random = new Random(3);
  private final double[][] side = Scenario.noise(3, SAMPLES, 0.5, random);
  private final double[][] data = Scenario.noise(2, SAMPLES, 0.6, random);
  private final BitSet excluded = new BitSet();
  private final Events events;
  private final Recording recording;
  private final int[] rows;

  TermsTest() {
    Events.Builder builder = new Events.Builder();
    double[] edges = {0, 0.3, 329.4, 329.6, 699.4};
    for (int e = 0; e < 120; e++) {
      double position = e < edges.length ? edges[e] : random.nextDouble() * (SAMPLES - 1);
      builder.add((int) Math.rint(position), e < edges.length || e % 3 > 0 ? "a" : "b");
      builder.position(position).duration(6 * random.nextDouble());
      builder.covariate("size", 40 + 10 * random.nextGaussian());
    }
    events = builder.build();
    excluded.set(200, 209);
    random.ints(15, 20, 300).forEach(excluded::set);
    rows = IntStream.range(0, SAMPLES).filter(t -> !excluded.get(t)).toArray();
    Arrays.setAll(side[0], t -> 500 + 30 * side[0][t]);
    Arrays.setAll(side[1], t -> 2 + side[1][t]);
    recording =
        Recording.of(10, Channel.numbered("c", 2, ""), Signal.of(data))
            .withBoundaries(RUNS.start(1))
            .withEvents(events)
            .excluding(excluded)
            .withSideSignal("sound", side[0])
            .withSideSignal("x", side[1])
            .withSideSignal("y", side[2]);
  }

  private Design design(Model model, Drift drift) {
    return Design.of(recording, model.terms, drift.withConfounds(model.confounds));
  }

  private static NormalEquations solve(Design design, Signal signal) {
    return NormalEquations.of(design, signal, Monitor.SILENT);
  }

  private List<double[]> eventColumns(Term term, IntToDoubleFunction weight) {
    int n = term.oversampling();
    double[][] columns = new double[term.window().length()][SAMPLES];
    for (int e : own(term)) {
      int run = RUNS.indexOf(events.sample(e));
      long begin = Math.round(events.position(e) * n);
      long on = term.hasDurations() ? Math.max(1, Math.round(events.duration(e) * n)) : 1;
      for (long step = begin; step < begin + on && step < RUNS.end(run) * n; step++) {
        for (int k = 0; k < columns.length; k++) {
          int at = (int) step + term.window().first() + k;
          if (at % n == 0 && RUNS.indexOf(at / n) == run) {
            columns[k][at / n] += weight.applyAsDouble(e);
          }
        }
      }
    }
    return Arrays.asList(columns);
  }

  private int[] own(Term term) {
    return IntStream.range(0, events.size())
        .filter(e -> events.type(e).equals(term.type()))
        .toArray();
  }

  private List<double[]> columns(Term term) {
    if (term.hasEvents()) {
      IntToDoubleFunction size = e -> events.covariate("size", e);
      double mean = Arrays.stream(own(term)).mapToDouble(size).average().orElse(0);
      return eventColumns(term, e -> term.isResponse() ? 1 : size.applyAsDouble(e) - mean);
    }
    double[][] columns = new double[WINDOW.length()][SAMPLES];
    for (int t = 0; t < SAMPLES; t++) {
      int run = RUNS.indexOf(t);
      double mean = Arrays.stream(side[0], RUNS.start(run), RUNS.end(run)).average().orElse(0);
      for (int k = 0; k < columns.length; k++) {
        int source = t - WINDOW.first() - k;
        columns[k][t] = RUNS.indexOf(source) == run ? side[0][source] - mean : 0;
      }
    }
    return Arrays.asList(columns);
  }

  /**
   * The columns with those of the drift and the confounds after them, without the excluded rows.
   */
  private RealMatrix dense(List<double[]> columns, int polynomials, boolean confounds) {
    List<double[]> all = new ArrayList<>(columns);
    for (int run = 0; run < RUNS.count(); run++) {
      for (int k = 0; k < polynomials + (confounds ? 2 : 0); k++) {
        double[] column = new double[SAMPLES];
        for (int t = RUNS.start(run); t < RUNS.end(run); t++) {
          column[t] = k < polynomials ? Math.pow(t, k) : side[1 + k - polynomials][t];
        }
        all.add(column);
      }
    }
    return usable(all.toArray(new double[0][]));
  }

  private RealMatrix usable(double[][] columns) {
    double[][] byRow = Dense.transpose(columns);
    return MatrixUtils.createRealMatrix(
        Arrays.stream(rows).mapToObj(t -> byRow[t]).toArray(double[][]::new));
  }

  private RealMatrix leastSquares(RealMatrix design) {
    return new QRDecomposition(design).getSolver().solve(usable(data));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SPLINE")
  void leastSquaresEqualsTheDenseDesignForTracesAndMovies(Model model) {
    List<double[]> columns = new ArrayList<>();
    model.terms.forEach(term -> columns.addAll(columns(term)));
    for (int polynomials : new int[] {0, 2}) {
      RealMatrix dense = dense(columns, polynomials, !model.confounds.isEmpty());
      RealMatrix all = leastSquares(dense);
      RealMatrix residual = usable(data).subtract(dense.multiply(all));
      Design design = design(model, polynomials == 0 ? Drift.NONE : Drift.LINEAR);
      NormalEquations traces = solve(design, Signal.of(data));
      FrameSignal movie = Movies.of(Dense.transpose(data));
      for (NormalEquations fit : Arrays.asList(traces, traces.withSignal(movie))) {
        assertClose(
            all.getSubMatrix(0, columns.size() - 1, 0, 1), design.toValues(fit.ols()), 1e-8);
        double[][] left = {fit.olsResidual().copy(0), fit.olsResidual().copy(1)};
        assertClose(residual, usable(left).getData(), 1e-8);
      }
    }
  }

  /** The natural splines in Hastie, Tibshirani and Friedman's basis of truncated powers. */
  private static double naturalSpline(double[] knots, int index, double x) {
    int last = knots.length - 1;
    IntToDoubleFunction d =
        k ->
            (Math.pow(Math.max(0, x - knots[k]), 3) - Math.pow(Math.max(0, x - knots[last]), 3))
                / (knots[last] - knots[k]);
    return index < 2 ? Math.pow(x, index) : d.applyAsDouble(index - 2) - d.applyAsDouble(last - 1);
  }

  @Test
  void aSplineGivesTheDenseFitAndItsErrorsAtEachKnot() {
    Design design = design(Model.SPLINE, Drift.CONSTANT);
    NormalEquations equations = solve(design, Signal.of(data));
    NoiseModel white = NoiseModel.white(1);
    Fit fit = Estimators.ols().fit(equations, white, Monitor.SILENT);
    Templates templates = design.templates(recording, fit.values());
    double[][] errors =
        Uncertainty.of(equations, white, fit, Monitor.SILENT).reportedErrors().get();
    double[] knots =
        templates.terms().stream()
            .skip(2)
            .mapToDouble(t -> Double.parseDouble(t.name().substring("a:size=".length())))
            .toArray();
    assertEquals(5, knots.length);
    List<double[]> columns = new ArrayList<>();
    for (int k = 0; k < knots.length; k++) {
      int index = k;
      columns.addAll(
          eventColumns(A, e -> naturalSpline(knots, index, events.covariate("size", e))));
    }
    columns.addAll(columns(B));
    RealMatrix dense = dense(columns, 1, false);
    RealMatrix map = new QRDecomposition(dense).getSolver().getInverse();
    int length = WINDOW.length();
    for (int knot = 0; knot < knots.length; knot++) {
      for (int lag = 0; lag < length; lag++) {
        double[] weights = new double[dense.getColumnDimension()];
        for (int k = 0; k < knots.length; k++) {
          weights[k * length + lag] = naturalSpline(knots, k, knots[knot]);
        }
        double[] filter = map.preMultiply(weights);
        assertEquals(usable(data).preMultiply(filter)[1], templates.value(2 + knot, lag, 1), 1e-8);
        double error = errors[length + B.window().length() + knot * length + lag][0];
        assertEquals(MatrixUtils.createRealVector(filter).getNorm(), error, 1e-8);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void sureIsUnbiasedInColouredNoise(Model model) {
    Design design = design(model, Drift.CONSTANT);
    double[][] truth = new double[design.unknowns()][1];
    double[] energies = design.energies();
    Arrays.setAll(truth, i -> new double[] {2 * Math.sin(0.7 * i) / Math.sqrt(energies[i])});
    double[] clean = design.apply(truth).copy(0);
    NormalEquations first = solve(design, Signal.of(clean));
    NoiseModel noise = NoiseModel.ar1(1, 0.6);
    double[] kernel = {4, -7, 4};
    SummaryStatistics excess = new SummaryStatistics();
    SummaryStatistics errors = new SummaryStatistics();
    for (int draw = 0; draw < 1500; draw++) {
      double[][] parts = Scenario.noise(2, SAMPLES, 0.6, random);
      double[] x = new double[SAMPLES];
      Arrays.setAll(
          x, t -> clean[t] + parts[RUNS.indexOf(t)][t] + model.confounds.size() * side[1][t]);
      NormalEquations equations = first.withSignal(Signal.of(x));
      Fit fit = Estimators.tikhonov(kernel).fit(equations, noise, Monitor.SILENT);
      double[][] miss = Dense.copy(design.toCoefficients(fit.values()));
      Dense.add(miss, -1, truth);
      // The risk leaves out the squared norm of the truth.
      double loss = Dense.inner(miss, miss);
      errors.addValue(loss);
      excess.addValue(Risk.of(equations, noise, kernel) + Dense.inner(truth, truth) - loss);
    }
    double uncertainty = excess.getStandardDeviation() / Math.sqrt(excess.getN());
    assertEquals(0, excess.getMean(), 3.5 * uncertainty);
    assertTrue(uncertainty < 0.1 * errors.getMean(), "the test is too weak");
  }

  @Test
  void longDenseInputsGoThroughTransformsToTheSameSums() {
    int samples = 9000;
    int lags = 300;
    double[][] x = Scenario.noise(3, samples, 0.3, random);
    Recording whole =
        Recording.of(1, Channel.numbered("", 1, ""), Signal.of(x[1]))
            .withSideSignal("u", x[0])
            .withSideSignal("v", x[2])
            .withBoundaries(5000);
    Term term = Term.regressor("u", Window.ofLags(-40, 209));
    Term shorter = Term.regressor("v", Window.ofLags(3, 52));
    Design design = Design.of(whole, Arrays.asList(term, shorter), Drift.NONE);
    assertEquals(2, design.dense.size());
    double[][] h = Dense.transpose(Scenario.noise(1, lags, 0, random));
    double[][] columns = new double[lags][samples];
    for (int t = 0; t < samples; t++) {
      Row row = design.row(t);
      for (int i = 0; i < row.columns.length; i++) {
        columns[row.columns[i]][t] += row.weights[i];
      }
    }
    Train train = design.trains.get(0);
    double[][] own = Arrays.copyOf(columns, train.length);
    double[] gathered = new double[train.length];
    double[] scattered = new double[samples];
    for (int[] chunk : design.chunks(3000)) {
      double[] part = Arrays.copyOfRange(x[1], chunk[1], chunk[2]);
      train.gather(chunk[0], chunk[1], chunk[2], part, gathered, new double[lags]);
      double[] sums = new double[part.length];
      train.scatter(
          chunk[0], chunk[1], chunk[2], Dense.transpose(h)[0], sums, new double[sums.length]);
      System.arraycopy(sums, 0, scattered, chunk[1], sums.length);
    }
    assertArrayEquals(
        Dense.multiply(new double[][] {x[1]}, Dense.transpose(own))[0], gathered, 1e-9);
    assertArrayEquals(
        Dense.multiply(Dense.transpose(Arrays.copyOf(h, train.length)), own)[0], scattered, 1e-9);
    assertArrayEquals(
        Dense.multiply(Dense.transpose(h), columns)[0], design.apply(h).copy(0), 1e-9);
    double[][] data = Dense.transpose(new double[][] {x[1]});
    assertClose(
        Dense.multiply(columns, data), design.transpose(whole.signal(), Monitor.SILENT), 1e-11);
    Stationary colour =
        Stationary.of(IntStream.range(0, 200).mapToDouble(k -> Math.exp(-k / 30.0)).toArray());
    double[] coloured = design.apply(h).copy(0);
    for (int[] run : new int[][] {{0, 5000}, {5000, samples}}) {
      double[] part = colour.times(Arrays.copyOfRange(coloured, run[0], run[1]));
      System.arraycopy(part, 0, coloured, run[0], part.length);
    }
    double[][] expected = Dense.multiply(columns, Dense.transpose(new double[][] {coloured}));
    assertClose(expected, Dense.multiply(design.gram(colour), h), 1e-10);
  }

  @ParameterizedTest
  @EnumSource
  void someTermsAloneKeepTheirColumns(Model model) {
    Design design = design(model, Drift.NONE);
    int last = design.terms().size() - 1;
    double[][] all = design.transpose(Signal.of(data), Monitor.SILENT);
    double[][] own = design.only(last).transpose(Signal.of(data), Monitor.SILENT);
    assertClose(Arrays.copyOfRange(all, design.offset(last), all.length), own, 0);
    double[][] gram = design.only(last).gram(Stationary.IDENTITY);
    for (int i = 0; model.confounds.isEmpty() && i < gram.length; i++) {
      assertEquals(gram[i][i], design.only(last).energies()[i], 1e-8);
    }
  }

  private static void assertRefused(
      String cause, Recording source, List<String> confounds, Term... terms) {
    Drift drift = Drift.LINEAR.withConfounds(confounds);
    String message =
        assertThrows(InputException.class, () -> Design.of(source, Arrays.asList(terms), drift))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  private Recording with(String name, IntToDoubleFunction value) {
    return recording.withSideSignal(name, IntStream.range(0, SAMPLES).mapToDouble(value).toArray());
  }

  @Test
  void namesTheCauseOfASignalThatCannotBeFitted() {
    assertRefused("\"sound\" is constant", with("sound", t -> 0.1 + RUNS.indexOf(t)), NONE, SOUND);
    assertRefused("\"y\" is constant", with("y", t -> 7), MOTION, A);
    assertRefused("\"y\" is collinear", with("y", t -> 3 * side[1][t] - t), MOTION, A);
    assertRefused(
        "with the drift or the confounds",
        with("sound", t -> side[1][t] - side[2][t]),
        MOTION,
        SOUND);
    Term twin = Term.regressor("twin", WINDOW);
    assertRefused("the regressors before it", with("twin", t -> 1 - side[0][t]), NONE, SOUND, twin);
    double[] marks = eventColumns(A, e -> 5).get(-WINDOW.first());
    assertRefused("the events of type \"a\"", with("sound", t -> marks[t]), NONE, A, SOUND);
    assertRefused("no values in run 2", with("y", t -> t < 330 ? t % 7 : Double.NaN), MOTION, A);
    assertThrows(InputException.class, () -> recording.withSideSignal("short", new double[9]));
  }

  @Test
  void aConfoundMayBeConstantInOneRunAndMissingInPlaces() {
    Recording spike = with("y", t -> t == 0 ? Double.NaN : t == 50 ? 1 : 0);
    Design design =
        Design.of(spike, Collections.singletonList(B), Drift.CONSTANT.withConfounds(MOTION));
    assertEquals(3, design.nuisance().terms(0));
    assertEquals(2, design.nuisance().terms(1));
    assertTrue(
        design.warnings().stream().anyMatch(w -> w.contains("\"y\" is missing at 1 of 700")));
  }

  private Recording lasting(IntToDoubleFunction duration) {
    Events.Builder builder = new Events.Builder();
    IntStream.range(0, 20)
        .forEach(e -> builder.add(10 + 30 * e, "a").duration(duration.applyAsDouble(e)));
    return recording.withEvents(builder.build());
  }

  private static String warnings(Recording source, Term term) {
    return String.join(
        " ", Design.of(source, Collections.singletonList(term), Drift.NONE).warnings());
  }

  @Test
  void durationsMustBeKnownAndUnequalOnesAreNotIgnoredSilently() {
    assertRefused(
        "missing for 1 of the 20", lasting(e -> e == 3 ? Double.NaN : 2), NONE, A.withDurations());
    assertRefused(
        "negative for 1 of the 20", lasting(e -> e == 3 ? -1 : 2), NONE, A.withDurations());
    assertTrue(warnings(lasting(e -> 1 + e % 4), A).contains("--durations"));
    assertEquals("", warnings(lasting(e -> 1 + e % 4), A.withDurations()));
    assertEquals("", warnings(lasting(e -> 20 + e % 3), A));
    assertTrue(warnings(lasting(e -> 1), A.oversampled(2)).contains("only 1 of the 2 steps"));
  }
}

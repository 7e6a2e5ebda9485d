package org.eventtemplates.estimate;

import static org.eventtemplates.testing.Textbook.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.noise.Noise;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.testing.Scenario;
import org.eventtemplates.testing.Scenario.Kind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What must not change the templates, for every estimator with the default noise model. */
class InvarianceTest {
  private static final double TOLERANCE = 1e-6;

  private Method method;
  private Kind kind;

  static Stream<Arguments> cases() {
    return Arrays.stream(Method.values())
        .flatMap(method -> Arrays.stream(Kind.values()).map(kind -> Arguments.of(method, kind)));
  }

  private double[][] fit(Consumer<Scenario> change) {
    Scenario scenario = new Scenario(kind, 1, 31 + kind.ordinal());
    scenario.terms.removeIf(term -> method == Method.AVERAGE && term.covariate().isPresent());
    change.accept(scenario);
    NormalEquations equations = scenario.equations();
    NoiseModel noise = Noise.residual(equations, null, Monitor.SILENT);
    Estimator estimator = method == Method.TIKHONOV ? Estimators.tikhonov(30) : method.estimator();
    Fit fit = estimator.fit(equations, noise, Monitor.SILENT);
    double[][] errors =
        Uncertainty.of(equations, noise, fit, Monitor.SILENT).standardErrors().get();
    assertTrue(
        Double.isFinite(Dense.inner(errors, errors) + Dense.inner(fit.values(), fit.values())));
    return fit.values();
  }

  private double[][] fitMapped(DoubleUnaryOperator map) {
    return fit(
        s ->
            Arrays.stream(s.data)
                .forEach(row -> Arrays.setAll(row, t -> map.applyAsDouble(row[t]))));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void orderUnitOffsetShiftAndThreads(Method chosen, Kind shape) {
    method = chosen;
    kind = shape;
    double[][] plain = fit(s -> {});
    assertArrayEquals(plain, fit(InvarianceTest::shuffleEvents));
    assertArrayEquals(plain, Parallel.withThreads(1, () -> fit(s -> {})));
    assertArrayEquals(plain, Parallel.withThreads(5, () -> fit(s -> {})));
    double[][] swapped = Dense.transpose(fit(s -> Collections.reverse(Arrays.asList(s.data))));
    Collections.reverse(Arrays.asList(swapped));
    assertClose(plain, Dense.transpose(swapped), TOLERANCE);
    for (double unit : new double[] {1e-13, 1e6}) {
      double[][] scaled = fitMapped(x -> x * unit);
      Dense.scale(scaled, 1 / unit);
      assertClose(plain, scaled, TOLERANCE);
    }
    assertClose(plain, fitMapped(x -> x + 1e5), TOLERANCE);
    assertClose(plain, fit(InvarianceTest::delay), TOLERANCE);
    assertClose(plain, fit(s -> s.excluded.stream().forEach(t -> s.data[0][t] = Double.NaN)), 0);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void flatAndNoiseFreeRecordingsGiveNoNaN(Method chosen, Kind shape) {
    method = chosen;
    kind = shape;
    double[][] zeros = fitMapped(x -> 0);
    assertTrue(Dense.inner(zeros, zeros) == 0);
    assertTrue(
        Arrays.stream(fit(s -> Arrays.fill(s.data[1], 1000)))
            .allMatch(row -> Math.abs(row[1]) < 1e-9));
    fit(
        s -> {
          NormalEquations noisy = s.equations();
          Arrays.setAll(s.data, noisy.design().apply(noisy.ols())::copy);
        });
  }

  private static void shuffleEvents(Scenario scenario) {
    Events events = scenario.events;
    List<Integer> order =
        IntStream.range(0, events.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(order, new Random(1));
    Events.Builder builder = new Events.Builder();
    order.forEach(
        e ->
            builder
                .add(events.sample(e), events.type(e))
                .covariate("speed", events.covariate("speed", e)));
    scenario.events = builder.build();
  }

  /** Puts a run that holds no events in front. */
  private static void delay(Scenario scenario) {
    int shift = 5000;
    Runs runs = scenario.runs;
    scenario.runs =
        Runs.of(
            runs.samples() + shift,
            IntStream.range(0, runs.count()).map(run -> runs.start(run) + shift).toArray());
    scenario.events = scenario.events.moved(t -> t + shift);
    BitSet excluded = new BitSet();
    excluded.set(0, shift);
    scenario.excluded.stream().forEach(t -> excluded.set(t + shift));
    scenario.excluded = excluded;
    for (int c = 0; c < scenario.data.length; c++) {
      double[] longer = new double[runs.samples() + shift];
      System.arraycopy(scenario.data[c], 0, longer, shift, runs.samples());
      scenario.data[c] = longer;
    }
  }
}

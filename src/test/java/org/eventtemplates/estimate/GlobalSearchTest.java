package org.eventtemplates.estimate;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.search.internal.Loss;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.testing.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The three-tap search against an exhaustive one: a dense grid over the notch's place and the
 * kernel's size, with a simplex search from each of its best local minima. The system properties
 * {@code problems} and {@code lags} make a longer run.
 */
class GlobalSearchTest {
  private static final double[] STRENGTHS = {30, 3, 1, 0.3, 0};

  static IntStream seeds() {
    // The last seven hold basins that the grid or the model of the risk hides.
    return IntStream.concat(
        IntStream.range(0, Integer.getInteger("problems", 50)),
        IntStream.of(98, 126, 154, 158, 173, 297, 680));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noKernelIsBetterThanTheOneFound(int seed) {
    Random random = new Random(7919L * seed + 1);
    random.nextDouble();
    int lags = 12 + random.nextInt(Integer.getInteger("lags", 40) - 11);
    double phi = random.nextBoolean() ? 0 : 0.95 * random.nextDouble();
    NormalEquations equations = problem(random, lags, phi, seed % 2 == 0, STRENGTHS[seed % 5]);
    assertBest(seed, equations, lags, phi);
  }

  static IntStream someSeeds() {
    // In the last two the model's curvature misleads, and a basin is hidden.
    return IntStream.concat(
        IntStream.range(0, Integer.getInteger("problems", 50) / 4), IntStream.of(44, 49));
  }

  @ParameterizedTest
  @MethodSource("someSeeds")
  void norWithDurations(int seed) {
    Random random = new Random(7919L * seed + 2);
    random.nextDouble();
    int lags = 12 + random.nextInt(Integer.getInteger("lags", 40) - 11);
    double phi = random.nextBoolean() ? 0 : 0.95 * random.nextDouble();
    double[][] data = Scenario.noise(1 + 3 * random.nextInt(3), 60 * lags, phi, random);
    double[] wave = wave(random, lags);
    Events.Builder events = new Events.Builder();
    for (int t = 0; t < 57 * lags; t += lags + random.nextInt(2 * lags)) {
      int duration = 1 + random.nextInt(lags);
      events.add(t, "a").duration(duration);
      for (int i = 0; i < duration * lags; i++) {
        for (double[] channel : data) {
          channel[t + i / lags + i % lags] += STRENGTHS[seed % 5] * wave[i % lags] / 4;
        }
      }
    }
    List<Term> terms = Arrays.asList(Term.of("a", Window.ofLags(0, lags - 1)).withDurations());
    Design design =
        Design.of(events.build(), Runs.of(60 * lags), new BitSet(), terms, Drift.CONSTANT);
    assertBest(seed, NormalEquations.of(design, Signal.of(data), Monitor.SILENT), lags, phi);
  }

  private static void assertBest(int seed, NormalEquations equations, int lags, double phi) {
    NoiseModel noise = NoiseModel.ar1(1, phi);
    Fit fit = Estimators.sureKernel(3, true).fit(equations, noise, Monitor.SILENT);
    Loss risk = new Loss(equations, noise);
    double[] rival = exhaustive(risk, lags, Math.sqrt(equations.system().scale()));
    double excess = (risk.loss(fit.kernel().get()) - rival[0]) / risk.ofZero();
    assertTrue(
        excess <= 1e-5,
        () ->
            "seed "
                + seed
                + " is above by "
                + excess
                + " of the OLS energy, at "
                + rival[1]
                + ", "
                + rival[2]);
  }

  static NormalEquations problem(
      Random random, int lags, double phi, boolean overlap, double strength) {
    int types = 1 + random.nextInt(3);
    int count = types * (3 + random.nextInt(random.nextBoolean() ? 4 : 40));
    double gap = overlap ? lags * (0.1 + 0.5 * random.nextDouble()) : lags;
    int[] onsets = new int[count];
    String[] names = new String[count];
    for (int e = 0; e < count; e++) {
      onsets[e] = (e == 0 ? 0 : onsets[e - 1]) + (int) (gap * (1 - Math.log(random.nextDouble())));
      names[e] = "t" + (e < 3 * types ? e % types : random.nextInt(types));
    }
    double[][] data =
        Scenario.noise(
            new int[] {1, 3, 8}[random.nextInt(3)], onsets[count - 1] + 2 * lags, phi, random);
    List<Term> terms = new ArrayList<>();
    for (int m = 0; m < types; m++) {
      terms.add(Term.of("t" + m, Window.ofLags(0, lags - 1)));
      double[] wave = wave(random, lags);
      for (double[] channel : data) {
        double gain = strength * random.nextGaussian();
        for (int e = 0; e < count; e++) {
          for (int lag = 0; lag < lags && names[e].equals("t" + m); lag++) {
            channel[onsets[e] + lag] += gain * wave[lag];
          }
        }
      }
    }
    Drift drift = random.nextBoolean() ? Drift.NONE : Drift.CONSTANT;
    Design design =
        Design.of(Events.of(onsets, names), Runs.of(data[0].length), new BitSet(), terms, drift);
    return NormalEquations.of(design, Signal.of(data), Monitor.SILENT);
  }

  /** A Ricker wavelet, a decay from the edge, a burst, or a spike. */
  private static double[] wave(Random random, int lags) {
    int shape = random.nextInt(5);
    double width = lags * (0.05 + 0.15 * random.nextDouble());
    double frequency = 2 * random.nextDouble();
    double[] wave = new double[lags];
    for (int lag = 0; lag < lags; lag++) {
      double u = (lag - lags / 2) / width;
      double bell = Math.exp(-u * u / 2);
      double[] choices = {
        (1 - u * u) * bell,
        (1 - u * u) * bell,
        Math.exp(-lag / width / 2),
        bell * Math.sin(frequency * lag),
        u == 0 ? 2 : 0
      };
      wave[lag] = choices[shape];
    }
    return wave;
  }

  /** The least loss, with its place. */
  private static double[] exhaustive(Loss risk, int lags, double unit) {
    // Inside [0, 1] the first variable places a notch; outside, the kernel has real roots.
    MultivariateFunction loss =
        x -> {
          double centre =
              x[0] < 0
                  ? Math.cosh(Math.PI * x[0])
                  : x[0] > 1 ? -Math.cosh(Math.PI * (x[0] - 1)) : Math.cos(Math.PI * x[0]);
          double size = unit * Math.exp(Math.min(x[1], 11)) / Math.max(1, Math.abs(centre));
          return risk.loss(new double[] {size, -2 * size * centre, size});
        };
    List<Double> places = new ArrayList<>();
    for (int i = 0; i <= 3 * lags; i++) {
      places.add(i / (3.0 * lags));
    }
    for (double beyond = 0.2 / lags; beyond < 2; beyond *= 1.6) {
      places.add(0, -beyond);
      places.add(1 + beyond);
    }
    double[][] grid = new double[places.size()][];
    IntStream.range(0, grid.length)
        .parallel()
        .forEach(
            i ->
                grid[i] =
                    IntStream.range(0, 24)
                        .mapToDouble(j -> loss.value(new double[] {places.get(i), 0.6 * j - 4}))
                        .toArray());
    List<double[]> minima = new ArrayList<>();
    for (int i = 0; i < grid.length; i++) {
      for (int j = 0; j < 24; j++) {
        double value = grid[i][j];
        if (value
                <= Math.min(grid[Math.max(0, i - 1)][j], grid[Math.min(grid.length - 1, i + 1)][j])
            && value <= Math.min(grid[i][Math.max(0, j - 1)], grid[i][Math.min(23, j + 1)])) {
          minima.add(new double[] {value, places.get(i), 0.6 * j - 4});
        }
      }
    }
    Comparator<double[]> byLoss = Comparator.comparingDouble(point -> point[0]);
    return minima.stream()
        .sorted(byLoss)
        .limit(8)
        .map(start -> refine(loss, start, lags))
        .min(byLoss)
        .get();
  }

  private static double[] refine(MultivariateFunction loss, double[] start, int lags) {
    PointValuePair found =
        new SimplexOptimizer(new SimpleValueChecker(1e-9, 0, 200))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(loss),
                GoalType.MINIMIZE,
                new InitialGuess(new double[] {start[1], start[2]}),
                new NelderMeadSimplex(new double[] {0.1 / lags, 0.2}));
    return new double[] {found.getValue(), found.getPoint()[0], found.getPoint()[1]};
  }
}

package org.eventtemplates.estimate.joint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.NoiseModel;
import org.junit.jupiter.api.Test;

/** The parts against dense textbook formulas, finite differences and sampling. */
class JointAlgebraTest {
  private static final int LAGS = 30;

  private final Random random = new Random(3);

  private Observation observe(Trial trial, int count) {
    double[] variances = new double[trial.equations.channels()];
    Arrays.fill(variances, 1);
    Span span = new Span(new DiagonalWhitening(variances), trial.equations.ols());
    return new Observation(
        trial.equations, span, new Nodes(new int[] {LAGS, LAGS}, new int[] {count, count}));
  }

  /** Overlapping events; B follows each A at a fixed delay if the design is to be singular. */
  private Trial trial(boolean singular) {
    Events.Builder events = new Events.Builder();
    for (int i = 0; i < 8; i++) {
      int onset = 35 * i + random.nextInt(25);
      events.add(onset, "A").add(onset + (singular ? 4 : random.nextInt(25)), "B");
    }
    Window window = Window.ofLags(0, LAGS - 1);
    List<Term> terms = Arrays.asList(Term.of("A", window), Term.of("B", window));
    Design design = Design.of(events.build(), Runs.of(340), new BitSet(), terms, Drift.NONE);
    return Trial.planted(
        design, Shape.wavelets(LAGS, 3), Trial.ar1(0.2, 0).apply(Trial.normal(3, 340, random)));
  }

  private static void assertClose(RealMatrix expected, double[][] found) {
    assertEquals(
        0,
        expected.subtract(MatrixUtils.createRealMatrix(found)).getFrobeniusNorm()
            / expected.getFrobeniusNorm(),
        1e-6);
  }

  /**
   * In white noise the normal equations lose nothing, so this is the posterior given all samples.
   */
  @Test
  void posteriorIsThatOfTheWholeRecording() {
    for (boolean singular : new boolean[] {false, true}) {
      for (int count : singular ? new int[] {LAGS} : new int[] {LAGS, 12}) {
        Trial trial = trial(singular);
        Observation data = observe(trial, count);
        double[][][] blocks = {
          Dense.gram(Trial.normal(5, count, random)), Dense.gram(Trial.normal(40, count, random))
        };
        Posterior posterior =
            Posterior.of(blocks, data.errors(NoiseModel.white(0.5)), data.unseen)
                .orElseThrow(AssertionError::new);

        RealMatrix prior = MatrixUtils.createRealMatrix(2 * count, 2 * count);
        prior.setSubMatrix(blocks[0], 0, 0);
        prior.setSubMatrix(blocks[1], count, count);
        RealMatrix design =
            columns(
                trial.equations.design().apply(data.nodes.interpolate(Dense.identity(2 * count))));
        RealMatrix total =
            design
                .multiply(prior)
                .multiply(design.transpose())
                .add(MatrixUtils.createRealIdentityMatrix(340).scalarMultiply(0.5));
        RealMatrix gain =
            new LUDecomposition(total).getSolver().solve(design.multiply(prior)).transpose();
        assertEquals(singular, data.unseen.length > 0);
        assertClose(
            gain.multiply(columns(trial.equations.signal())).transpose(),
            posterior.means(data.values));
        assertClose(prior.subtract(gain.multiply(design).multiply(prior)), posterior.covariance());
      }
    }
  }

  private static RealMatrix columns(Signal signal) {
    return MatrixUtils.createRealMatrix(
            IntStream.range(0, signal.channels()).mapToObj(signal::copy).toArray(double[][]::new))
        .transpose();
  }

  @Test
  void gradientMatchesFiniteDifferences() {
    for (boolean singular : new boolean[] {false, true}) {
      Observation data = observe(trial(singular), LAGS);
      double[][] errors = data.errors(NoiseModel.ar1(0.04, 0.6));
      Group[] groups = {
        new Group(1, Arrays.copyOf(data.values, 1), errors),
        new Group(2, Arrays.copyOfRange(data.values, 1, 3), errors)
      };
      Prior prior = new Prior(TransientPrior.of(data, 2), new ResonantPrior(data, groups).prior);
      double[][] drawn = Trial.normal(2, prior.size(), random);
      Dense.scale(drawn, 0.3);
      Evidence here = new Evidence(data, prior, groups, drawn[0]);
      DoubleUnaryOperator cost =
          step -> {
            double[] moved = drawn[0].clone();
            Vectors.add(moved, step, drawn[1], 0, moved.length);
            return here.at(moved).cost();
          };
      double slope = (cost.applyAsDouble(1e-5) - cost.applyAsDouble(-1e-5)) / 2e-5;
      assertEquals(slope, Vectors.dot(here.gradient, drawn[1]), 1e-5 * Math.abs(slope));
    }
  }

  @Test
  void nodesReproducePolynomials() {
    DoubleUnaryOperator polynomial = x -> Math.pow(x - 0.3, 7) - x;
    double[][] atNodes = {
      IntStream.range(0, 11).mapToDouble(i -> i / 10.0).map(polynomial).toArray()
    };
    assertArrayEquals(
        IntStream.range(0, 48).mapToDouble(i -> i / 47.0).map(polynomial).toArray(),
        Dense.transpose(
            new Nodes(new int[] {48}, new int[] {11}).interpolate(Dense.transpose(atNodes)))[0],
        1e-12);
  }

  @Test
  void sharesAreCloseToTheMomentsOfABinghamDistribution() {
    int count = 12;
    double[][] values = Dense.identity(count);
    values[0][0] = 100;
    Patterns patterns = new Patterns(values, 0, Dense.identity(count), Dense.identity(count));
    assertArrayEquals(new int[] {0, 1, count}, patterns.edges);
    for (double lead : new double[] {0, 6, 20}) {
      double[][] misfits = Dense.zeros(2, count);
      misfits[1][0] = lead;
      double sum = 0;
      double total = 0;
      for (double[] direction : Trial.normal(100_000, count, random)) {
        double square = direction[0] * direction[0] / Vectors.dot(direction, direction);
        sum += square * Math.exp(lead * square / 2);
        total += Math.exp(lead * square / 2);
      }
      double[][] weights = new Shares(patterns, misfits, 1).weights;
      assertEquals(sum / total, weights[0][0], 0.07);
      assertEquals(1, Vectors.sum(weights[0]), 1e-9);
    }
  }

  @Test
  void autoregressionFindsTheSpectrumOfAr1() {
    double[] spectrum =
        Autoregression.spectrum(NoiseModel.ar1(2, 0.7).autocovariance(40), 1000, 64);
    for (int f = 0; f < spectrum.length; f++) {
      assertEquals(2 * 0.51 / (1.49 - 1.4 * Math.cos(2 * Math.PI * f / 64)), spectrum[f], 1e-6);
    }
  }
}

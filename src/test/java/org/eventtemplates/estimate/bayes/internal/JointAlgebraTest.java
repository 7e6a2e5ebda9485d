package org.eventtemplates.estimate.bayes.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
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
import org.eventtemplates.whiten.internal.Autoregression;
import org.eventtemplates.whiten.internal.BinnedDesign;
import org.eventtemplates.whiten.internal.BinnedTime;
import org.eventtemplates.whiten.internal.LagNodes;
import org.eventtemplates.whiten.internal.TemporalNoise;
import org.eventtemplates.whiten.internal.WhitenedFit;
import org.junit.jupiter.api.Test;

/** The parts against dense textbook formulas, finite differences and sampling. */
class JointAlgebraTest {
  private static final int LAGS = 30;

  private final Random random = new Random(3);

  private static BinnedDesign binned(Trial trial, int count, boolean tails) {
    LagNodes nodes = new LagNodes(new int[] {LAGS, LAGS}, new int[] {count, count});
    return new BinnedDesign(new BinnedTime(trial.equations.design(), 1, 3), nodes, tails);
  }

  private static WhitenedFit fit(Trial trial, BinnedDesign design, double phi) {
    TemporalNoise noise =
        TemporalNoise.given(design.time(), NoiseModel.ar1(1, phi)::autocovariance);
    return new WhitenedFit(design, design.data(trial.equations), noise.whitener(), share -> {});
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

  /** The whitened fit loses nothing, so this is the posterior given all samples. */
  @Test
  void posteriorIsThatOfTheWholeRecording() {
    for (boolean singular : new boolean[] {false, true}) {
      for (int count : singular ? new int[] {LAGS} : new int[] {LAGS, 12}) {
        Trial trial = trial(singular);
        BinnedDesign binned = binned(trial, count, false);
        WhitenedFit fit = fit(trial, binned, 0.7);
        double[][] known = Dense.gram(Trial.normal(40, 2 * count, random));
        Dense.scale(known, 0.02);
        PriorPart all = new PriorPart(0, PriorPart.Kind.SMOOTH, 0, false, 2 * count, new int[] {0});
        Posterior posterior =
            Posterior.of(
                    Collections.singletonList(all),
                    new double[][][] {known},
                    fit.system(0).covariance(),
                    sections(binned, 1))
                .orElseThrow(AssertionError::new);
        RealMatrix prior = MatrixUtils.createRealMatrix(known);
        RealMatrix design =
            columns(
                trial
                    .equations
                    .design()
                    .apply(binned.nodes().interpolate(Dense.identity(2 * count))));
        RealMatrix total = design.multiply(prior).multiply(design.transpose());
        for (int s = 0; s < 340; s++) {
          for (int t = 0; t < 340; t++) {
            total.addToEntry(s, t, Math.pow(0.7, Math.abs(s - t)));
          }
        }
        RealMatrix gain =
            new LUDecomposition(total).getSolver().solve(design.multiply(prior)).transpose();
        assertEquals(singular, trial.equations.rank() < 2 * LAGS);
        assertClose(
            gain.multiply(columns(trial.equations.signal())).transpose(),
            posterior.means(Dense.transpose(fit.values())));
        assertClose(prior.subtract(gain.multiply(design).multiply(prior)), posterior.covariance());
      }
    }
  }

  /** Each variance is then K·V / (K + V), which a difference from K would round away. */
  @Test
  void aPriorFarAboveTheNoiseKeepsTheDigitsOfItsPosterior() {
    BinnedDesign binned = binned(trial(false), 12, false);
    PriorPart all = new PriorPart(0, PriorPart.Kind.SMOOTH, 0, false, 24, new int[] {0});
    for (double variance : new double[] {1, 1e3, 1e5, 1e14}) {
      double[][] prior = Dense.identity(24);
      Dense.scale(prior, variance);
      double[][] found =
          Posterior.of(
                  Collections.singletonList(all),
                  new double[][][] {prior},
                  Dense.identity(24),
                  sections(binned, 1))
              .orElseThrow(AssertionError::new)
              .covariance();
      assertEquals(variance / (variance + 1), found[5][5], 1e-9);
    }
  }

  private static TermSections sections(BinnedDesign binned, int count) {
    return new TermSections(binned, Collections.singletonList(new int[] {0, 1}), count);
  }

  @Test
  void sectionsLeaveOutWhatLiesBetweenThem() {
    Trial trial = trial(false);
    BinnedDesign binned = binned(trial, 12, true);
    WhitenedFit fit = fit(trial, binned, 0.6);
    double[][] errors = fit.system(0).covariance();
    double[][] apart = Dense.copy(errors);
    for (int i : binned.columnsOf(0)) {
      for (int j : binned.columnsOf(1)) {
        apart[i][j] = 0;
        apart[j][i] = 0;
      }
    }
    TermSections two = sections(binned, 2);
    Design design = trial.equations.design();
    Prior prior =
        TransientPrior.of(
            PriorPart.of(binned, design.terms(), PriorPart.families(design), two::divide), 1, 1);
    double[][] courses = Dense.transpose(fit.values());
    double[] at = random.doubles(prior.size()).toArray();
    Evidence divided =
        new Evidence(prior, new PatternGroup[] {new PatternGroup(3, courses, errors, two)}, at);
    Evidence dense =
        new Evidence(
            prior,
            new PatternGroup[] {new PatternGroup(3, courses, apart, sections(binned, 1))},
            at);
    assertEquals(dense.cost(), divided.cost(), 1e-8);
    assertArrayEquals(dense.gradient, divided.gradient, 1e-8);
    assertClose(
        MatrixUtils.createRealMatrix(dense.posteriors[0].means(courses)),
        divided.posteriors[0].means(courses));
  }

  private static RealMatrix columns(Signal signal) {
    return MatrixUtils.createRealMatrix(
            IntStream.range(0, signal.channels()).mapToObj(signal::copy).toArray(double[][]::new))
        .transpose();
  }

  @Test
  void gradientMatchesFiniteDifferences() {
    for (boolean singular : new boolean[] {false, true}) {
      Trial trial = trial(singular);
      BinnedDesign binned = binned(trial, LAGS, true);
      WhitenedFit fit = fit(trial, binned, 0.6);
      double[][] errors = fit.system(0).covariance();
      double[][] courses = Dense.transpose(fit.values());
      PatternGroup[] groups = {
        new PatternGroup(1, Arrays.copyOf(courses, 1), errors, sections(binned, 1)),
        new PatternGroup(2, Arrays.copyOfRange(courses, 1, 3), errors, sections(binned, 1))
      };
      Prior prior =
          TransientPrior.of(
              PriorPart.of(
                  binned,
                  trial.equations.design().terms(),
                  PriorPart.families(trial.equations.design()),
                  Collections::singletonList),
              1,
              2);
      double[][] drawn = Trial.normal(2, prior.size(), random);
      Dense.scale(drawn, 0.3);
      Evidence here = new Evidence(prior, groups, drawn[0]);
      DoubleUnaryOperator cost =
          step -> {
            double[] moved = drawn[0].clone();
            Vectors.add(moved, step, drawn[1], 0, moved.length);
            return here.at(moved).cost();
          };
      DoubleUnaryOperator central = h -> (cost.applyAsDouble(h) - cost.applyAsDouble(-h)) / (2 * h);
      // Richardson's extrapolation allows steps that the cost's rounding does not disturb.
      double slope = (4 * central.applyAsDouble(0.03) - central.applyAsDouble(0.06)) / 3;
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
            new LagNodes(new int[] {48}, new int[] {11}).interpolate(Dense.transpose(atNodes)))[0],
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
      double[][] weights = new PatternShares(patterns, misfits, 1).weights;
      assertEquals(sum / total, weights[0][0], 0.07);
      assertEquals(1, Vectors.sum(weights[0]), 1e-9);
    }
  }

  @Test
  void autoregressionOfAr1HasOneTap() {
    Autoregression process = Autoregression.of(NoiseModel.ar1(2, 0.7).autocovariance(40));
    double news = Math.sqrt(2 * 0.51);
    assertArrayEquals(new double[] {1 / news, -0.7 / news}, process.taps(30), 1e-9);
  }
}

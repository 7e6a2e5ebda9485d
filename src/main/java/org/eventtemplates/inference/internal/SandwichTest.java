package org.eventtemplates.inference.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.whiten.internal.BinnedDesign;
import org.eventtemplates.whiten.internal.BinnedSignal;
import org.eventtemplates.whiten.internal.TemporalNoise;
import org.eventtemplates.whiten.internal.WhitenedFit;
import org.eventtemplates.whiten.internal.WhitenedSystem;

/**
 * Tests hypotheses against the noise that their own events met. The residual is cut into blocks of
 * about a window, and each block is put through the statistic by itself; the sum of those is the
 * yardstick. A burst, a drift or a spectrum that the whitener misses raises statistic and yardstick
 * alike. What share of the noise the fit itself takes from the yardstick is found by simulation.
 */
final class SandwichTest {
  /**
   * The channels of simulated noise, and their values in all. With less, the share is near 1 / K.
   */
  private static final int MOST_SIMULATED = 48;

  private static final int SIMULATED_VALUES = 1 << 18;

  /** The share of the noise that must be left in the residual. */
  private static final double LEAST_LEFT = 0.1;

  private final UnbiasedFit unbiased;
  private final List<Hypothesis> hypotheses;
  private final BinnedDesign design;
  private final int simulated;

  /** {@code [class][hypothesis]}. */
  private final Statistic[][] statistics;

  private final double[] expected;
  private final double[][] yardsticks;

  SandwichTest(UnbiasedFit unbiased, List<Hypothesis> hypotheses, DoubleConsumer progress) {
    this.unbiased = unbiased;
    this.hypotheses = hypotheses;
    WhitenedFit fit = unbiased.fit;
    design = fit.design();
    simulated = Math.min(MOST_SIMULATED, SIMULATED_VALUES / design.time().rows());
    statistics = new Statistic[unbiased.whiteners.size()][hypotheses.size()];

    for (int k = 0; k < statistics.length; k++) {
      Statistic[] own = statistics[k];
      WhitenedSystem system = fit.system(k);
      TemporalNoise noise = unbiased.noises.get(k);
      Parallel.forEach(
          own.length, h -> own[h] = new Statistic(hypotheses.get(h), design, system, noise));
    }
    expected = expected(0, share -> progress.accept(0));
    yardsticks =
        fit.sumOverResidual(
            hypotheses.size(), (k, columns, scores) -> ofBlock(k, columns, scores), progress);
  }

  private double[][] ofBlock(int noiseClass, int[] columns, double[][] scores) {
    double[][] out = new double[hypotheses.size()][];
    for (int h = 0; h < out.length; h++) {
      if (hypotheses.get(h).isReachedBy(columns, design.nodes())) {
        out[h] = statistics[noiseClass][h].ofBlock(columns, scores);
      }
    }
    return out;
  }

  /** The share of each statistic's mean that its yardstick has, under a class's own noise. */
  private double[] expected(int noiseClass, DoubleConsumer progress) {
    if (simulated == 0) {
      return hypotheses.stream().mapToDouble(hypothesis -> 1 - 1 / hypothesis.windows).toArray();
    }
    BinnedSignal noise =
        unbiased.whiteners.get(noiseClass).simulate(simulated, new Random(noiseClass));
    double[][] sums =
        unbiased
            .fit
            .of(noise, noiseClass, progress)
            .sumOverResidual(
                hypotheses.size(),
                (k, columns, scores) -> ofBlock(noiseClass, columns, scores),
                progress);
    return IntStream.range(0, sums.length)
        .mapToDouble(
            h -> Vectors.sum(sums[h]) / simulated / Vectors.sum(statistics[noiseClass][h].weights))
        .toArray();
  }

  TestOutcome outcome(int h) {
    int channels = unbiased.classes.length;
    Hypothesis hypothesis = hypotheses.get(h);
    if (!hypothesis.hasEnoughEvents
        || !(expected[h] > LEAST_LEFT)
        || !Arrays.stream(statistics).allMatch(own -> own[h].isDetermined())) {
      return TestOutcome.untestable(channels);
    }
    double[] found = Statistic.sumOfSquares(unbiased.fit.times(k -> statistics[k][h].rows));
    double freedom =
        statistics[0][h].freedom()
            * Math.max(1, hypothesis.windows * expected[h])
            / (simulated == 0 ? 1 : 1 + 1.0 / simulated);
    double[] variances = new double[channels];
    double[] pValues = new double[channels];
    int step = 1024;
    Parallel.forEach(
        (channels + step - 1) / step,
        part -> {
          for (int c = part * step; c < Math.min(channels, (part + 1) * step); c++) {
            int k = unbiased.classes[c];
            double mean = yardsticks[h][c] / expected[h];
            variances[c] = mean / Vectors.sum(statistics[k][h].means);
            if (unbiased.noisy.get(c)) {
              pValues[c] = Tails.ofRatio(found[c] / mean, statistics[k][h].means, freedom);
            } else {
              pValues[c] = found[c] > 0 ? 0 : Double.NaN;
            }
          }
        });
    return new TestOutcome(
        Tails.combined(pValues, unbiased.squaredCorrelation), pValues, variances, freedom);
  }
}

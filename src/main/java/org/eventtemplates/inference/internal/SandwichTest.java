package org.eventtemplates.inference.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.whiten.internal.BinnedDesign;
import org.eventtemplates.whiten.internal.BinnedSignal;
import org.eventtemplates.whiten.internal.TemporalNoise;
import org.eventtemplates.whiten.internal.WhitenedBlock;
import org.eventtemplates.whiten.internal.WhitenedFit;
import org.eventtemplates.whiten.internal.WhitenedSystem;

/**
 * Tests hypotheses against the noise that their own events met. The residual is cut into blocks of
 * about a window, and each block is put through the statistic by itself; the sum of those is the
 * yardstick. A burst, a drift or a spectrum that the whitener misses raises statistic and yardstick
 * alike. What share of the noise the fit itself takes from the yardstick is found by simulation.
 *
 * <p>A few events may all miss the transients of a skewed signal, and then agree on a level that is
 * no response. So a response must also stand out from the noise of the whole recording.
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

  /** {@link TemporalNoise#passed} for each class. */
  private final double[] passed;

  /** {@code [class][hypothesis]}. */
  private final Statistic[][] statistics;

  /**
   * In the first class's own noise: the share of each statistic's mean that its yardstick has, and
   * last the residual's degrees of freedom.
   */
  private final double[] expected;

  /** {@code [hypothesis][channel]}, and last the squares of the whole whitened residual. */
  private final double[][] yardsticks;

  SandwichTest(UnbiasedFit unbiased, List<Hypothesis> hypotheses, DoubleConsumer progress) {
    this.unbiased = unbiased;
    this.hypotheses = hypotheses;
    WhitenedFit fit = unbiased.fit;
    design = fit.design();
    simulated = Math.min(MOST_SIMULATED, SIMULATED_VALUES / design.time().rows());
    passed = unbiased.noises.stream().mapToDouble(TemporalNoise::passed).toArray();
    statistics = new Statistic[unbiased.whiteners.size()][hypotheses.size()];

    for (int k = 0; k < statistics.length; k++) {
      Statistic[] own = statistics[k];
      WhitenedSystem system = fit.system(k);
      TemporalNoise noise = unbiased.noises.get(k);
      Parallel.forEach(
          own.length, h -> own[h] = new Statistic(hypotheses.get(h), design, system, noise));
    }
    expected = expected(share -> progress.accept(0));
    yardsticks =
        fit.sumOverResidual(design.time().pieces(), hypotheses.size() + 1, this::ofBlock, progress);
  }

  /** The statistics that one block's scores would give alone, in each channel. */
  private double[][] ofBlock(int noiseClass, WhitenedBlock block, double[][] white) {
    List<Integer> reached = new ArrayList<>();
    List<double[][]> influences = new ArrayList<>();
    for (int h = 0; h < hypotheses.size(); h++) {
      if (hypotheses.get(h).isReachedBy(block.columns, design.nodes())
          && statistics[noiseClass][h].weights.length > 0) {
        reached.add(h);
        influences.add(statistics[noiseClass][h].influence);
      }
    }
    double[][][] sums = block.sumsOfScores(influences, white);
    double[][] out = new double[hypotheses.size() + 1][];
    for (int k = 0; k < sums.length; k++) {
      out[reached.get(k)] = Statistic.sumOfSquares(sums[k]);
    }
    out[hypotheses.size()] = Statistic.sumOfSquares(white);
    return out;
  }

  private double[] expected(DoubleConsumer progress) {
    if (simulated == 0) {
      return DoubleStream.concat(
              hypotheses.stream().mapToDouble(hypothesis -> 1 - 1 / hypothesis.windows),
              DoubleStream.of(design.time().rows() - design.columns()))
          .toArray();
    }
    BinnedSignal noise = unbiased.whiteners.get(0).simulate(simulated, new Random(0));
    double[] means =
        Arrays.stream(
                unbiased
                    .fit
                    .of(noise, 0, progress)
                    .sumOverResidual(
                        design.time().pieces(), hypotheses.size() + 1, this::ofBlock, progress))
            .mapToDouble(sums -> Vectors.sum(sums) / simulated)
            .toArray();
    for (int h = 0; h < hypotheses.size(); h++) {
      means[h] /= Vectors.sum(statistics[0][h].weights);
    }
    return means;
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
    int whole = hypotheses.size();
    int step = 1024;
    Parallel.forEach(
        (channels + step - 1) / step,
        part -> {
          for (int c = part * step; c < Math.min(channels, (part + 1) * step); c++) {
            int k = unbiased.classes[c];
            double[] means = statistics[k][h].means;
            double size = found[c] / Vectors.sum(means);
            double everywhere = yardsticks[whole][c] / expected[whole] / passed[k];
            variances[c] = yardsticks[h][c] / expected[h] / Vectors.sum(means);
            if (unbiased.noisy.get(c)) {
              pValues[c] = Tails.ofRatio(size / variances[c], means, freedom);
              if (everywhere > variances[c]) {
                pValues[c] =
                    Math.max(pValues[c], Tails.ofRatio(size / everywhere, means, expected[whole]));
              }
            } else {
              pValues[c] = found[c] > 0 ? 0 : Double.NaN;
            }
          }
        });
    return new TestOutcome(
        Tails.combined(pValues, unbiased.squaredCorrelation), pValues, variances, freedom);
  }
}

package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * Patterns take every whitened mixture of channels to be as likely to respond as any other. But a
 * broad response lies in the loud mixtures, as broad noise does, and would be shrunk too far there.
 * Here a mixture's prior grows as a power of its noise variance, and the exponent is learned.
 */
final class TiltedPosterior implements WhitePosterior {
  /** The exponent's prior standard deviation, and the grid that it is averaged over. */
  private static final double DEVIATION = 0.25;

  private static final int STEPS = 40;
  private static final double STEP = 0.025;

  private final WhitePosterior even;
  private final ChannelModes modes;
  private final double[] loudness;

  /**
   * Tilts a posterior.
   *
   * @param loudness the noise variance of each whitened mixture before it was scaled
   */
  TiltedPosterior(WhitePosterior even, ChannelModes modes, double[] loudness) {
    this.even = even;
    this.modes = modes;
    this.loudness = loudness;
  }

  /** Each mixture's prior beside the mean one. */
  private double[] strengths(double exponent) {
    double[] strengths =
        Arrays.stream(loudness).map(variance -> Math.pow(variance, exponent)).toArray();
    Vectors.scale(strengths, strengths.length / Vectors.sum(strengths), 0, strengths.length);
    return strengths;
  }

  private double exponent() {
    double[] grid = IntStream.rangeClosed(-STEPS, STEPS).mapToDouble(i -> i * STEP).toArray();
    double[] logs = new double[grid.length];
    Parallel.forEach(
        grid.length,
        i -> {
          double[] strengths = strengths(grid[i]);
          logs[i] = -Math.pow(grid[i] / DEVIATION, 2) / 2;
          for (int c = 0; c < strengths.length; c++) {
            logs[i] += modes.logLikelihood(strengths[c], c);
          }
        });
    double most = Arrays.stream(logs).max().orElse(0);
    double[] weights = Arrays.stream(logs).map(log -> Math.exp(log - most)).toArray();
    return Vectors.dot(weights, grid) / Vectors.sum(weights);
  }

  @Override
  public double[][] mean() {
    double[] strengths = strengths(exponent());
    double[][] passed = modes.toModes(even.mean());
    for (int k = 0; k < passed.length; k++) {
      // The odds of signal to noise that the patterns gave this mode are multiplied by the
      // strength.
      double[] scores = modes.scores[k];
      double gain =
          Math.max(
              0,
              Math.min(
                  1,
                  Vectors.dot(passed[k], scores)
                      / (Vectors.dot(scores, scores) + Double.MIN_NORMAL)));
      for (int c = 0; c < strengths.length; c++) {
        passed[k][c] *= strengths[c] / (1 - gain + strengths[c] * gain);
      }
    }
    return modes.fromModes(passed);
  }

  @Override
  public void errors(BiConsumer<double[][], double[]> part) {
    even.errors(part);
  }
}

package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * The posterior when a few pixels may hold all of the response. Patterns take every pixel to be as
 * likely to respond as any other, which shrinks a cell as if it were background. Here each pixel's
 * prior is a multiple s of the mean prior, and the distribution of s is learned from all of them.
 */
final class PixelPosterior implements WhitePosterior {
  /** The least s, and the ratio from one to the next. The largest is the number of pixels. */
  private static final double LEAST = 1.0 / 64;

  private static final double STEP = 3;
  private static final int ROUNDS = 50;

  /** The strongest modes, in which the doubt about s is added to the errors. */
  private static final int DOUBTED_MODES = 8;

  private final double[] variances;
  private final double widening;
  private final double[] strengths;

  private final ChannelModes modes;

  /** The chance of each strength, {@code [strength][pixel]}. */
  private final double[][] chances;

  /**
   * Learns the distribution of strengths.
   *
   * @param variances the noise variance of each pixel; 0 if it has none
   */
  PixelPosterior(ChannelModes modes, double[] variances, double widening, Runnable tick) {
    this.widening = widening;
    this.modes = modes;
    this.variances = variances;
    double live = Arrays.stream(variances).filter(variance -> variance > 0).count();
    strengths =
        IntStream.rangeClosed(0, (int) (Math.log(live / LEAST) / Math.log(STEP)))
            .mapToDouble(i -> LEAST * Math.pow(STEP, i))
            .toArray();

    chances = likelihoods();
    weigh(tick);
  }

  /** Each pixel's likelihood at each strength, over its largest; 0 for pixels with no noise. */
  private double[][] likelihoods() {
    double[][] logs = new double[strengths.length][];
    Parallel.forEach(strengths.length, s -> logs[s] = modes.logLikelihoods(strengths[s]));
    for (int c = 0; c < variances.length; c++) {
      double most = Double.NEGATIVE_INFINITY;
      for (double[] row : logs) {
        most = Math.max(most, row[c]);
      }
      for (double[] row : logs) {
        row[c] = variances[c] > 0 ? Math.exp(Math.max(-200, row[c] - most)) : 0;
      }
    }
    return logs;
  }

  /** Finds the strengths' frequencies by expectation–maximization, and applies them. */
  private void weigh(Runnable tick) {
    double[][] frequencies = {Arrays.stream(strengths).map(s -> Math.min(1, 1 / s)).toArray()};
    for (int round = 0; ; round++) {
      tick.run();
      double[] inverse =
          Arrays.stream(Dense.multiply(frequencies, chances)[0])
              .map(sum -> sum > 0 ? 1 / sum : 0)
              .toArray();
      for (int s = 0; s < strengths.length; s++) {
        if (round < ROUNDS) {
          frequencies[0][s] = frequencies[0][s] * Vectors.dot(chances[s], inverse) + 1e-9;
        } else {
          Vectors.scale(
              Vectors.multiply(chances[s], chances[s], inverse),
              frequencies[0][s],
              0,
              inverse.length);
        }
      }
      if (round >= ROUNDS) {
        return;
      }
    }
  }

  /** The mean, in each pixel, of a function of its strength. */
  private double[] expected(DoubleUnaryOperator function) {
    return Dense.multiply(
        new double[][] {Arrays.stream(strengths).map(function).toArray()}, chances)[0];
  }

  @Override
  public double[][] mean() {
    double[][] passed = new double[modes.count()][];
    Parallel.forEach(
        passed.length,
        k -> {
          passed[k] = expected(s -> modes.gain(s, k));
          Vectors.multiply(passed[k], passed[k], modes.scores[k]);
        });
    return modes.fromModes(passed);
  }

  @Override
  public void errors(BiConsumer<double[][], double[]> part) {
    double[][] courses = modes.courses();
    for (int s = 0; s < strengths.length; s++) {
      double[][] rows = Dense.copy(courses);
      for (int k = 0; k < rows.length; k++) {
        Vectors.scale(
            rows[k], Math.sqrt(modes.gain(widening * strengths[s], k)), 0, rows[k].length);
      }
      part.accept(
          Dense.gram(rows), Vectors.multiply(new double[variances.length], chances[s], variances));
    }
    for (int k = 0; k < Math.min(DOUBTED_MODES, modes.count()); k++) {
      int mode = k;
      double[] used = expected(s -> modes.gain(s, mode));
      double[] wide = expected(s -> modes.gain(widening * s, mode));
      double[] squares = expected(s -> Math.pow(modes.gain(widening * s, mode), 2));
      Arrays.setAll(
          squares,
          c ->
              Math.max(0, squares[c] - used[c] * (2 * wide[c] - used[c]))
                  * modes.scores[mode][c]
                  * modes.scores[mode][c]
                  * variances[c]);
      part.accept(Dense.gram(new double[][] {courses[k]}), squares);
    }
  }
}

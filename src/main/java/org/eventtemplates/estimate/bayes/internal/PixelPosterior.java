package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.SymmetricEigen;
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
  private final double[] strengths;

  /** Courses in which prior and errors are both independent, {@code [mode][N]}, strongest first. */
  private final double[][] modes;

  /** The prior variance of each mode where s is 1; its error has variance 1. */
  private final double[] powers;

  /** The data in each mode, {@code [mode][pixel]}. */
  private final double[][] scores;

  /** The chance of each strength, {@code [strength][pixel]}. */
  private final double[][] chances;

  /**
   * Learns the distribution of strengths.
   *
   * @param errors the factors of {@code covariance}, that of one pixel's fit
   * @param total the sum of the pixels' prior covariances
   */
  PixelPosterior(
      ChannelSpan span, Cholesky errors, double[][] covariance, double[][] total, Runnable tick) {
    variances = span.whitening.variances();
    double live = Arrays.stream(variances).filter(variance -> variance > 0).count();
    strengths =
        IntStream.rangeClosed(0, (int) (Math.log(live / LEAST) / Math.log(STEP)))
            .mapToDouble(i -> LEAST * Math.pow(STEP, i))
            .toArray();
    double[][] root = errors.whiten(Dense.identity(total.length));
    double[][] relative = Dense.multiply(Dense.multiply(root, total), Dense.transpose(root));
    Dense.symmetrize(relative);
    SymmetricEigen eigen = SymmetricEigen.of(relative);
    int last = total.length - 1;
    powers =
        IntStream.rangeClosed(0, last)
            .mapToDouble(k -> Math.max(0, eigen.values()[last - k]) / live)
            .toArray();
    double[][] filters =
        Dense.multiply(
            IntStream.rangeClosed(0, last)
                .mapToObj(k -> eigen.rows()[last - k])
                .toArray(double[][]::new),
            root);
    modes = Dense.multiply(filters, covariance);
    scores = Dense.multiply(filters, span.white);
    tick.run();
    chances = likelihoods();
    weigh(tick);
  }

  private double gain(double strength, int mode) {
    return strength * powers[mode] / (1 + strength * powers[mode]);
  }

  /** Each pixel's likelihood at each strength, over its largest; 0 for pixels with no noise. */
  private double[][] likelihoods() {
    double[][] logs = Dense.zeros(strengths.length, variances.length);
    Parallel.forEach(
        strengths.length,
        s -> {
          double[] spare = new double[variances.length];
          for (int k = 0; k < powers.length; k++) {
            Vectors.add(
                logs[s],
                gain(strengths[s], k) / 2,
                Vectors.multiply(spare, scores[k], scores[k]),
                0,
                spare.length);
          }
          Vectors.shift(
              logs[s],
              -Arrays.stream(powers).map(power -> Math.log1p(strengths[s] * power)).sum() / 2,
              0,
              spare.length);
        });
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
    double[][] passed = new double[powers.length][];
    Parallel.forEach(
        passed.length,
        k -> {
          passed[k] = expected(s -> gain(s, k));
          Vectors.multiply(passed[k], passed[k], scores[k]);
        });
    return Dense.multiply(Dense.transpose(modes), passed);
  }

  @Override
  public void errors(BiConsumer<double[][], double[]> part) {
    for (int s = 0; s < strengths.length; s++) {
      double[][] rows = Dense.copy(modes);
      for (int k = 0; k < rows.length; k++) {
        Vectors.scale(rows[k], Math.sqrt(gain(WIDENING * strengths[s], k)), 0, rows[k].length);
      }
      part.accept(
          Dense.gram(rows), Vectors.multiply(new double[variances.length], chances[s], variances));
    }
    for (int k = 0; k < Math.min(DOUBTED_MODES, modes.length); k++) {
      int mode = k;
      double[] used = expected(s -> gain(s, mode));
      double[] wide = expected(s -> gain(WIDENING * s, mode));
      double[] squares = expected(s -> Math.pow(gain(WIDENING * s, mode), 2));
      Arrays.setAll(
          squares,
          c ->
              Math.max(0, squares[c] - used[c] * (2 * wide[c] - used[c]))
                  * scores[mode][c]
                  * scores[mode][c]
                  * variances[c]);
      part.accept(Dense.gram(new double[][] {modes[k]}), squares);
    }
  }
}

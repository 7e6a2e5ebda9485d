package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * Tells the responses that stand clear of the noise from those that a fit has made out of it. Only
 * the first are taken off before the noise is learned. Taking the others off would remove just the
 * noise that looks like a response, and the next fit would then be sure of it.
 */
public final class ClearResponses {
  /** Cosine k has the weight 1 / (k + this). */
  private static final double SLOW_COSINES = 4;

  /** The standard deviations of the statistic at which a response starts to count, and is clear. */
  private static final double DOUBTFUL = 2;

  private static final double CLEAR = 4;

  private ClearResponses() {}

  /**
   * The weight of a window's cosine in a statistic: responses have most of their power in the slow.
   */
  public static double weight(int cosine) {
    return 1 / (cosine + SLOW_COSINES);
  }

  /**
   * The nodes and tails of a fit with one whitener, each term in each channel scaled by 0 to 1.
   *
   * @param scales what gives each whitened channel variance 1
   * @param independent the share of the channels that count as independent
   * @param spectrum the power of noise so scaled, by frequency in cycles for each sample
   */
  static double[][] of(
      WhitenedFit fit, double[] scales, double independent, DoubleUnaryOperator spectrum) {
    double[][] values = fit.values();
    BinnedDesign design = fit.design();
    LagNodes nodes = design.nodes();
    Parallel.forEach(
        nodes.terms(),
        m -> {
          int from = nodes.offset(m);
          int to = from + nodes.count(m);
          double span = design.time.design.window(m).length();
          double[][] own = Arrays.copyOfRange(values, from, to);
          double[][] covariance =
              Dense.slice(Arrays.copyOfRange(fit.system(0).covariance(), from, to), from, to);
          double[] excess =
              excess(own, covariance, scales, k -> spectrum.applyAsDouble((k + 0.5) / (2 * span)));
          // A response that is faint in many channels is clear in their sum.
          double pooled = Vectors.sum(excess) * Math.sqrt(independent / excess.length);
          double[] shares =
              Arrays.stream(excess).map(alone -> share(Math.max(alone, pooled))).toArray();
          for (int column : design.columnsOf(m)) {
            Vectors.multiply(values[column], values[column], shares);
          }
        });
    return values;
  }

  /** How much to keep of what lies this many standard deviations above the noise. */
  public static double share(double deviations) {
    return Math.max(0, Math.min(1, (deviations - DOUBTFUL) / (CLEAR - DOUBTFUL)));
  }

  /** The standard deviations by which each channel's weighted power exceeds that of noise. */
  private static double[] excess(
      double[][] values, double[][] covariance, double[] scales, IntToDoubleFunction noise) {
    int count = values.length;
    double[][] cosines = Dense.zeros(count, count);
    for (int row = 0; row < count; row++) {
      int k = count - 1 - row;
      Arrays.setAll(cosines[row], i -> Math.cos(Math.PI * k * (i + 0.5) / count));
    }
    double[][] among =
        Dense.multiply(Dense.multiply(cosines, covariance), Dense.transpose(cosines));
    Dense.symmetrize(among);
    double[][] waves = Dense.multiply(cosines, values);
    double[][] scores =
        Cholesky.inPlace(among)
            .map(factor -> factor.whiten(waves))
            .orElse(Dense.zeros(count, scales.length));
    double[] excess = new double[scales.length];
    double variance = 0;
    for (int row = 0; row < count; row++) {
      double weight = weight(count - 1 - row);
      double mean = noise.applyAsDouble(count - 1 - row);
      variance += 2 * Math.pow(weight * mean, 2);
      for (int c = 0; c < excess.length; c++) {
        excess[c] += weight * (Math.pow(scores[row][c] * scales[c], 2) - mean);
      }
    }
    Vectors.scale(excess, 1 / Math.sqrt(variance), 0, excess.length);
    return excess;
  }
}

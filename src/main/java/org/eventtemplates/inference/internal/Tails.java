package org.eventtemplates.inference.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.eventtemplates.linalg.Vectors;

/** Tail probabilities. */
final class Tails {
  /**
   * The most independent channels that a sum's test counts on, since each has errors of its own.
   */
  private static final double MOST_INDEPENDENT = 48;

  private static final int STEPS = 60;

  private Tails() {}

  /**
   * The chance that Σ λ_k·χ²₁ / Σ λ_k exceeds {@code ratio} times an independent χ²_ν / ν, by
   * Barndorff-Nielsen's saddle-point formula, which keeps its accuracy far into the tail.
   */
  static double ofRatio(double ratio, double[] weights, double freedom) {
    if (!(ratio > 1e-6) || ratio > 1e30) {
      return ratio > 1 ? 0 : 1;
    }
    // The formula is 0 / 0 at the mean.
    double level = Vectors.sum(weights) * (Math.abs(ratio - 1) < 1e-3 ? 1.001 : ratio);
    double low = -freedom / (2 * level);
    double high = 0.5 / Arrays.stream(weights).max().orElse(1);
    double at = 0;
    double curvature = 1;
    for (int step = 0; step < STEPS; step++) {
      double rest = level / (1 + 2 * at * level / freedom);
      double slope = -rest;
      curvature = 2 * rest * rest / freedom;
      for (double weight : weights) {
        double part = weight / (1 - 2 * at * weight);
        slope += part;
        curvature += 2 * part * part;
      }
      if (slope * slope < 1e-16 * curvature) {
        break;
      }
      low = slope < 0 ? at : low;
      high = slope < 0 ? high : at;
      double next = at - slope / curvature;
      at = next > low && next < high ? next : (low + high) / 2;
    }
    double twice = freedom * Math.log1p(2 * at * level / freedom);
    for (double weight : weights) {
      twice += Math.log1p(-2 * at * weight);
    }
    double root = Math.copySign(Math.sqrt(twice), at);
    return 0.5
        * Erf.erfc((root + Math.log(at * Math.sqrt(curvature) / root) / root) / Math.sqrt(2));
  }

  /** The chance that Student's t is further from 0 than this. */
  static double ofStudent(double t, double freedom) {
    return Double.isNaN(t)
        ? t
        : Beta.regularizedBeta(freedom / (freedom + t * t), freedom / 2, 0.5);
  }

  /**
   * One p-value from those of the channels. Simes' rule finds a response in a few of them, and
   * Fisher's sum, with Brown's allowance for their correlation, a faint one in many.
   */
  static double combined(double[] pValues, double squaredCorrelation) {
    double[] known = Arrays.stream(pValues).filter(p -> !Double.isNaN(p)).toArray();
    if (known.length < 2) {
      return known.length == 0 ? 1 : known[0];
    }
    double share = 1.0 / known.length;
    double independent = 1 / (share + (1 - share) * (squaredCorrelation + 1 / MOST_INDEPENDENT));
    double mean = Arrays.stream(known).map(p -> -Math.log(Math.max(p, 1e-300))).sum() * share;
    return simes(Gamma.regularizedGammaQ(independent, independent * mean), simes(known));
  }

  private static double simes(double... pValues) {
    Arrays.sort(pValues);
    return IntStream.range(0, pValues.length)
        .mapToDouble(i -> pValues[i] * pValues.length / (i + 1))
        .min()
        .orElse(1);
  }
}

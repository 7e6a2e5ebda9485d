package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/**
 * How much of each fitted pattern belongs to each group, once the true patterns are averaged over
 * instead of being taken as known. This is what keeps a pattern that was fitted to noise from being
 * believed: as the evidence for it fades, every share tends to the same value.
 *
 * <p>Under a uniform prior, a true pattern has a Bingham distribution. By the saddle-point method,
 * its mean squared cosine with fitted pattern j is 1 / (Δ_j + μ), where Δ_j is the misfit that
 * swapping the two would add, and μ makes the sum 1. Patterns take their shares in turn.
 */
final class PatternShares {
  /** {@code [group][pattern]}. Each pattern's shares sum to 1. */
  final double[][] weights;

  /** Each group's share of all the patterns outside the span together. */
  final double[] hidden;

  private final Patterns patterns;

  /** Shares that take the fitted patterns as the true ones. */
  PatternShares(Patterns patterns) {
    this.patterns = patterns;
    int last = patterns.groups() - 1;
    weights = Dense.zeros(last + 1, patterns.courses.length);
    hidden = new double[last + 1];
    hidden[last] = patterns.hidden;
    for (int g = 0; g <= last; g++) {
      Arrays.fill(weights[g], patterns.edges[g], patterns.edges[g + 1], 1);
    }
  }

  /**
   * Shares from the misfit of each pattern under each group's prior.
   *
   * @param dispersion how many times more the misfits of noise vary than the model says
   */
  PatternShares(Patterns patterns, double[][] misfits, double dispersion) {
    this(patterns);
    int count = patterns.courses.length;
    int last = patterns.groups() - 1;
    int[] groups =
        IntStream.rangeClosed(0, count).map(j -> j < count ? patterns.group(j) : last).toArray();
    double[] left = new double[count + 1];
    Arrays.fill(left, 1);
    // With few channels the saddle point is too sure; this makes it exact for weak evidence.
    double damping = dispersion * (1 + 2 / (count + patterns.hidden));
    for (int i = 0; i < patterns.edges[last]; i++) {
      int own = groups[i];
      double[] swaps = new double[count + 1];
      for (int j = i; j <= count; j++) {
        double added = misfits[groups[j]][i] - misfits[own][i];
        added += j < count ? misfits[own][j] - misfits[groups[j]][j] : 0;
        swaps[j] = Math.max(0, added) / damping;
      }
      double[] cosines = squaredCosines(swaps, left, i);

      for (int j = i + 1; j < count; j++) {
        move(i, own, groups[j], cosines[j]);
        move(j, groups[j], own, cosines[j]);
        left[j] -= cosines[j];
      }
      double outside = cosines[count] * patterns.hidden;
      move(i, own, last, outside);
      hidden[own] += outside;
      hidden[last] -= outside;
      left[count] -= cosines[count];
    }
  }

  private void move(int pattern, int from, int to, double share) {
    weights[from][pattern] -= share;
    weights[to][pattern] += share;
  }

  /** Finds μ by bisection. The last entry of each array stands for any one hidden pattern. */
  private double[] squaredCosines(double[] swaps, double[] left, int first) {
    int count = swaps.length - 1;
    double[] cosines = new double[count + 1];
    double low = 0;
    double high = 40;
    for (int step = 0; step < 55; step++) {
      double middle = (low + high) / 2;
      double offset = Math.exp(middle);
      for (int j = first; j <= count; j++) {
        cosines[j] = Math.min(left[j], 1 / (swaps[j] + offset));
      }
      if (Vectors.sum(cosines, first, count) + patterns.hidden * cosines[count] > left[first]) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return cosines;
  }

  /** The data of each group, with the error covariance given for it. */
  PatternGroup[] groups(IntFunction<double[][]> errors, TermSections sections) {
    PatternGroup[] groups = new PatternGroup[weights.length];
    for (int g = 0; g < groups.length; g++) {
      groups[g] =
          new PatternGroup(
              patterns.size(g), weighted(g, patterns.courses), errors.apply(g), sections);
    }
    return groups;
  }

  /** A copy of a row for each pattern, times the root of its share in a group. */
  double[][] weighted(int group, double[][] rows) {
    double[][] out = Dense.copy(rows);
    for (int j = 0; j < out.length; j++) {
      Vectors.scale(out[j], Math.sqrt(Math.max(0, weights[group][j])), 0, out[j].length);
    }
    return out;
  }
}

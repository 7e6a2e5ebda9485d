package org.eventtemplates.evaluate;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * The two-sided Wilcoxon signed-rank test. Commons Math 3.6.1 has one, but it counts a difference
 * of zero as negative (eight equal pairs get p = 0.008), can return p above 1, and is exact only up
 * to 30 pairs.
 */
final class Wilcoxon {
  /** With fewer unequal pairs than this, no outcome reaches p = 0.05. */
  static final int FEWEST_PAIRS = 6;

  private static final int MOST_EXACT = 200;

  /** Values this close, relatively, differ by rounding alone. */
  private static final double SAME = 1e-9;

  private Wilcoxon() {}

  /**
   * The p-value for paired values, or none if too few pairs differ. Equal pairs are dropped and
   * ties share their ranks. It is exact up to 200 pairs, and the normal approximation beyond.
   */
  static OptionalDouble pValue(double[] first, double[] second) {
    double[] differences = new double[first.length];
    for (int i = 0; i < differences.length; i++) {
      double difference = first[i] - second[i];
      differences[i] = Math.abs(difference) <= SAME * Math.abs(first[i]) ? 0 : difference;
    }
    differences = Arrays.stream(differences).filter(d -> d != 0).toArray();
    if (differences.length < FEWEST_PAIRS) {
      return OptionalDouble.empty();
    }
    double[] ranks = new NaturalRanking().rank(Arrays.stream(differences).map(Math::abs).toArray());
    double positive = 0;
    double total = 0;
    double squares = 0;
    for (int i = 0; i < ranks.length; i++) {
      positive += differences[i] > 0 ? ranks[i] : 0;
      total += ranks[i];
      squares += ranks[i] * ranks[i];
    }
    double smaller = Math.min(positive, total - positive);
    return OptionalDouble.of(
        ranks.length > MOST_EXACT
            ? Erf.erfc((total / 2 - smaller) / Math.sqrt(squares / 2))
            : Math.min(1, 2 * chanceOfAtMost(smaller, ranks)));
  }

  /** The chance that the ranks given a plus sign by coin tosses sum to at most {@code limit}. */
  private static double chanceOfAtMost(double limit, double[] ranks) {
    // Shared ranks can be halves, so sums are counted in halves.
    double[] chances = new double[(int) (2 * limit) + 1];
    chances[0] = 1;
    for (double rank : ranks) {
      int step = (int) (2 * rank);
      for (int sum = chances.length - 1; sum >= 0; sum--) {
        chances[sum] = (chances[sum] + (sum >= step ? chances[sum - step] : 0)) / 2;
      }
    }
    return Arrays.stream(chances).sum();
  }
}

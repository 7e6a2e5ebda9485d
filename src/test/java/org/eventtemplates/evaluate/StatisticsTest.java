package org.eventtemplates.evaluate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Expected values are from SciPy 1.10: wilcoxon, permutation_test for ties, and t.interval. */
class StatisticsTest {
  @Test
  void twentyOfTwentyIsTwoInAMillion() {
    assertEquals(1.9073486328125e-06, p(signed(20, i -> false)), 1e-20);
    assertEquals(1.9073486328125e-06, p(signed(20, i -> true)), 1e-20);
  }

  @Test
  void wilcoxonEqualsScipy() {
    assertEquals(0.0771484375, p(1, -2, 3, 4, -5, 6, 7, 8, -9, 10, 11, 12), 1e-15);
    assertEquals(0.02616696817119646, p(signed(50, i -> i % 3 == 0)), 1e-14);
    assertEquals(0.0005277461837568058, p(signed(400, i -> i % 5 < 2)), 1e-14);
    assertEquals(0.03125, p(0, 0, 0, 1, 2, 3, 4, 5, 6), 1e-15);
    assertEquals(0.05859375, p(1, 1, -1, 2, 2, 3, -3, 4, 4, 4), 1e-15);
    assertEquals(1, p(1, -2, -3, 4, 5, -6, -7, 8));
  }

  @Test
  void pairsThatDifferByRoundingAloneGetNoTest() {
    double[] values = signed(20, i -> false);
    double[] rounded = Arrays.stream(values).map(Math::nextUp).toArray();
    assertFalse(Wilcoxon.pValue(values, rounded).isPresent());
    assertFalse(Wilcoxon.pValue(signed(5, i -> false), new double[5]).isPresent());
  }

  @Test
  void intervalEqualsScipy() {
    Score score = Score.of(new double[] {1.2, 0.7, 2.9, 1.8, 1.1});
    assertEquals(0.4769441632298326, score.low(), 1e-7);
    assertEquals(2.6030558367701673, score.high(), 1e-7);
  }

  @Test
  void intervalsOfRatiosCoverTheTruth() {
    Random random = new Random(1);
    int covered = 0;
    for (int trial = 0; trial < 2000; trial++) {
      double[] below = random.doubles(20, 2, 6).toArray();
      double[] above =
          Arrays.stream(below).map(b -> 2 + 0.25 * b + 0.3 * random.nextGaussian()).toArray();
      Score ratio = Score.ofRatio(above, below);
      covered += ratio.low() <= 0.75 && 0.75 <= ratio.high() ? 1 : 0;
    }
    assertEquals(0.95, covered / 2000.0, 0.02);
  }

  private static double p(double... differences) {
    return Wilcoxon.pValue(differences, new double[differences.length]).getAsDouble();
  }

  private static double[] signed(int count, IntPredicate negative) {
    return IntStream.rangeClosed(1, count).mapToDouble(i -> negative.test(i) ? -i : i).toArray();
  }
}

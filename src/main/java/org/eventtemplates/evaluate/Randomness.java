package org.eventtemplates.evaluate;

import java.util.Random;
import java.util.SplittableRandom;

/** Seeded streams of random numbers that are the same on every Java version. */
final class Randomness {
  private Randomness() {}

  /**
   * One seed from a seed and the indices of a piece of work, so that pieces can run in any order.
   * It is scrambled because {@link Random} starts alike for neighbouring seeds.
   */
  static long seed(long seed, long... indices) {
    long mixed = new SplittableRandom(seed).nextLong();
    for (long index : indices) {
      mixed = new SplittableRandom(mixed + index).nextLong();
    }
    return mixed;
  }

  static Random stream(long seed, long... indices) {
    return new Random(seed(seed, indices));
  }

  /** Puts values in a uniformly random order. */
  static void shuffle(int[] values, Random random) {
    for (int i = values.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int kept = values[i];
      values[i] = values[other];
      values[other] = kept;
    }
  }

  /** Each of 0 to {@code types - 1}, {@code each} times, in random order. */
  static int[] balancedOrder(int types, int each, Random random) {
    int[] order = new int[types * each];
    for (int i = 0; i < order.length; i++) {
      order[i] = i % types;
    }
    shuffle(order, random);
    return order;
  }

  /** A gap of {@code least} plus an exponential wait of that mean, in whole samples. */
  static int gap(double least, Random random) {
    return (int) (least * (1 - StrictMath.log(1 - random.nextDouble())));
  }
}

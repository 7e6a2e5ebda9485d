package org.eventtemplates.evaluate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;

/**
 * {@link Measure#HELD_OUT}. The recording is cut into blocks, and a coin sends one block of each
 * pair to each half, so that the halves share little noise and see the same slow changes.
 */
final class HeldOutTrials implements Trials {
  private static final int WINDOWS_PER_BLOCK = 10;
  private static final int FEWEST_PER_HALF = 2;
  private static final int ATTEMPTS = 20;
  private static final String CURE = " Use the planted measure instead.";

  private final EventPool pool;
  private final int span;
  private final int blockLength;

  HeldOutTrials(EventPool pool) {
    this.pool = pool;
    this.span = pool.span().length();
    int[] extent = pool.extent();
    long twentieth = (extent[1] - extent[0]) / 20;
    this.blockLength =
        (int) Math.min((long) WINDOWS_PER_BLOCK * span, Math.max(4L * span, twentieth));
  }

  @Override
  public Trial draw(int count, Random random, Monitor monitor) {
    pool.require(count);
    int[][] drawn = pool.draw(count, random);
    BitSet near = new BitSet();
    for (int[] onsets : drawn) {
      for (int onset : onsets) {
        near.set(Math.max(0, onset - span + 1), onset + span);
      }
    }
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      BitSet first = firstHalf(random);
      int[][] one = half(near, first, true);
      int[][] other = half(near, first, false);
      if (isEnough(one) && isEnough(other)) {
        double[][] a = leastSquares(one);
        double[][] b = leastSquares(other);
        return new Trial(
            pool.equations(drawn, pool.recording().signal(), monitor),
            values -> Trials.product(values, a, b, 0, values.length));
      }
    }
    throw new InputException(
        "Too few events lie clear of the drawn ones to measure an error on. Lower "
            + Protocol.COUNTS
            + ", or use the planted measure.");
  }

  /**
   * Every draw sees much the same held-out events, so their noise does not average away. With no
   * response, it moves the mean score of the zero template about as far as a new split moves one
   * draw's; hence the spread of the draws is used undivided.
   */
  @Override
  public void check(double[][] errors) {
    int draws = errors[0].length;
    double noise = Math.sqrt(StatUtils.variance(errors[0]) * (1 + 1.0 / draws));
    if (!(StatUtils.mean(errors[0]) > Score.quantile(draws) * noise)) {
      throw new InputException(
          "The held-out events are too noisy to measure an error on: their response cannot be told"
              + " from zero."
              + CURE);
    }
    for (double[] method : errors) {
      if (method != null && StatUtils.mean(method) <= 0) {
        throw new InputException(
            "The held-out events are too noisy to measure an error on: a squared error came out"
                + " negative."
                + CURE);
      }
    }
  }

  /** The numbers of the blocks that go to the first half. */
  private BitSet firstHalf(Random random) {
    BitSet blocks = new BitSet();
    for (int block = 0; block <= pool.design().samples() / blockLength; block += 2) {
      blocks.set(block + random.nextInt(2));
    }
    return blocks;
  }

  private int[][] half(BitSet near, BitSet firstHalf, boolean first) {
    int[][] onsets = new int[pool.terms().size()][];
    Arrays.setAll(
        onsets,
        type ->
            Arrays.stream(pool.design().onsets(type))
                .filter(onset -> !near.get(onset) && firstHalf.get(onset / blockLength) == first)
                .toArray());
    return onsets;
  }

  private static boolean isEnough(int[][] half) {
    return Arrays.stream(half).allMatch(onsets -> onsets.length >= FEWEST_PER_HALF);
  }

  private double[][] leastSquares(int[][] half) {
    NormalEquations equations = pool.equations(half, pool.recording().signal(), Monitor.SILENT);
    if (equations.rank() < equations.design().unknowns()) {
      throw new InputException(
          "The held-out events do not determine the templates: their design is singular." + CURE);
    }
    return equations.ols();
  }
}

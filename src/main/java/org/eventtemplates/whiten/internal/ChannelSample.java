package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Vectors;

/** Chooses channels to learn from, by what they hold and not by their order or their unit. */
public final class ChannelSample {
  /** The ratio of noise to signal power below which a channel counts as free of noise. */
  public static final double EXACT = 1e-10;

  private ChannelSample() {}

  /** For each channel, its templates' mean square over its residual's; infinite with no noise. */
  private static double[] strengths(NormalEquations equations) {
    double[] rss = equations.rss();
    double[] energy = new double[rss.length];
    for (double[] row : equations.ols()) {
      Vectors.addProducts(energy, row, row, 0, row.length);
    }
    double ratio = (double) equations.design().usedSamples() / equations.design().unknowns();
    Arrays.setAll(energy, c -> rss[c] > 0 ? ratio * energy[c] / rss[c] : Double.POSITIVE_INFINITY);
    return energy;
  }

  /** The channels whose residual is more than rounding. */
  public static BitSet noisy(NormalEquations equations) {
    double[] strengths = strengths(equations);
    BitSet noisy = new BitSet();
    IntStream.range(0, strengths.length).filter(c -> strengths[c] < 1 / EXACT).forEach(noisy::set);
    return noisy;
  }

  /**
   * Up to {@code most} noisy channels, evenly spread from the strongest response to the weakest.
   */
  public static int[] strongestFirst(NormalEquations equations, BitSet noisy, int most) {
    double[] strengths = strengths(equations);
    int[] ranked =
        noisy.stream()
            .boxed()
            .sorted(Comparator.comparingDouble(c -> -strengths[c]))
            .mapToInt(Integer::intValue)
            .toArray();
    return evenly(ranked, most);
  }

  /** Up to {@code most} of some channels, evenly spread and starting with the first. */
  public static int[] evenly(int[] channels, int most) {
    int count = Math.min(most, channels.length);
    return IntStream.range(0, count)
        .map(i -> channels[(int) ((long) i * channels.length / count)])
        .toArray();
  }
}

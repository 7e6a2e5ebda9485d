package org.eventtemplates.noise.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Vectors;

/**
 * Finds the channels that would swamp whatever is summed over channels, as a loose electrode does.
 * Noise alone does not mark one: an active cell is far noisier than the background, but it holds
 * the response too.
 */
public final class NoisyChannels {
  /** Such a channel has more than this many times the noise variance of an ordinary one. */
  private static final double FAR = 10;

  /** A channel that least squares explains but for this share has no noise to compare with. */
  private static final double NOISELESS = 1e-6;

  private NoisyChannels() {}

  /**
   * The few channels far noisier than the rest whose response, for their noise, is neither far
   * above chance nor twice that of the others; none unless they hold over a third of all noise. Of
   * C channels, at most 2·√C and at most half are few, so the bright part of a movie is no fault.
   */
  public static BitSet of(NormalEquations equations) {
    double[] rss = equations.rss();
    double[] explained = new double[rss.length];
    for (int i = 0; i < equations.ols().length; i++) {
      Vectors.addProducts(explained, equations.ols()[i], equations.moments()[i], 0, rss.length);
    }
    int[] live =
        IntStream.range(0, rss.length).filter(c -> rss[c] > NOISELESS * explained[c]).toArray();
    BitSet noisy = new BitSet();
    int free = equations.design().usedSamples() - equations.rank() - equations.driftRank();
    if (live.length < 2 || free < 1) {
      return noisy;
    }
    double[] sorted = Arrays.stream(live).mapToDouble(c -> rss[c]).sorted().toArray();
    int few = (int) Math.min(live.length / 2, 2 * Math.sqrt(live.length));
    double limit = FAR * sorted[live.length - 1 - few];
    int[] rest = Arrays.stream(live).filter(c -> rss[c] <= limit).toArray();
    double usual = sum(explained, Arrays.stream(rest)) / sum(rss, Arrays.stream(rest));
    double chance = (double) equations.rank() / free;
    double strong = Math.min(usual + Math.max(0, usual - chance), FAR * chance);
    Arrays.stream(live)
        .filter(c -> rss[c] > limit && explained[c] < strong * rss[c])
        .forEach(noisy::set);
    return 3 * sum(rss, noisy.stream()) > Vectors.sum(rss) ? noisy : new BitSet();
  }

  private static double sum(double[] values, IntStream channels) {
    return channels.mapToDouble(c -> values[c]).sum();
  }
}

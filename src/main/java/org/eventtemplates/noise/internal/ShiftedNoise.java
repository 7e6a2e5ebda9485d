package org.eventtemplates.noise.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Fourier;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Signal;
import org.eventtemplates.whiten.internal.ChannelSample;

/**
 * The errors of weighted sums of least squares, from what those sums make of a residual that is
 * shifted round in time by every amount. Unlike a model of the noise, that sees drift of any
 * length. The used samples are cut into bins, and the noise within a bin is taken to be white.
 */
public final class ShiftedNoise {
  private static final int MOST_BINS = 1 << 12;
  private static final int CHANNELS = 16;

  /** The samples that are read at once. */
  private static final int PIECE = 1 << 12;

  private final BitSet excluded;
  private final int samples;
  private final int bins;

  private ShiftedNoise(Design design) {
    excluded = design.excluded();
    samples = design.usedSamples();
    bins = Integer.highestOneBit(Math.min(samples, MOST_BINS));
  }

  /**
   * The covariance of some sums, in a channel whose least-squares residual has variance 1.
   *
   * @param fitted the coefficients whose residual is the noise
   * @param weights {@code [sum][P]}
   */
  public static double[][] covariance(
      NormalEquations equations, double[][] fitted, double[][] weights) {
    Design design = equations.design();
    ShiftedNoise cut = new ShiftedNoise(design);
    double[] power = cut.power(equations, fitted);
    double within = power[cut.bins];
    double[][] solved = equations.system().inverse().times(Dense.transpose(weights));
    Signal influence = equations.influence(solved);
    double[][] sums = new double[weights.length][];
    double[][] waves = new double[weights.length][];
    Parallel.forEach(
        weights.length,
        k -> {
          sums[k] = Arrays.copyOf(cut.sums(influence, k), cut.bins);
          waves[k] = hartley(sums[k]);
          for (int b = 0; b < cut.bins; b++) {
            waves[k][b] *= Math.sqrt(power[b]);
          }
        });
    double[][] out = Dense.outer(waves);
    Dense.addProduct(out, within, weights, solved);
    Dense.add(out, -within, Dense.outer(sums));
    Dense.symmetrize(out);
    return out;
  }

  /** The spectrum of the residual's sums over the bins, and last its variance within them. */
  private double[] power(NormalEquations equations, double[][] fitted) {
    NormalEquations sample = equations.sample();
    Design design = equations.design();
    Signal residual = sample.residual(design.toValues(equations.sampled(fitted)));
    int[] channels = ChannelSample.strongestFirst(sample, ChannelSample.noisy(sample), CHANNELS);
    double[][] parts = Dense.zeros(channels.length, bins + 1);
    Parallel.forEach(
        channels.length,
        k -> {
          double[] sums = sums(residual, channels[k]);
          double[] wave = hartley(Arrays.copyOf(sums, bins));
          for (int f = 0; f < bins; f++) {
            double mirrored = wave[(bins - f) % bins];
            parts[k][f] = (wave[f] * wave[f] + mirrored * mirrored) / 2 / bins / bins;
          }
          parts[k][bins] =
              Math.max(0, sums[bins] - Vectors.dot(sums, sums, 0, bins))
                  / Math.max(1, samples - bins);
        });
    double[] rss = sample.rss();
    double[] power = new double[bins + 1];
    for (int k = 0; k < channels.length; k++) {
      Vectors.add(power, samples / rss[channels[k]] / channels.length, parts[k], 0, bins + 1);
    }
    return power;
  }

  /** A channel's sum over each bin, over the root of the bin's width; and last all its squares. */
  private double[] sums(Signal signal, int channel) {
    double[] sums = new double[bins + 1];
    double[] x = new double[Math.min(PIECE, signal.samples())];
    int used = 0;
    for (int from = 0, b = 0; from < signal.samples(); from += x.length) {
      int count = Math.min(x.length, signal.samples() - from);
      signal.read(channel, from, count, x, 0);
      sums[bins] += Vectors.dot(x, x, 0, count);
      BitSet gaps = excluded.get(from, from + count);
      gaps.set(count);
      for (int at = gaps.nextClearBit(0), end; at < count; at = gaps.nextClearBit(end)) {
        b += edge(b + 1) == used ? 1 : 0;
        end = Math.min(gaps.nextSetBit(at), at + edge(b + 1) - used);
        sums[b] += Vectors.sum(x, at, end) / Math.sqrt(edge(b + 1) - edge(b));
        used += end - at;
      }
    }
    return sums;
  }

  private int edge(int bin) {
    return (int) ((long) bin * samples / bins);
  }

  /** The real transform that keeps products under any spectrum that is even in the frequency. */
  private static double[] hartley(double[] x) {
    double[][] data = {x.clone(), new double[x.length]};
    Fourier.forward(data);
    Vectors.add(data[0], -1, data[1], 0, x.length);
    return data[0];
  }
}

package org.eventtemplates.fitting.checks.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Signal;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.noise.Residuals;

/**
 * The error of a weighted sum ⟨u, OLS⟩ of the least-squares coefficients. That error is ⟨w, noise⟩
 * for the signal w = D·A⁻¹·u, less its drift. Its variance is read from the products of w with the
 * residual in blocks of two windows, so it allows for artefacts, bursts, slow noise and correlation
 * between channels.
 */
final class ErrorBars {
  /** Of a long recording, evenly spread blocks with this many values are read. */
  private static final long ENOUGH_VALUES = 1 << 21;

  private static final int FEWEST_BLOCKS = 48;

  private final NormalEquations equations;
  private final Design design;
  private final NoiseModel noise;
  private final double[] variances;
  private final int window;
  private final double freeShare;

  ErrorBars(NormalEquations equations, NoiseModel noise) {
    this.equations = equations;
    this.noise = noise;
    design = equations.design();
    window = longestWindow(design);
    freeShare = Residuals.of(equations).map(Residuals::freeShare).orElse(1.0);
    variances = equations.rss();
    double mean = Vectors.sum(variances) / variances.length;
    Arrays.setAll(variances, c -> noise.variance() * (mean > 0 ? variances[c] / mean : 1));
  }

  /** The longest window, in samples. */
  static int longestWindow(Design design) {
    return IntStream.range(0, design.lengths().length)
        .map(term -> design.window(term).length())
        .max()
        .orElse(1);
  }

  /** A channel's noise variance. */
  double variance(int channel) {
    return variances[channel];
  }

  /**
   * The standard error of a sum over one channel's coefficients: the larger of what the residual
   * shows and what the noise model expects, since a few events may agree by chance. A streamed
   * movie is not read again, and has only the latter.
   */
  double error(double[] weights, int channel) {
    double[][] solved =
        equations.system().inverse().times(Dense.transpose(new double[][] {weights}));
    double expected =
        variances[channel]
            * Dense.inner(solved, noise.unitProducts(equations).matrix().times(solved));
    if (equations.sample() != equations) {
      return Math.sqrt(expected);
    }
    Signal w = equations.influence(solved);
    Signal residual = equations.olsResidual();
    Product product =
        (c, from, to) -> Vectors.dot(read(w, 0, from, to), read(residual, channel, from, to));
    return Math.sqrt(Math.max(expected, observed(1, product)[0]));
  }

  /** The standard error of a sum over the coefficients {@code [P][C]} of all channels. */
  double error(double[][] weights) {
    NormalEquations sample = equations.sample();
    double[][] sampled = equations.sampled(weights);
    double[][] shifted = equations.system().inverse().times(sampled);
    // Moving the templates moves the residual by w. At the residual's size, that costs no digits.
    double step = Math.sqrt(Vectors.sum(sample.rss()) / Dense.inner(shifted, sampled));
    if (!(step > 0 && Double.isFinite(step))) {
      return 0;
    }
    Dense.scale(shifted, -step);
    Dense.add(shifted, 1, sample.ols());
    Signal moved = sample.residual(design.toValues(shifted));
    Signal residual = sample.olsResidual();
    double[] found =
        observed(
            sample.channels(),
            (c, from, to) -> {
              double[] r = read(residual, c, from, to);
              return (Vectors.dot(read(moved, c, from, to), r) - Vectors.dot(r, r)) / step;
            });
    // A mixture of n pixels has n times the variance that those pixels have on their own.
    double mixing = found[1] * (1 - (double) sample.channels() / equations.channels());
    return Math.sqrt(Math.max(found[0] - mixing, found[1] - mixing));
  }

  /** The variance of the channels' sum, and the sum of their own variances. */
  private double[] observed(int channels, Product product) {
    List<int[]> all = blocks(false);
    long affordable = Math.max(FEWEST_BLOCKS, ENOUGH_VALUES / (2L * window * channels));
    List<int[]> blocks = all.size() <= affordable ? all : blocks(true);
    int count = (int) Math.min(blocks.size(), affordable);
    double[][] sums = Dense.zeros(channels, count);
    Parallel.forEach(
        channels,
        c -> {
          for (int b = 0; b < count; b++) {
            int[] block = blocks.get((int) ((2L * b + 1) * blocks.size() / (2 * count)));
            sums[c][b] = product.of(c, block[0], block[1]);
          }
        });
    double[] totals = new double[count];
    Arrays.stream(sums).forEach(row -> Vectors.add(totals, 1, row, 0, count));
    // Each sample lies in two blocks.
    double scale = 0.5 * blocks.size() / Math.max(1, count) / freeShare;
    return new double[] {scale * Vectors.dot(totals, totals), scale * Dense.inner(sums, sums)};
  }

  /** Blocks of two windows that start a window apart, over the runs or over what windows cover. */
  private List<int[]> blocks(boolean covered) {
    List<int[]> stretches = covered ? design.coveredStretches() : new ArrayList<>();
    for (int run = 0; !covered && run < design.runs().count(); run++) {
      stretches.add(new int[] {design.runs().start(run), design.runs().end(run)});
    }
    List<int[]> blocks = new ArrayList<>();
    for (int[] stretch : stretches) {
      for (long from = stretch[0] - window; from < stretch[1]; from += window) {
        blocks.add(
            new int[] {
              (int) Math.max(stretch[0], from), (int) Math.min(stretch[1], from + 2L * window)
            });
      }
    }
    return blocks;
  }

  private static double[] read(Signal signal, int channel, int from, int to) {
    double[] x = new double[to - from];
    signal.read(channel, from, x.length, x, 0);
    return x;
  }

  /** The product of w with the residual, over some samples of a channel. */
  private interface Product {
    double of(int channel, int from, int to);
  }
}

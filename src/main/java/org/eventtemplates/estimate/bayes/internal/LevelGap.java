package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Term;
import org.eventtemplates.noise.internal.ShiftedNoise;

/**
 * What whitening takes from the level and the slope of the templates. It reads a level from the
 * steps at a window's ends, and so misses activity that runs smoothly past them. Least squares does
 * not, but is noisier. The gap between the two is that bias plus noise, and the bias is taken to be
 * normal, with a variance that is an unknown multiple of the response's energy.
 */
final class LevelGap {
  /** The share of the bias that is expected in the level, and in the slowest cosine. */
  private static final double[] SHARES = {0.8, 0.2};

  /** The multiples, all equally likely beforehand. */
  private static final double[] MULTIPLES = {0, 0.1, 1, 4};

  private final int[] channels;
  private final double[] noise;

  /** For each channel, the energy of a template over the variance of the noise. */
  private final double[] strengths;

  /** Uncorrelated parts of the bias as rows over the unknowns, each of variance 1 beforehand. */
  private final double[][] modes;

  /**
   * The gap in each, {@code [mode][C]}, and the variance of its noise in a channel of variance 1.
   */
  private final double[][] gaps;

  private final double[] variances;

  /**
   * Whether least squares has a level to offer: that of a term with events, and of one solution.
   */
  static boolean exists(NormalEquations equations) {
    Design design = equations.design();
    return equations.rank() == design.unknowns()
        && design.terms().stream().anyMatch(Term::hasEvents);
  }

  /** The gap that some coefficients leave. */
  LevelGap(NormalEquations equations, BitSet noisy, double[][] fitted) {
    Design design = equations.design();
    channels = noisy.stream().toArray();
    noise = equations.rss();
    Vectors.scale(noise, 1.0 / design.usedSamples(), 0, noise.length);
    double[][] energies = energies(design, fitted);
    int terms = energies.length;
    double mean = Arrays.stream(energies).mapToDouble(Vectors::sum).sum() / terms;
    // Slow artefacts reach channels that have no response, so each has half of the common strength.
    strengths = new double[noise.length];
    Arrays.fill(strengths, mean / channels.length / 2);
    Arrays.stream(energies).forEach(row -> Vectors.add(strengths, 0.5 / terms, row, 0, row.length));
    double[] sizes = sizes(PriorPart.families(design), energies, mean);
    double[][] gauges = cosines(design, sizes, -1);
    SymmetricEigen eigen = SymmetricEigen.of(ShiftedNoise.covariance(equations, fitted, gauges));
    variances = eigen.values();
    modes = Dense.multiply(eigen.rows(), cosines(design, sizes, 1));
    double[][] found = Dense.multiply(gauges, equations.ols());
    Dense.addProduct(found, -1, gauges, fitted);
    gaps = Dense.multiply(eigen.rows(), found);
  }

  /** Each template's energy over its channel's noise, {@code [term][C]}. */
  private double[][] energies(Design design, double[][] fitted) {
    double[][] out = Dense.zeros(design.terms().size(), noise.length);
    for (int m = 0; m < out.length; m++) {
      for (int i = design.offset(m); i < design.offset(m) + design.lengths()[m]; i++) {
        for (int c : channels) {
          out[m][c] += fitted[i][c] * fitted[i][c] / noise[c];
        }
      }
    }
    return out;
  }

  /** For each term, the energy of its family beside that of all terms. */
  private static double[] sizes(List<int[]> families, double[][] energies, double mean) {
    double[] sizes = new double[energies.length];
    for (int[] family : families) {
      double own = Arrays.stream(family).mapToDouble(m -> Vectors.sum(energies[m])).sum();
      // The floor keeps the modes apart where a family has no response at all.
      double size = mean > 0 ? Math.max(1e-6, own / family.length / mean) : 1;
      Arrays.stream(family).forEach(m -> sizes[m] = size);
    }
    return sizes;
  }

  /**
   * The cosines of each term with events, as rows over the unknowns, times a power of their
   * standard deviation.
   */
  private static double[][] cosines(Design design, double[] sizes, int power) {
    return IntStream.range(0, sizes.length)
        .filter(m -> design.terms().get(m).hasEvents())
        .boxed()
        .flatMap(
            m ->
                IntStream.range(0, Math.min(SHARES.length, design.lengths()[m]))
                    .mapToObj(k -> cosine(design, m, k, Math.pow(sizes[m] * SHARES[k], power))))
        .toArray(double[][]::new);
  }

  private static double[] cosine(Design design, int term, int order, double energy) {
    int length = design.lengths()[term];
    double height = Math.sqrt(energy * (order == 0 ? 1 : 2) / length);
    double[] row = new double[design.unknowns()];
    for (int i = 0; i < length; i++) {
      row[design.offset(term) + i] = height * Math.cos(Math.PI * order * (i + 0.5) / length);
    }
    return row;
  }

  /** Adds the posterior mean of the bias, but not to the mixtures of channels that are exact. */
  void addTo(double[][] coefficients, SpatialWhitening whitening) {
    double[] chances = Arrays.stream(MULTIPLES).map(this::logLikelihood).toArray();
    double best = Arrays.stream(chances).max().orElse(0);
    Arrays.setAll(chances, k -> Math.exp(chances[k] - best));
    Vectors.scale(chances, 1 / Vectors.sum(chances), 0, chances.length);
    double[][] kept = Dense.zeros(gaps.length, noise.length);
    for (int mode = 0; mode < gaps.length; mode++) {
      for (int c : channels) {
        for (int k = 0; k < chances.length; k++) {
          double bias = MULTIPLES[k] * strengths[c];
          kept[mode][c] += chances[k] * bias / (bias + variance(mode)) * gaps[mode][c];
        }
      }
    }
    Dense.addProduct(
        coefficients, 1, Dense.transpose(modes), whitening.colour(whitening.whiten(kept)));
  }

  /** Channels share their slow noise, so C of them count as √C. */
  private double logLikelihood(double multiple) {
    double sum = 0;
    for (int mode = 0; mode < gaps.length; mode++) {
      for (int c : channels) {
        double total = multiple * strengths[c] + variance(mode);
        sum += Math.log(total) + gaps[mode][c] * gaps[mode][c] / noise[c] / total;
      }
    }
    return -sum / 2 / Math.sqrt(channels.length);
  }

  private double variance(int mode) {
    return Math.max(variances[mode], 1e-14 * variances[variances.length - 1]);
  }
}

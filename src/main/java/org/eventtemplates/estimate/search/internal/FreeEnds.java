package org.eventtemplates.estimate.search.internal;

import java.util.Arrays;
import java.util.Optional;
import org.eventtemplates.estimate.search.internal.SpectralRisk.Estimate;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.linalg.internal.CosineTransform;

/**
 * What the rows that a valid convolution lacks change in the {@link SpectralRisk} of some modes. A
 * kernel of n taps lacks n / 2 at each end. They lie on the lags, or between them if n is even.
 */
final class FreeEnds {
  /** The rows whose products are formed together. */
  private static final int BLOCK = 4;

  /** From so many channels, their rows are long enough to be vectorized. */
  private static final int MANY_CHANNELS = 32;

  private final ModeHalf half;

  private final int depth;

  /** Each frequency's cosine in each of those rows, as [row][frequency]. */
  private final double[][] ends;

  /** Each mode's value there, as [row × term][mode]. */
  private final double[][] edges;

  /** The identity less the products between those. Rows between the lags have one mode more. */
  private final double[][] missing;

  FreeEnds(ModeHalf half, int taps) {
    this.half = half;
    CosineModes modes = half.modes;
    int terms = modes.terms;
    boolean between = taps % 2 == 0;
    depth = taps / 2;
    ends = Dense.zeros(depth, modes.length);
    edges = Dense.zeros(depth * terms, half.own.length);
    // A row on the mirror itself is shared with the image, so it counts half as much as others.
    double[] weights = new double[depth];
    Arrays.setAll(weights, row -> between && row == 0 ? 1 : Math.sqrt(2));
    for (int row = 0; row < weights.length; row++) {
      for (int i = 0; i < half.own.length; i++) {
        int k = half.own[i] / terms;
        double wave = Math.cos((between ? row : row + 0.5) * modes.frequency(k));
        ends[row][k] = weights[row] * CosineTransform.scale(k, modes.length) * wave;
        for (int m = 0; m < terms; m++) {
          edges[row * terms + m][i] = ends[row][k] * modes.mixes[half.own[i]][m];
        }
      }
    }
    missing = Dense.zeros(edges.length, edges.length);
    for (int i = 0; between && modes.length % 2 == half.parity && i < edges.length; i++) {
      for (int j = i % terms; j < edges.length; j += terms) {
        double sign = (i - j) / terms % 2 == 0 ? 1 : -1;
        missing[i][j] = sign * weights[i / terms] * weights[j / terms] / modes.length;
      }
    }
  }

  void add(ModeHalf.Gains gains, Estimate sum) {
    double[][] capacitance = weighted(gains, gains.kept);
    Dense.add(capacitance, 1, missing);
    Optional<Cholesky> factor = Cholesky.inPlace(capacitance);
    if (!factor.isPresent()) {
      sum.trace = Double.POSITIVE_INFINITY;
      return;
    }
    int size = edges.length;
    double[][] inverse = factor.get().inverse();
    double[] weights = gains.spare;
    double[][] sums = project(gains, sum.channels);
    double[][] amounts = Dense.multiply(inverse, Arrays.copyOf(sums, size));
    double[][] costs =
        Dense.multiply(weighted(gains, Vectors.multiply(weights, gains.pull, gains.pull)), amounts);
    Dense.add(costs, -2, Arrays.copyOfRange(sums, size, 2 * size));
    sum.distance += Dense.inner(amounts, costs);
    for (int m = 0; sum.channels != null && m < size; m++) {
      Vectors.addProducts(sum.distances, amounts[m], costs[m], 0, sum.channels.length);
    }
    Vectors.multiply(weights, Vectors.multiply(weights, weights, half.gram), half.noise);
    double added =
        2 * (Dense.inner(inverse, weighted(gains, weights)) + sharedNoise(inverse, gains.pull));
    sum.trace += added;
    sum.endTrace += added;
    sum.modes += size;
  }

  /** The {@link EdgeNoise} of the terms' mean curve for each independent mixture of the rows. */
  private double sharedNoise(double[][] inverse, double[] pull) {
    int terms = half.modes.terms;
    double[][] traces = Dense.zeros(depth, depth);
    for (int i = 0; i < inverse.length; i++) {
      for (int j = i % terms; j < inverse.length; j += terms) {
        traces[i / terms][j / terms] += inverse[i][j];
      }
    }
    SymmetricEigen eigen = SymmetricEigen.of(traces);
    double[][] curves = Dense.multiply(eigen.rows(), ends);
    double sum = 0;
    for (int row = 0; row < depth; row++) {
      for (int k = half.parity, i = 0; k < half.modes.length; k += 2, i += terms) {
        curves[row][k] *= Vectors.sum(pull, i, i + terms) / terms;
      }
      sum += eigen.values()[row] * half.modes.edgeNoise.beyondDiagonal(curves[row], half.parity);
    }
    return sum;
  }

  /** edges·diag(weights)·edgesᵀ. */
  private double[][] weighted(ModeHalf.Gains gains, double[] weights) {
    double[][] scaled = gains.rows(2 * edges.length);
    double[][] out = Dense.zeros(edges.length, edges.length);
    for (int from = 0; from < edges.length; from += BLOCK) {
      int to = Math.min(edges.length, from + BLOCK);
      for (int i = from; i < to; i++) {
        Vectors.multiply(scaled[i - from], edges[i], weights);
      }
      Dense.addInnerProducts(
          Arrays.copyOfRange(out, from, to),
          Arrays.copyOf(scaled, to - from),
          Arrays.copyOf(edges, to),
          weights.length);
    }
    for (int i = 0; i < out.length; i++) {
      for (int j = 0; j < i; j++) {
        out[j][i] = out[i][j];
      }
    }
    return out;
  }

  /** edges·diag(pull·gram)·ols, and under it edges·diag(pull·lost)·ols. */
  private double[][] project(ModeHalf.Gains gains, int[] channels) {
    double[][] scaled = gains.rows(2 * edges.length);
    Vectors.multiply(gains.spare, gains.pull, half.gram);
    Vectors.multiply(gains.other, gains.pull, gains.lost);
    for (int m = 0; m < edges.length; m++) {
      Vectors.multiply(scaled[m], edges[m], gains.spare);
      Vectors.multiply(scaled[edges.length + m], edges[m], gains.other);
    }
    if (channels == null && half.ols.length >= MANY_CHANNELS) {
      return Dense.multiply(scaled, half.olsByMode);
    }
    double[][] rows =
        channels == null
            ? half.ols
            : Arrays.stream(channels).mapToObj(c -> half.ols[c]).toArray(double[][]::new);
    double[][] out = Dense.zeros(scaled.length, rows.length);
    Dense.addInnerProducts(out, scaled, rows, half.own.length);
    return out;
  }
}

package org.eventtemplates.inference.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.whiten.internal.BinnedDesign;
import org.eventtemplates.whiten.internal.TemporalNoise;
import org.eventtemplates.whiten.internal.WhitenedSystem;

/**
 * A hypothesis under one class's noise: Σ λ_k·z_k², where the z_k are its cosines' estimates made
 * independent and of variance 1, from the slowest up.
 */
final class Statistic {
  /** The share of the weights that must be on what the design determines. */
  private static final double LEAST_DETERMINED = 0.5;

  /** Rows over the nodes and tails that give each √λ·z from the coefficients. */
  final double[][] rows;

  /** Each λ, less what the design leaves undetermined. */
  final double[] weights;

  /** The mean of each λ·z² with no response: less than λ where a filter has emptied the band. */
  final double[] means;

  /** For each column of the design, what one unit of its score adds to each √λ·z. */
  final double[][] influence;

  private final double determined;

  Statistic(
      Hypothesis hypothesis, BinnedDesign design, WhitenedSystem system, TemporalNoise noise) {
    int count = hypothesis.cosines.length;
    double[][] cosines =
        Arrays.stream(hypothesis.cosines)
            .map(row -> Arrays.copyOf(row, design.size()))
            .toArray(double[][]::new);
    double[][] covariance =
        Dense.multiply(Dense.multiply(cosines, system.covariance()), Dense.transpose(cosines));
    Dense.symmetrize(covariance);
    rows =
        Cholesky.inPlace(covariance)
            .map(factor -> factor.whiten(cosines))
            .orElse(Dense.zeros(count, design.size()));
    double[][] images = Dense.multiply(rows, system.covariance());
    weights = new double[count];
    double all = 0;
    for (int k = 0; k < count; k++) {
      // Whatever the ridge alone holds in place is left out.
      double share = system.determined(rows[k], images[k]);
      weights[k] = share > 0.5 ? hypothesis.weight(k) : 0;
      all += hypothesis.weight(k);
      Vectors.scale(rows[k], Math.sqrt(weights[k]), 0, design.size());
    }
    determined = Vectors.sum(weights) / all;
    means =
        IntStream.range(0, count)
            .mapToDouble(k -> weights[k] * noise.present(hypothesis.frequency(k)))
            .toArray();
    influence =
        system.solve(
            Dense.transpose(
                Arrays.stream(rows)
                    .map(row -> Arrays.copyOf(row, design.columns()))
                    .toArray(double[][]::new)));
  }

  boolean isDetermined() {
    return determined > LEAST_DETERMINED;
  }

  /** The degrees of freedom of a χ² that varies as much. */
  double freedom() {
    return Math.pow(Vectors.sum(means), 2) / Vectors.dot(means, means);
  }

  /** The sum of each column's squares. */
  static double[] sumOfSquares(double[][] rows) {
    double[] sums = new double[Dense.columns(rows)];
    for (double[] row : rows) {
      Vectors.addProducts(sums, row, row, 0, sums.length);
    }
    return sums;
  }
}

package org.eventtemplates.estimate;

import java.util.Arrays;
import java.util.function.Supplier;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.linalg.internal.Sandwich;
import org.eventtemplates.noise.NoiseModel;

/** How far noise moves a fit's coefficients. It is computed only when asked for. */
@FunctionalInterface
public interface Spread {
  /**
   * The variance of coefficient {@code plus[i]} less coefficient {@code minus[i]}, as a new {@code
   * [i][channel]}.
   *
   * @param noise gives the correlation in time
   * @param channelVariances the noise variance of each channel
   * @param minus null for the variances of the coefficients themselves
   */
  double[][] variances(NoiseModel noise, double[] channelVariances, int[] plus, int[] minus);

  /**
   * The covariance of each coefficient {@code rows[i]} with the sum of {@code weights[j]} times
   * coefficient {@code rows[j]}, as a new {@code [i][channel]}. The default finds it from the
   * variances of differences, with one call for each weight that is not 0.
   */
  default double[][] covariances(
      NoiseModel noise, double[] channelVariances, int[] rows, double[] weights) {
    int channels = channelVariances.length;
    double[][] own = variances(noise, channelVariances, rows, null);
    double[][] out = Dense.zeros(rows.length, channels);
    int[] one = new int[rows.length];
    for (int j = 0; j < rows.length; j++) {
      if (weights[j] != 0) {
        Arrays.fill(one, rows[j]);
        double[][] apart = variances(noise, channelVariances, rows, one);
        for (int i = 0; i < rows.length; i++) {
          Vectors.add(out[i], weights[j] / 2, own[i], 0, channels);
          Vectors.add(out[i], weights[j] / 2, own[j], 0, channels);
          Vectors.add(out[i], -weights[j] / 2, apart[i], 0, channels);
        }
      }
    }
    return out;
  }

  /** The spread of map·B, which has covariance map·W·mapᵀ, for a fixed {@code [P][P]} map. */
  static Spread linear(NormalEquations equations, Supplier<double[][]> map) {
    return new LinearSpread(noise -> new Sandwich(map.get(), noise.unitGram(equations.design())));
  }
}

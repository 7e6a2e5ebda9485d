package org.eventtemplates.estimate;

import java.util.function.Supplier;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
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

  /** The spread of map·B, which has covariance map·W·mapᵀ, for a fixed {@code [P][P]} map. */
  static Spread linear(NormalEquations equations, Supplier<double[][]> map) {
    return (noise, channelVariances, plus, minus) -> {
      double[][] all = map.get();
      double[][] rows = new double[plus.length][];
      for (int i = 0; i < rows.length; i++) {
        rows[i] = minus == null ? all[plus[i]] : all[plus[i]].clone();
        if (minus != null) {
          Vectors.add(rows[i], -1, all[minus[i]], 0, all.length);
        }
      }
      double[][] weighted = Dense.multiply(rows, noise.unitGram(equations.design()));
      double[][] out = Dense.zeros(rows.length, channelVariances.length);
      for (int i = 0; i < rows.length; i++) {
        double variance = Math.max(0, Vectors.dot(weighted[i], rows[i]));
        Vectors.add(out[i], variance, channelVariances, 0, channelVariances.length);
      }
      return out;
    };
  }
}

package org.eventtemplates.estimate;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Inverse;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.linalg.internal.SquareMatrix;
import org.eventtemplates.noise.NoiseModel;

/** The spread of a fit that is a fixed linear map of the data, the same in every channel. */
final class LinearSpread implements Spread {
  private final Function<NoiseModel, SquareMatrix> covariance;
  private NoiseModel known;
  private SoftReference<SquareMatrix> kept = new SoftReference<>(null);

  /** The spread with a covariance, under noise of variance 1, that is kept while memory allows. */
  LinearSpread(Function<NoiseModel, SquareMatrix> covariance) {
    this.covariance = covariance;
  }

  /** The spread of G·B. */
  static LinearSpread of(NormalEquations equations, Supplier<Inverse> inverse) {
    return new LinearSpread(noise -> noise.unitProducts(equations).sandwich(inverse.get()));
  }

  @Override
  public double[][] variances(
      NoiseModel noise, double[] channelVariances, int[] plus, int[] minus) {
    SquareMatrix matrix = under(noise);
    double[] unit = matrix.entries(plus, plus);
    if (minus != null) {
      Vectors.add(unit, 1, matrix.entries(minus, minus), 0, unit.length);
      Vectors.add(unit, -2, matrix.entries(plus, minus), 0, unit.length);
    }
    Arrays.setAll(unit, i -> Math.max(0, unit[i]));
    return inChannels(unit, channelVariances);
  }

  @Override
  public double[][] covariances(
      NoiseModel noise, double[] channelVariances, int[] rows, double[] weights) {
    SquareMatrix matrix = under(noise);
    double[][] sum = Dense.zeros(matrix.size(), 1);
    for (int j = 0; j < rows.length; j++) {
      sum[rows[j]][0] += weights[j];
    }
    double[][] product = matrix.times(sum);
    return inChannels(
        Arrays.stream(rows).mapToDouble(i -> product[i][0]).toArray(), channelVariances);
  }

  /** The covariance under a noise model at variance 1. */
  synchronized SquareMatrix under(NoiseModel noise) {
    SquareMatrix matrix = known == noise ? kept.get() : null;
    if (matrix == null) {
      matrix = covariance.apply(noise);
      known = noise;
      kept = new SoftReference<>(matrix);
    }
    return matrix;
  }

  private static double[][] inChannels(double[] unit, double[] channelVariances) {
    double[][] out = Dense.zeros(unit.length, channelVariances.length);
    for (int i = 0; i < unit.length; i++) {
      Vectors.add(out[i], unit[i], channelVariances, 0, channelVariances.length);
    }
    return out;
  }
}

package org.eventtemplates.estimate;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.whiten.internal.LagNodes;

/**
 * The spread of a fit on nodes, which brings its own noise and so ignores the model it is given.
 */
final class NodeSpread implements Spread {
  /** Makes a table {@code [row][channel]} from a linear function of a covariance over the nodes. */
  interface Moments {
    double[][] of(BiFunction<LagNodes, double[][], double[]> rows);
  }

  private final Moments moments;

  NodeSpread(Moments moments) {
    this.moments = moments;
  }

  @Override
  public double[][] variances(
      NoiseModel noise, double[] channelVariances, int[] plus, int[] minus) {
    return moments.of(
        (nodes, covariance) -> {
          double[] out = new double[plus.length];
          for (int i = 0; i < out.length; i++) {
            double variance = nodes.entry(covariance, plus[i], plus[i]);
            if (minus != null) {
              variance +=
                  nodes.entry(covariance, minus[i], minus[i])
                      - 2 * nodes.entry(covariance, plus[i], minus[i]);
            }
            out[i] = Math.max(0, variance);
          }
          return out;
        });
  }

  @Override
  public double[][] covariances(
      NoiseModel noise, double[] channelVariances, int[] rows, double[] weights) {
    return moments.of(
        (nodes, covariance) -> {
          double[][] sum = Dense.zeros(1, covariance.length);
          IntStream.range(0, rows.length).forEach(j -> nodes.addLag(rows[j], weights[j], sum[0]));
          double[][] image = nodes.interpolate(Dense.transpose(Dense.multiply(sum, covariance)));
          return Arrays.stream(rows).mapToDouble(row -> image[row][0]).toArray();
        });
  }
}

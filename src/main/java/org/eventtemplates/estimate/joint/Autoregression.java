package org.eventtemplates.estimate.joint;

import java.util.Arrays;
import org.eventtemplates.linalg.Fourier;

/** An autoregressive fit to an autocovariance, by Levinson's recursion. */
final class Autoregression {
  private Autoregression() {}

  /**
   * The spectrum at {@code size} frequencies (a power of 2) of the order with the least BIC.
   *
   * @param samples the number that the autocovariance was measured from
   */
  static double[] spectrum(double[] autocovariance, double samples, int size) {
    double[] filter = {1};
    double error = autocovariance[0] * (1 + 1e-9);
    double[] best = filter;
    double bestError = error;
    for (int order = 1; order <= autocovariance.length / 2; order++) {
      double reflection = 0;
      for (int k = 0; k < order; k++) {
        reflection -= filter[k] * autocovariance[order - k] / error;
      }
      double[] longer = Arrays.copyOf(filter, order + 1);
      for (int k = 1; k <= order; k++) {
        longer[k] += reflection * filter[order - k];
      }
      filter = longer;
      error *= 1 - reflection * reflection;
      if (samples * Math.log(error / bestError) + (filter.length - best.length) * Math.log(samples)
          < 0) {
        best = filter;
        bestError = error;
      }
    }
    double[][] response = {Arrays.copyOf(best, size), new double[size]};
    Fourier.forward(response);
    double[] power = new double[size];
    for (int f = 0; f < size; f++) {
      power[f] = bestError / (response[0][f] * response[0][f] + response[1][f] * response[1][f]);
    }
    return power;
  }
}

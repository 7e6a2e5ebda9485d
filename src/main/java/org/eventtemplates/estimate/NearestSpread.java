package org.eventtemplates.estimate;

import org.eventtemplates.design.internal.UnseenLags;
import org.eventtemplates.noise.NoiseModel;

/** A spread in which an interpolated lag has the error of the nearest fitted one. */
final class NearestSpread implements Spread {
  private final Spread fitted;
  private final UnseenLags unseen;

  private NearestSpread(Spread fitted, UnseenLags unseen) {
    this.fitted = fitted;
    this.unseen = unseen;
  }

  static Spread of(Spread fitted, UnseenLags unseen) {
    return unseen.count() == 0 ? fitted : new NearestSpread(fitted, unseen);
  }

  @Override
  public double[][] variances(
      NoiseModel noise, double[] channelVariances, int[] plus, int[] minus) {
    return fitted.variances(
        noise,
        channelVariances,
        unseen.nearest(plus),
        minus == null ? null : unseen.nearest(minus));
  }

  @Override
  public double[][] covariances(
      NoiseModel noise, double[] channelVariances, int[] rows, double[] weights) {
    return fitted.covariances(noise, channelVariances, unseen.nearest(rows), weights);
  }
}

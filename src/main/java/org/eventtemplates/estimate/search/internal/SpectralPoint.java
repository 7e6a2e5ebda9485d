package org.eventtemplates.estimate.search.internal;

/** A {@link PathPoint} from the modes themselves. */
public final class SpectralPoint implements PathPoint {
  private double addedRss;
  private double penalty;
  private double lostModes;
  private double slope;
  private double bend;

  /** The point for modes of some roughness and energy. */
  public SpectralPoint(double[] roughness, double[] energy, double lambda) {
    for (int i = 0; i < roughness.length; i++) {
      double kept = 1 / (1 + lambda * roughness[i]);
      double lost = lambda * roughness[i] * kept;
      double term = energy[i] * kept * lost;
      addedRss += lost * lost * energy[i];
      penalty += term;
      lostModes += lost;
      slope += 2 * term * lost;
      bend += 2 * term * lost * (3 * kept - 1);
    }
  }

  @Override
  public double addedRss() {
    return addedRss;
  }

  @Override
  public double penalty() {
    return penalty;
  }

  @Override
  public double lostModes() {
    return lostModes;
  }

  @Override
  public double[] rssDerivatives() {
    return new double[] {slope, bend};
  }
}

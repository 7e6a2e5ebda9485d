package org.eventtemplates.io.result;

/** The noise model that a fit used. */
public final class NoiseSummary {
  private final String model;
  private final double variance;
  private final double phi;

  /** A summary. */
  public NoiseSummary(String model, double variance, double phi) {
    this.model = model;
    this.variance = variance;
    this.phi = phi;
  }

  /** The model's name. */
  public String model() {
    return model;
  }

  /** The variance, averaged over channels. */
  public double variance() {
    return variance;
  }

  /** The correlation between neighbouring samples. */
  public double phi() {
    return phi;
  }
}

package org.eventtemplates.plot;

import org.eventtemplates.model.Sampling;

/**
 * How hard a kernel h penalizes each frequency of a template: |Σ h[k]·exp(−2πikf / rate)|, scaled
 * so that its greatest value is 1, from 0 Hz to the Nyquist frequency.
 */
public final class FrequencyResponse {
  private static final int POINTS = 513;

  private final double[] kernel;
  private final double rate;
  private final double peak;

  private FrequencyResponse(double[] kernel, double rate) {
    this.kernel = kernel.clone();
    this.rate = Sampling.checkRate(rate);
    double greatest = 0;
    for (double frequency : frequencies()) {
      greatest = Math.max(greatest, magnitude(frequency));
    }
    this.peak = greatest > 0 ? greatest : 1;
  }

  /** The response of a kernel of finite taps at a sampling rate in Hz; zeros give a gain of 0. */
  public static FrequencyResponse of(double[] kernel, double rate) {
    for (double tap : kernel) {
      if (!Double.isFinite(tap)) {
        throw new IllegalArgumentException("a tap of the kernel is " + tap);
      }
    }
    return new FrequencyResponse(kernel, rate);
  }

  /** Evenly spaced frequencies in Hz, both ends included. */
  public double[] frequencies() {
    double[] out = new double[POINTS];
    for (int i = 0; i < POINTS; i++) {
      out[i] = rate / 2 * i / (POINTS - 1);
    }
    return out;
  }

  /** The kernel's gain at each of the {@link #frequencies()}. */
  public double[] gains() {
    return gains(frequencies());
  }

  /** The gain of the second difference [1, −2, 1] at each of the {@link #frequencies()}. */
  public double[] referenceGains() {
    return reference(rate).gains();
  }

  static FrequencyResponse reference(double rate) {
    return new FrequencyResponse(new double[] {1, -2, 1}, rate);
  }

  double[] gains(double[] frequencies) {
    double[] out = new double[frequencies.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = magnitude(frequencies[i]) / peak;
    }
    return out;
  }

  private double magnitude(double frequency) {
    double real = 0;
    double imaginary = 0;
    for (int k = 0; k < kernel.length; k++) {
      double angle = 2 * Math.PI * k * frequency / rate;
      real += kernel[k] * Math.cos(angle);
      imaginary += kernel[k] * Math.sin(angle);
    }
    return Math.sqrt(real * real + imaginary * imaginary);
  }
}

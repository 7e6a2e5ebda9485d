package org.eventtemplates.evaluate;

import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Templates;

/** A simulated recording with the templates that it was made from. */
public final class Simulated {
  private final Recording recording;
  private final Templates truth;

  Simulated(Recording recording, Templates truth) {
    this.recording = recording;
    this.truth = truth;
  }

  /** The signal and its events. */
  public Recording recording() {
    return recording;
  }

  /** The true response to each type. Fit its {@link Templates#terms() terms} to recover it. */
  public Templates truth() {
    return truth;
  }

  /**
   * The accuracy of an estimate in dB: 10·log₁₀(‖Φ‖² / ‖Φ − estimate‖²) for each type, averaged.
   *
   * @param estimate values as {@code [P][C]}, in the layout of {@link #truth()}
   */
  public double snr(double[][] estimate) {
    int types = truth.terms().size();
    int row = 0;
    double sum = 0;
    for (int type = 0; type < types; type++) {
      double energy = 0;
      double error = 0;
      for (int lag = 0; lag < truth.terms().get(type).window().length(); lag++, row++) {
        for (int channel = 0; channel < truth.channels().size(); channel++) {
          double value = truth.value(type, lag, channel);
          double miss = value - estimate[row][channel];
          energy += value * value;
          error += miss * miss;
        }
      }
      sum += 10 * Math.log10(energy / error);
    }
    return sum / types;
  }
}

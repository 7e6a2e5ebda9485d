package org.eventtemplates.prepare;

import org.eventtemplates.internal.Words;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.settings.internal.PreparationSettings;

/**
 * A Butterworth filter of order 4, run forward and backward so that it shifts nothing. Each run is
 * filtered alone, and equals SciPy's {@code sosfiltfilt} except where a high-pass meets its ends.
 * Excluded samples have no influence on the others: a short gap is bridged by a line, and the
 * filter starts again after a long one.
 */
public final class BandPass {
  private final double low;
  private final double high;

  private BandPass(double low, double high) {
    this.low = low;
    this.high = high;
  }

  /** The band from {@code low} to {@code high} Hz; 0 leaves that side open. */
  public static BandPass of(double low, double high) {
    if (!(low >= 0 && high >= 0 && Double.isFinite(low + high)) || high > 0 && high <= low) {
      throw new InputException(
          "The band "
              + Words.number(low, 6)
              + ","
              + Words.number(high, 6)
              + " is empty. Give the lower frequency first, in Hz, as in 0.5,40;"
              + " 0 leaves a side open.");
    }
    return new BandPass(low, high);
  }

  /**
   * The filtered recording, with missing samples excluded; excluded samples read as NaN.
   *
   * @throws InputException if the band reaches the Nyquist frequency
   */
  public Recording apply(Recording recording, Monitor monitor) {
    check(recording.rate());
    return filter(Missing.exclude(recording, monitor), monitor);
  }

  void check(double rate) {
    if (Math.max(low, high) >= rate / 2) {
      throw new InputException(
          "The band reaches "
              + Words.number(Math.max(low, high), 6)
              + " Hz, but a recording at "
              + Words.number(rate, 6)
              + " Hz holds only frequencies below "
              + Words.number(rate / 2, 6)
              + " Hz (the Nyquist frequency). Lower "
              + PreparationSettings.BAND
              + ", or give 0 to leave that side open.");
    }
  }

  double low() {
    return low;
  }

  double high() {
    return high;
  }

  /** Filters a recording whose missing samples are all excluded. */
  Recording filter(Recording recording, Monitor monitor) {
    if (low == 0 && high == 0) {
      return recording;
    }
    double rate = recording.rate();
    Butterworth filter;
    if (low == 0) {
      filter = Butterworth.lowPass(4, high / rate);
    } else if (high == 0) {
      filter = Butterworth.highPass(low / rate);
    } else {
      filter = Butterworth.bandPass(low / rate, high / rate);
    }
    return recording.withSignal(
        Storage.kept(new FilteredSignal(recording, filter), recording, "Filtering", monitor));
  }
}

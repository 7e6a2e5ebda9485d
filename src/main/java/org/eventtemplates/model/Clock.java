package org.eventtemplates.model;

/** Turns onsets on a file's own time axis, which may have gaps or an offset, into samples. */
@FunctionalInterface
public interface Clock {
  /** The sample at a time; a value outside the recording for a time that has no sample. */
  int sampleAt(double seconds);

  /** A clock that starts at 0 and has no gaps. */
  static Clock uniform(double rate) {
    return seconds -> Sampling.nearest(seconds, rate);
  }
}

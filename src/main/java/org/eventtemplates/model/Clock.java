package org.eventtemplates.model;

import java.util.function.DoubleUnaryOperator;

/** Turns onsets on a file's own time axis, which may have gaps or an offset, into samples. */
@FunctionalInterface
public interface Clock {
  /** The sample at a time; a value outside the recording for a time that has no sample. */
  int sampleAt(double seconds);

  /** The position of a time between the samples; its sample if the clock knows no better. */
  default double positionAt(double seconds) {
    return sampleAt(seconds);
  }

  /** A clock that gives each time this position, and the sample nearest to it. */
  static Clock of(DoubleUnaryOperator position) {
    return new Clock() {
      @Override
      public int sampleAt(double seconds) {
        return Sampling.nearest(positionAt(seconds));
      }

      @Override
      public double positionAt(double seconds) {
        return position.applyAsDouble(seconds);
      }
    };
  }

  /** A clock that starts at 0 and has no gaps. */
  static Clock uniform(double rate) {
    return of(seconds -> seconds * rate);
  }
}

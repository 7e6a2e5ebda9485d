package org.eventtemplates.model;

import java.util.OptionalLong;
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

  /**
   * The number that the recording's own files give its first sample, if they count from the start
   * of an acquisition as FIF does.
   */
  default OptionalLong firstSample() {
    return OptionalLong.empty();
  }

  /** This clock with such a number. */
  default Clock numberedFrom(long first) {
    Clock times = this;
    return new Clock() {
      @Override
      public int sampleAt(double seconds) {
        return times.sampleAt(seconds);
      }

      @Override
      public double positionAt(double seconds) {
        return times.positionAt(seconds);
      }

      @Override
      public OptionalLong firstSample() {
        return OptionalLong.of(first);
      }
    };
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

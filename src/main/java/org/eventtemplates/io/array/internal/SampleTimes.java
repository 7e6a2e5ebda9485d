package org.eventtemplates.io.array.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.internal.TimeAxis;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Clock;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;
import org.eventtemplates.settings.internal.InputSettings;

/** When the rows of an array were sampled: at a rate from a start, or at stamped times. */
public final class SampleTimes {
  final double rate;
  final Clock clock;

  /** The rows, and the samples that stamps skip. */
  final int samples;

  private final int[] boundaries;

  /** The samples that have no row, in order. */
  private final int[] skipped;

  private SampleTimes(double rate, Clock clock, int rows, int[] boundaries, int[] lacking) {
    this.rate = rate;
    this.clock = clock;
    this.boundaries = boundaries;
    samples = rows + lacking.length;
    skipped = IntStream.range(0, lacking.length).map(i -> lacking[i] + i).toArray();
  }

  /** Rows at a rate in Hz, the first at {@code start} seconds. */
  public static SampleTimes even(int rows, double rate, double start) {
    return new SampleTimes(
        rate, Clock.of(seconds -> (seconds - start) * rate), rows, new int[0], new int[0]);
  }

  /** Rows at a rate in runs that start at these rows, on a clock of the file's own. */
  public static SampleTimes inRuns(int rows, double rate, int[] boundaries, Clock clock) {
    return new SampleTimes(rate, clock, rows, boundaries, new int[0]);
  }

  /**
   * Rows with a stamp each, in seconds. Uneven stamps stop the read unless the options give a rate.
   *
   * @param what the stamps in a message
   */
  public static SampleTimes stamped(
      Path file, String what, double[] stamps, ReadOptions options, Monitor monitor) {
    TimeAxis axis = TimeAxis.fill(stamps) ? new TimeAxis(file, what, stamps) : null;
    String fault = axis == null ? what + " are fewer than two" : axis.fault();
    double start = stamps[0];
    if (fault.isEmpty()) {
      double rate = axis.rate(options.rate(), monitor);
      return new SampleTimes(rate, axis.clock(), stamps.length, axis.boundaries, axis.lacking);
    }
    if (!options.rate().isPresent()) {
      throw new InputException(
          file
              + ": "
              + fault
              + ". Resample the data, or give "
              + InputSettings.RATE
              + " to take the samples as evenly spaced.");
    }
    monitor.warn(file + ": " + fault + ". The samples are taken as evenly spaced.");
    return even(stamps.length, options.rate().getAsDouble(), Double.isFinite(start) ? start : 0);
  }

  /**
   * These times, for events that are known to share their axis: early ones never count from its
   * start.
   */
  public SampleTimes fromSessionStart(double firstStamp) {
    Clock shared =
        Clock.of(
            seconds ->
                seconds < firstStamp / 2 && firstStamp > 0
                    ? (seconds - firstStamp) * rate
                    : clock.positionAt(seconds));
    return new SampleTimes(
        rate,
        shared,
        samples - skipped.length,
        boundaries,
        IntStream.range(0, skipped.length).map(i -> skipped[i] - i).toArray());
  }

  /** The rate in Hz. */
  public double rate() {
    return rate;
  }

  /** The number of samples. */
  public int samples() {
    return samples;
  }

  /** Whether the stamps start again, so that a time has no one place. */
  public boolean restarts() {
    try {
      clock.positionAt(Limits.MAGNITUDE);
      return false;
    } catch (InputException refused) {
      return true;
    }
  }

  /** Where a time in seconds lies among the samples. */
  public double positionAt(double seconds) {
    return clock.positionAt(seconds);
  }

  /** A recording of these rows, in which the samples that the stamps skip are missing. */
  public Recording recording(List<Channel> channels, Signal rows) {
    List<Trace> traces =
        IntStream.range(0, channels.size())
            .mapToObj(c -> filled(rows, c))
            .collect(Collectors.toList());
    return timed(channels, skipped.length == 0 ? rows : Signal.of(samples, traces));
  }

  /** A movie of these frames, in which those that the stamps skip are left out. */
  Recording movie(Frames stored) {
    Frames frames =
        new Frames() {
          @Override
          public int pixels() {
            return stored.pixels();
          }

          @Override
          public int count() {
            return samples;
          }

          @Override
          public boolean mayHaveMissing() {
            return stored.mayHaveMissing();
          }

          @Override
          public Trace frame(int index) {
            return stored.frame(row(index));
          }
        };
    BitSet absent = new BitSet();
    IntStream.of(skipped).forEach(absent::set);
    return timed(Channel.numbered("pixel", stored.pixels(), ""), new FrameSignal(frames))
        .excluding(absent);
  }

  private Recording timed(List<Channel> channels, Signal signal) {
    return Recording.of(rate, channels, signal).withBoundaries(boundaries).withClock(clock);
  }

  /** The row of a sample, or the next row if it has none. */
  private int row(int sample) {
    int found = Arrays.binarySearch(skipped, sample);
    return sample - (found >= 0 ? found : -found - 1);
  }

  private Trace filled(Signal rows, int channel) {
    return (from, count, out, at) -> {
      int next = from - row(from);
      for (int sample = from; sample < from + count; next++) {
        int end = Math.min(from + count, next < skipped.length ? skipped[next] : samples);
        rows.read(channel, sample - next, end - sample, out, at + sample - from);
        if (end < from + count) {
          out[at + end - from] = Double.NaN;
        }
        sample = end + 1;
      }
    };
  }
}

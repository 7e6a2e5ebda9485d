package org.eventtemplates.io.array.internal;

import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.Source;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/** An array with its times and events, not yet loaded: traces, or a movie. */
public final class ArraySeries implements Source {
  private final StoredArray array;
  private final SampleTimes times;
  private final Monitor monitor;

  /**
   * Of traces, the axes of time and channels; of a movie, those of time, z, y and x. -1 is none.
   */
  private final int[] axes;

  private List<Channel> channels;
  private IntPredicate unfitted = channel -> false;
  private IntToDoubleFunction gain = channel -> 1;
  private double offset;
  private StoredArray background;
  private double share;
  private Events events = Events.NONE;

  private ArraySeries(StoredArray array, int[] axes, SampleTimes times, Monitor monitor) {
    this.array = array;
    this.axes = axes.clone();
    this.times = times;
    this.monitor = monitor;
  }

  /** Traces; the channels' axis is -1 if there is only one. */
  public static ArraySeries traces(
      StoredArray array,
      int timeAxis,
      int channelAxis,
      List<Channel> channels,
      SampleTimes times,
      Monitor monitor) {
    ArraySeries series = new ArraySeries(array, new int[] {timeAxis, channelAxis}, times, monitor);
    series.channels = ChannelChoice.distinct(channels);
    return series;
  }

  /** A movie with these axes of time, z, y and x; -1 for z if there is none. */
  public static ArraySeries movie(
      StoredArray array, int[] axes, SampleTimes times, Monitor monitor) {
    ArraySeries series = new ArraySeries(array, axes, times, monitor);
    long pixels = array.size() / array.shape[axes[0]];
    series.channels =
        Channel.numbered(
            "pixel",
            Limits.check(array.file, "pixels in a frame", pixels, ArrayFrames.MOST_PIXELS),
            "");
    return series;
  }

  /** Multiplies each channel's stored values by a gain, and then adds an offset. */
  public ArraySeries scaled(IntToDoubleFunction gains, double added) {
    for (int c = 0; c < (isMovie() ? 1 : channels.size()); c++) {
      if (!(Math.abs(gains.applyAsDouble(c)) + Math.abs(added) < Limits.MAGNITUDE)) {
        throw Faults.damaged(array.file, "its conversion to units is no ordinary number");
      }
    }
    gain = gains;
    offset = added;
    return this;
  }

  /** Gives it these events. */
  public ArraySeries with(Events own) {
    events = own;
    return this;
  }

  /** Marks channels that are fitted only when named. */
  ArraySeries without(IntPredicate leftOut) {
    unfitted = leftOut;
    return this;
  }

  /** Subtracts a share of another array of the same shape. */
  ArraySeries less(StoredArray other, double factor) {
    background = other;
    share = factor;
    return this;
  }

  boolean isMovie() {
    return axes.length > 2;
  }

  Recording loadMovie() throws IOException {
    Grid grid =
        Grid.of(
            array.shape[axes[3]], array.shape[axes[2]], 1, axes[1] < 0 ? 1 : array.shape[axes[1]]);
    return times
        .movie(ArrayFrames.of(array, axes, monitor).scaled(gain.applyAsDouble(0), offset))
        .withGrid(grid)
        .withEvents(events);
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public boolean isTrigger(int channel) {
    return unfitted.test(channel) || Source.super.isTrigger(channel);
  }

  @Override
  public double rate(int[] chosen) {
    return times.rate;
  }

  @Override
  public int samples(int[] chosen) {
    return times.samples;
  }

  @Override
  public Events events(int[] chosen) {
    return events;
  }

  @Override
  public Recording load(int[] chosen) throws IOException {
    Signal stored = array.matrix(axes[0], axes[1], chosen, monitor).signal(gain);
    Signal subtracted =
        background == null
            ? null
            : background.matrix(axes[0], axes[1], chosen, monitor).signal(channel -> share);
    List<Trace> traces =
        IntStream.range(0, chosen.length)
            .mapToObj(c -> shifted(stored, subtracted, c))
            .collect(Collectors.toList());
    return times.recording(
        channels(chosen),
        subtracted == null && offset == 0 ? stored : Signal.of(stored.samples(), traces));
  }

  private Trace shifted(Signal stored, Signal subtracted, int channel) {
    return (from, count, out, at) -> {
      double[] less = new double[count];
      if (subtracted != null) {
        subtracted.read(channel, from, count, less, 0);
      }
      stored.read(channel, from, count, out, at);
      for (int i = 0; i < count; i++) {
        out[at + i] += offset - less[i];
      }
    };
  }
}

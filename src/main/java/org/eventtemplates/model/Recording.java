package org.eventtemplates.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A continuous signal with its rate, channel names, runs and events. */
public final class Recording {
  private final double rate;
  private final List<Channel> channels;
  private final Signal signal;
  private Runs runs;
  private Clock clock;
  private Events events = Events.NONE;
  private BitSet excluded = new BitSet();
  private Grid grid;
  private Map<String, Trace> sideSignals = Collections.emptyMap();

  private Recording(double rate, List<Channel> channels, Signal signal) {
    if (channels.size() != signal.channels()) {
      throw new IllegalArgumentException(
          channels.size() + " names for " + signal.channels() + " channels");
    }
    this.rate = Sampling.checkRate(rate);
    this.channels = Channel.frozen(channels);
    this.signal = signal;
    this.runs = Runs.of(signal.samples());
    this.clock = Clock.uniform(rate);
  }

  /** One run at {@code rate} Hz, with no events. */
  public static Recording of(double rate, List<Channel> channels, Signal signal) {
    return new Recording(rate, channels, signal);
  }

  /** The sampling rate in Hz. */
  public double rate() {
    return rate;
  }

  /** The channels, in the signal's order. */
  public List<Channel> channels() {
    return channels;
  }

  /** The samples of all runs, end to end. */
  public Signal signal() {
    return signal;
  }

  /** Where each run starts and ends. */
  public Runs runs() {
    return runs;
  }

  /** The time axis on which an events table gives its onsets. */
  public Clock clock() {
    return clock;
  }

  /** The events. */
  public Events events() {
    return events;
  }

  /** A copy of the set of samples that are left out of the fit, in every channel. */
  public BitSet excluded() {
    return (BitSet) excluded.clone();
  }

  /** Where the channels lie in the frames, if this is a movie. */
  public Optional<Grid> grid() {
    return Optional.ofNullable(grid);
  }

  /**
   * Signals on the same samples that are not fitted, by name: what a model may take as regressors
   * or confounds. NaN marks a missing value.
   */
  public Map<String, Trace> sideSignals() {
    return sideSignals;
  }

  /** This recording with these side signals in place of its own. Each must cover every sample. */
  public Recording withSideSignals(Map<String, Trace> signals) {
    Recording copy = withSignal(signal);
    copy.sideSignals = Collections.unmodifiableMap(new LinkedHashMap<>(signals));
    return copy;
  }

  /** This recording with one more side signal, or a new one of that name. It is not copied. */
  public Recording withSideSignal(String name, double[] values) {
    if (values.length != signal.samples()) {
      throw new InputException(
          "\""
              + name
              + "\" has "
              + values.length
              + " values, and the recording has "
              + signal.samples()
              + " samples. Give one value for each sample.");
    }
    Map<String, Trace> signals = new LinkedHashMap<>(sideSignals);
    signals.put(name, Trace.of(values));
    return withSideSignals(signals);
  }

  /** This recording with other events. */
  public Recording withEvents(Events newEvents) {
    Recording copy = withSignal(signal);
    copy.events = newEvents;
    return copy;
  }

  /** This recording with new runs starting at these samples. */
  public Recording withBoundaries(int... boundaries) {
    Recording copy = withSignal(signal);
    copy.runs = Runs.of(signal.samples(), boundaries);
    return copy;
  }

  /** This recording on a time axis that has gaps or does not start at 0. */
  public Recording withClock(Clock newClock) {
    Recording copy = withSignal(signal);
    copy.clock = newClock;
    return copy;
  }

  /** This recording with these samples left out as well. */
  public Recording excluding(BitSet samples) {
    Recording copy = withSignal(signal);
    copy.excluded = excluded();
    copy.excluded.or(samples.get(0, signal.samples()));
    return copy;
  }

  /** This recording as a movie. */
  public Recording withGrid(Grid newGrid) {
    Recording copy = withSignal(signal);
    copy.grid = newGrid;
    return copy;
  }

  /** This recording with other values in the same samples and channels. */
  public Recording withSignal(Signal newSignal) {
    if (newSignal.samples() != signal.samples()) {
      throw new IllegalArgumentException("the new signal has another length");
    }
    return sharingTime(new Recording(rate, channels, newSignal), grid);
  }

  /** Some of the channels, in the order given. */
  public Recording select(int... indices) {
    List<Channel> chosen = new ArrayList<>();
    for (int index : indices) {
      chosen.add(channels.get(index));
    }
    Recording copy = new Recording(rate, chosen, signal.select(indices));
    return sharingTime(copy, grid == null ? null : grid.select(indices));
  }

  private Recording sharingTime(Recording copy, Grid newGrid) {
    copy.runs = runs;
    copy.clock = clock;
    copy.events = events;
    copy.excluded = excluded;
    copy.grid = newGrid;
    copy.sideSignals = sideSignals;
    return copy;
  }
}

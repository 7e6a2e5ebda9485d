package org.eventtemplates.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eventtemplates.model.Sampling;

/** What the user has said about how to read a recording. Immutable. */
public final class ReadOptions {
  /** The default channels, and the file's own rate and events. */
  public static final ReadOptions DEFAULT =
      new ReadOptions(Collections.emptyList(), OptionalDouble.empty(), null, null);

  private final List<String> channels;
  private final OptionalDouble rate;
  private final String eventColumn;
  private final String annotator;

  private ReadOptions(
      List<String> channels, OptionalDouble rate, String eventColumn, String annotator) {
    this.channels = Collections.unmodifiableList(new ArrayList<>(channels));
    this.rate = rate;
    this.eventColumn = eventColumn;
    this.annotator = annotator;
  }

  /** Reads these channels, in this order; none means all but trigger, marker and time channels. */
  public ReadOptions withChannels(List<String> names) {
    return new ReadOptions(names, rate, eventColumn, annotator);
  }

  /** Takes the samples to be at this rate in Hz, whatever the file says. Nothing is resampled. */
  public ReadOptions withRate(double hertz) {
    return new ReadOptions(
        channels, OptionalDouble.of(Sampling.checkRate(hertz)), eventColumn, annotator);
  }

  /** Takes the events from this marker column or trigger channel alone. */
  public ReadOptions withEventColumn(String name) {
    return new ReadOptions(channels, rate, Objects.requireNonNull(name), annotator);
  }

  /** Takes a WFDB record's events from the annotation file with this ending, such as "atr". */
  public ReadOptions withAnnotator(String name) {
    return new ReadOptions(channels, rate, eventColumn, Objects.requireNonNull(name));
  }

  /** The names of the chosen channels; empty for the default. */
  public List<String> channels() {
    return channels;
  }

  /** The rate in Hz that replaces the file's own. */
  public OptionalDouble rate() {
    return rate;
  }

  /** The marker column or trigger channel. */
  public Optional<String> eventColumn() {
    return Optional.ofNullable(eventColumn);
  }

  /** The WFDB annotator. */
  public Optional<String> annotator() {
    return Optional.ofNullable(annotator);
  }
}

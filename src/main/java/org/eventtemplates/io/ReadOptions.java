package org.eventtemplates.io;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.Sampling;
import org.eventtemplates.settings.internal.Values;

/** What the user has said about how to read a recording. Immutable. */
public final class ReadOptions {
  /** The default channels, and the file's own rate and events. */
  public static final ReadOptions DEFAULT = new ReadOptions();

  private List<String> channels = Collections.emptyList();
  private OptionalDouble rate = OptionalDouble.empty();
  private String eventColumn;
  private String annotator;
  private String timeColumn;
  private Charset encoding;
  private Character decimalMark;
  private boolean truncatedAllowed;
  private Values settings = Values.DEFAULTS;

  private ReadOptions() {}

  /** Reads these channels, in this order; none means all but trigger, marker and time channels. */
  public ReadOptions withChannels(List<String> names) {
    ReadOptions copy = copy();
    copy.channels = Collections.unmodifiableList(new ArrayList<>(names));
    return copy;
  }

  /** Takes the samples to be at this rate in Hz, whatever the file says. Nothing is resampled. */
  public ReadOptions withRate(double hertz) {
    ReadOptions copy = copy();
    copy.rate = OptionalDouble.of(Sampling.checkRate(hertz));
    return copy;
  }

  /** Takes the events from this marker column or trigger channel alone, or from several: "A,B". */
  public ReadOptions withEventColumn(String name) {
    ReadOptions copy = copy();
    copy.eventColumn = Objects.requireNonNull(name);
    return copy;
  }

  /** Takes a WFDB record's events from the annotation file with this ending, such as "atr". */
  public ReadOptions withAnnotator(String name) {
    ReadOptions copy = copy();
    copy.annotator = Objects.requireNonNull(name);
    return copy;
  }

  /** Takes a table's times from this column. */
  public ReadOptions withTimeColumn(String name) {
    ReadOptions copy = copy();
    copy.timeColumn = Objects.requireNonNull(name);
    return copy;
  }

  /** Decodes text with this character set. */
  public ReadOptions withEncoding(Charset charset) {
    ReadOptions copy = copy();
    copy.encoding = Objects.requireNonNull(charset);
    return copy;
  }

  /** Reads a table's numbers with this decimal mark, a point or a comma. */
  public ReadOptions withDecimalMark(char mark) {
    ReadOptions copy = copy();
    copy.decimalMark = mark;
    return copy;
  }

  /** Whether to read what is left of a file that was cut short, with a warning, or to stop. */
  public ReadOptions withTruncatedAllowed(boolean allowed) {
    ReadOptions copy = copy();
    copy.truncatedAllowed = allowed;
    return copy;
  }

  /** Passes every setting on to the readers. It changes none of the other properties. */
  @Internal
  public ReadOptions withSettings(Values values) {
    ReadOptions copy = copy();
    copy.settings = values;
    return copy;
  }

  /** Where a reader finds the settings that have no method here. */
  @Internal
  public Values settings() {
    return settings;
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

  /** A table's time column. */
  public Optional<String> timeColumn() {
    return Optional.ofNullable(timeColumn);
  }

  /** The character set of text. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** A table's decimal mark. */
  public Optional<Character> decimalMark() {
    return Optional.ofNullable(decimalMark);
  }

  /** Whether a file that was cut short is read as far as it goes. */
  public boolean truncatedAllowed() {
    return truncatedAllowed;
  }

  private ReadOptions copy() {
    ReadOptions copy = new ReadOptions();
    copy.channels = channels;
    copy.rate = rate;
    copy.eventColumn = eventColumn;
    copy.annotator = annotator;
    copy.timeColumn = timeColumn;
    copy.encoding = encoding;
    copy.decimalMark = decimalMark;
    copy.truncatedAllowed = truncatedAllowed;
    copy.settings = settings;
    return copy;
  }
}

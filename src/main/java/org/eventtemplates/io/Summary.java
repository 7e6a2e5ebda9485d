package org.eventtemplates.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;

/** A description of a file for a user who wants to see what is in it. */
public final class Summary {
  private final double rate;
  private final int samples;
  private final int runs;
  private final List<ChannelSummary> channels;
  private final SortedMap<String, Integer> events;

  private Summary(
      double rate,
      int samples,
      int runs,
      List<ChannelSummary> channels,
      SortedMap<String, Integer> events) {
    this.rate = rate;
    this.samples = samples;
    this.runs = runs;
    this.channels = Collections.unmodifiableList(new ArrayList<>(channels));
    this.events = Collections.unmodifiableSortedMap(new TreeMap<>(events));
  }

  /** The summary of a recording. It warns of events outside the samples, and leaves them out. */
  public static Summary of(Recording recording, Monitor monitor) {
    int count = recording.channels().size();
    List<ChannelSummary> channels = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      monitor.progress("Measuring", (double) c / count);
      channels.add(ChannelSummary.of(recording, c));
    }
    return of(recording, channels, monitor);
  }

  /** The same, with the statistics of the channels given. */
  public static Summary of(Recording recording, List<ChannelSummary> channels, Monitor monitor) {
    int samples = recording.signal().samples();
    SortedMap<String, Integer> inside = Contents.countInside(recording.events(), samples);
    int outside = recording.events().size() - inside.values().stream().mapToInt(n -> n).sum();
    if (outside > 0) {
      monitor.warn("Events outside the recording are not counted: " + outside + ".");
    }
    return new Summary(recording.rate(), samples, recording.runs().count(), channels, inside);
  }

  /** The summary of a file that holds events and no signal. */
  public static Summary of(Events events) {
    return new Summary(Double.NaN, 0, 0, Collections.emptyList(), events.counts());
  }

  Summary atRate(double newRate) {
    return new Summary(newRate, samples, runs, channels, events);
  }

  /** The sampling rate in Hz; NaN for a file with no signal. */
  public double rate() {
    return rate;
  }

  /** The number of samples at that rate. */
  public int samples() {
    return samples;
  }

  /** The number of continuous runs. */
  public int runs() {
    return runs;
  }

  /** The channels. An EDF or BDF file lists its trigger channel too, and each at its own rate. */
  public List<ChannelSummary> channels() {
    return channels;
  }

  /** The number of events of each type within the recording. */
  public SortedMap<String, Integer> events() {
    return events;
  }
}

package org.eventtemplates.io;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Recording;

/** What a file offers to choose from. Most formats can tell without loading their samples. */
public final class Contents {
  private final double rate;
  private final int samples;
  private final List<Channel> channels;
  private final SortedMap<String, Integer> events;

  /** The contents of a recording with these channels; events outside its samples are left out. */
  public Contents(double rate, int samples, List<Channel> channels, Events events) {
    this.rate = rate;
    this.samples = samples;
    this.channels = Collections.unmodifiableList(channels);
    this.events = Collections.unmodifiableSortedMap(countInside(events, samples));
  }

  /** The contents of a recording that is in memory. */
  public static Contents of(Recording recording) {
    return new Contents(
        recording.rate(), recording.signal().samples(), recording.channels(), recording.events());
  }

  private Contents(Contents other, SortedMap<String, Integer> events) {
    this.rate = other.rate;
    this.samples = other.samples;
    this.channels = other.channels;
    this.events = Collections.unmodifiableSortedMap(events);
  }

  Contents withoutMarks(ReadOptions options) {
    SortedMap<String, Integer> kept = new TreeMap<>(events);
    kept.keySet().removeIf(new Marks(events.keySet(), options)::contains);
    return new Contents(this, kept);
  }

  static SortedMap<String, Integer> countInside(Events events, int samples) {
    SortedMap<String, Integer> counts = new TreeMap<>();
    for (int i = 0; i < events.size(); i++) {
      if (events.sample(i) >= 0 && events.sample(i) < samples) {
        counts.merge(events.type(i), 1, Integer::sum);
      }
    }
    return counts;
  }

  /** The sampling rate in Hz, as the file gives it. */
  public double rate() {
    return rate;
  }

  /** The number of samples in each channel. */
  public int samples() {
    return samples;
  }

  /** The channels that a read with the same options would give. */
  public List<Channel> channels() {
    return channels;
  }

  /** The number of events of each type within the recording. */
  public SortedMap<String, Integer> events() {
    return events;
  }
}

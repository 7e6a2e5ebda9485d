package org.eventtemplates.io.raw;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.Limits;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Sampling;

/** Collects a file's events within the limits, keeping one copy of each type's name. */
@Internal
public final class EventList {
  /** What sorting and copying an event takes, beyond its place in this list. */
  private static final int BYTES_TO_BUILD = 72;

  private static final int CHECK_EVERY = 1 << 15;

  private final Path file;
  private final Events.Builder events = new Events.Builder();
  private final Map<String, String> types = new HashMap<>();
  private int size;

  /** An empty list for the events of this file. */
  public EventList(Path file) {
    this.file = file;
  }

  /** Adds an event at a 0-based sample. */
  public void add(int sample, String type) {
    Limits.check(file, "events", ++size, Limits.EVENTS);
    if (size % CHECK_EVERY == 0) {
      Limits.requireHeap(file, (long) size * BYTES_TO_BUILD);
    }
    String known = types.putIfAbsent(type, type);
    events.add(sample, known == null ? type : known);
  }

  /**
   * Adds an event at a position in samples from 0.
   *
   * @param duration in samples; NaN if the file gives none
   */
  public void add(double position, double duration, String type) {
    add(Sampling.nearest(position), type);
    events.position(position).duration(duration);
  }

  /** Sets a covariate of the event added last. */
  public void covariate(String name, double value) {
    events.covariate(name, value);
  }

  /** The events, in order of time. */
  public Events build() {
    return events.build();
  }
}

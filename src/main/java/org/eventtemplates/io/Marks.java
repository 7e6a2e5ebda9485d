package org.eventtemplates.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.ModelSettings;

/**
 * The annotations that are no events: spans of bad data, and boundaries where recordings were
 * joined or cut. They are known by the names that MNE, EEGLAB, BrainVision and BIDS give them.
 */
final class Marks {
  /** BrainVision puts a marker's kind before its description. */
  private static final String KIND = "(?:(?:Comment|Stimulus|Response|Marker)/)?";

  private static final Pattern BOUNDARY =
      Pattern.compile(
          KIND + "((?i)((bad|edge)[ _])?boundary|(?i)new segment(/.*)?|(?-i)EDGE([ _].*)?)");
  private static final Pattern BAD = Pattern.compile(KIND + "(BAD([ _].*)?|Bad Interval(/.*)?)");

  /** MNE takes any letter case, but "bad_outcome" may as well be a condition. */
  private static final Pattern PERHAPS_BAD = Pattern.compile(KIND + "[Bb]ad([ _].*)?");

  private static final Pattern GOOD = Pattern.compile(KIND + "(?i)good([ _].*)?");

  private final Set<String> boundaries = new TreeSet<>();
  private final Set<String> spans = new TreeSet<>();

  /** The marks among some types. */
  Marks(Set<String> types, ReadOptions options) {
    boolean conditions = types.stream().anyMatch(type -> GOOD.matcher(type).matches());
    List<String> fitted = new ArrayList<>();
    options.settings().get(ModelSettings.TYPES).ifPresent(fitted::addAll);
    options
        .settings()
        .get(EventSettings.POOL)
        .ifPresent(pools -> pools.forEach(pool -> fitted.addAll(pool.values())));
    for (String type : types) {
      boolean named = fitted.stream().anyMatch(name -> EventTypes.names(name, type));
      if (BOUNDARY.matcher(type).matches()) {
        boundaries.add(type);
      } else if (BAD.matcher(type).matches()
          || PERHAPS_BAD.matcher(type).matches() && !conditions && !named) {
        spans.add(type);
      }
    }
  }

  /** Whether a type is a mark whatever the other types are. */
  static boolean isSure(String type) {
    return BOUNDARY.matcher(type).matches() || BAD.matcher(type).matches();
  }

  boolean contains(String type) {
    return boundaries.contains(type) || spans.contains(type);
  }

  /** The recording with these events, less the marks, which leave samples out or start runs. */
  static Recording apply(
      Path source, Recording recording, Events events, ReadOptions options, Monitor monitor) {
    Marks marks = new Marks(events.counts().keySet(), options);
    if (marks.boundaries.isEmpty() && marks.spans.isEmpty()) {
      return recording.withEvents(events);
    }
    Runs runs = recording.runs();
    IntStream cuts =
        IntStream.range(0, events.size())
            .filter(i -> marks.boundaries.contains(events.type(i)))
            // EEGLAB puts a boundary half a sample before the run; the others, on its first sample.
            .map(i -> (int) Math.floor(events.position(i) + 0.75));
    int[] starts =
        IntStream.concat(IntStream.range(1, runs.count()).map(runs::start), cuts).toArray();
    Limits.check(source, "runs", starts.length, Limits.RUNS);
    BitSet bad = marks.badSamples(events, recording);
    if (!marks.spans.isEmpty()) {
      boolean sure = marks.spans.stream().allMatch(type -> BAD.matcher(type).matches());
      monitor.warn(
          source
              + ": "
              + bad.cardinality()
              + " samples marked "
              + Names.list(marks.spans)
              + " are left out."
              + (sure
                  ? ""
                  : " If that is a type of event, name it with " + ModelSettings.TYPES + "."));
    }
    return recording
        .withBoundaries(starts)
        .excluding(bad)
        .withEvents(events.filter(i -> !marks.contains(events.type(i))));
  }

  private BitSet badSamples(Events events, Recording recording) {
    BitSet bad = new BitSet();
    int done = 0;
    for (int i = 0; i < events.size(); i++) {
      // A clock gives -1 for a time in a gap between runs.
      boolean inGap = events.position(i) == -1 && recording.runs().count() > 1;
      if (spans.contains(events.type(i)) && !inGap) {
        double length = events.duration(i) > 0 ? events.duration(i) : 0;
        double end = Math.max(events.sample(i) + 1.0, Math.rint(events.position(i) + length));
        int from = Math.max(done, events.sample(i));
        int to = (int) Math.min(recording.signal().samples(), end);
        if (to > from) {
          bad.set(from, to);
          done = to;
        }
      }
    }
    return bad;
  }
}

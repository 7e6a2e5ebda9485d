package org.eventtemplates.io.brainvision;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.EventList;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Sampling;

/** A marker file: events, the starts of segments, and stretches marked as bad. */
final class Markers {
  static final String BAD = "Bad Interval";
  private static final String SEGMENT = "New Segment";

  final Events events;
  final int[] boundaries;

  private final Path file;
  private final EventList found;
  private final IntStream.Builder starts = IntStream.builder();

  /** Each bad stretch as its first sample, its length, and its channel from 1 (0 for all). */
  private final List<int[]> bad = new ArrayList<>();

  private int segments;

  Markers(Path file, ReadOptions options) throws IOException {
    this.file = file;
    found = new EventList(file);
    Sections.read(file, Limits.MARKER_BYTES, options, this::add);
    events = found.build();
    boundaries = starts.build().toArray();
  }

  private void add(String section, String key, String value) {
    if (!section.equals("marker infos") || !key.startsWith("mk")) {
      return;
    }
    String[] fields = value.split(",", 6);
    String type = Sections.field(fields, 0);
    String place = "the position of marker " + key.substring(2);
    double position = Text.number(file, place, Sections.field(fields, 2));
    // Positions count from 1, but ANT Neuro's exporter puts a marker at the very start on 0.
    int sample = position == 0 ? 0 : Sampling.nearest(position - 1);
    if (type.equalsIgnoreCase(SEGMENT)) {
      Limits.check(file, "segments", ++segments, Limits.RUNS);
      starts.add(sample);
      return;
    }
    found.add(sample, type + "/" + Sections.field(fields, 1));
    if (type.equals(BAD)) {
      int length = Math.max(1, (int) Text.parse(Sections.field(fields, 3)));
      bad.add(new int[] {sample, length, (int) Text.parse(Sections.field(fields, 4))});
    }
  }

  /** The samples that are marked as bad in any of the chosen channels. */
  BitSet badSamples(int[] chosen, int samples) {
    Set<Integer> channels = Arrays.stream(chosen).boxed().collect(Collectors.toSet());
    bad.sort(Comparator.comparingInt(stretch -> stretch[0]));
    BitSet marked = new BitSet();
    int done = 0;
    for (int[] stretch : bad) {
      long end = Math.min(samples, (long) stretch[0] + stretch[1]);
      if (end > done
          && stretch[0] < samples
          && (stretch[2] == 0 || channels.contains(stretch[2] - 1))) {
        marked.set(Math.max(done, stretch[0]), (int) end);
        done = (int) end;
      }
    }
    return marked;
  }
}

package org.eventtemplates.io.nwb.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.hdf5.internal.Hdf5Object;
import org.eventtemplates.model.InputException;

/**
 * The series and the lists of events in an open file, by their paths. Their members tell them
 * apart, so extensions count too.
 */
final class NwbIndex {
  /** Where series and events may lie; the rest describes the session. */
  private static final List<String> PLACES =
      Arrays.asList(
          "acquisition",
          "processing",
          "stimulus/presentation",
          "intervals",
          "events",
          "analysis",
          "scratch");

  private static final Pattern EVENT_SERIES =
      Pattern.compile("(Annotation|Interval|Index)Series|(Labeled)?Events|TTLs");

  final Map<String, Hdf5Object> series = new LinkedHashMap<>();
  final Map<String, Hdf5Object> events = new LinkedHashMap<>();

  private final Path file;
  private final Set<Long> seen = new HashSet<>();

  NwbIndex(Path file, Hdf5Object root) {
    this.file = file;
    String version = root.text("nwb_version");
    if (version.isEmpty() && !root.has("acquisition")
        || root.has("nwb_version") && version.isEmpty()
        || version.matches("(NWB-)?1\\..*")) {
      throw new InputException(
          file
              + ": it is no NWB file of version 2. Convert it with PyNWB, or save the series with numpy.save.");
    }
    for (String place : PLACES) {
      root.member(place).ifPresent(group -> visit(place, group, "", 0));
    }
  }

  static String kind(Hdf5Object object) {
    return object.text("neurodata_type");
  }

  private void visit(String path, Hdf5Object group, String parentKind, int depth) {
    if (!group.isGroup() || !seen.add(group.address())) {
      return;
    }
    Limits.check(file, "levels of nesting", depth, Limits.NESTING);
    Limits.check(file, "groups", seen.size(), Limits.CHANNELS);
    String kind = kind(group);
    boolean timed = group.has("timestamps") || group.has("starting_time");
    boolean table = group.attribute("colnames").isPresent();
    if (table && (group.has("start_time") || group.has("timestamp"))
        || timed && EVENT_SERIES.matcher(kind).matches()) {
      events.put(path, group);
    } else if (group.has("timestamps") && parentKind.equals("BehavioralEvents")) {
      events.put(path, group);
    } else if (timed && !table && (group.has("data") || group.has("external_file"))) {
      // Snippets around spikes are no continuous signal.
      if (!kind.equals("SpikeEventSeries")) {
        series.put(path, group);
      }
    } else if (!table) {
      group
          .members()
          .forEach((name, address) -> visit(path + "/" + name, group.at(address), kind, depth + 1));
    }
  }
}

package org.eventtemplates.io.wfdb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.Companions;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Trace;

/** A record's signals, and the segments that hold them one after another. */
final class SegmentLayout {
  private static final String GAP = "~";

  /** The record's signals: those of its layout segment, or else of its first. */
  final List<SignalLine> signals = new ArrayList<>();

  /** The same as channels, with distinct names. */
  final List<Channel> channels;

  private final Path file;
  private final Map<String, Segment> segments = new LinkedHashMap<>();

  /** The stretches of the record in order, each a segment or null for a gap. */
  private final List<Segment> pieces = new ArrayList<>();

  /** The first frame of each stretch, and then the record's length. */
  private final List<Integer> starts = new ArrayList<>(Arrays.asList(0));

  private final List<Path> headers = new ArrayList<>();
  private boolean variable;

  SegmentLayout(WfdbHeader header, ReadOptions options, Monitor monitor) throws IOException {
    file = header.file;
    if (header.segmentNames.isEmpty()) {
      Segment whole = new Segment(header, header.frames, options, monitor);
      segments.put("", whole);
      signals.addAll(header.signals);
      append(whole, whole.frames);
    } else {
      openSegments(header, options, monitor);
    }
    channels = channelsOf(signals);
  }

  int frames() {
    return starts.get(pieces.size());
  }

  /** The signal files of all segments. */
  List<SignalFile> files() {
    return segments.values().stream().flatMap(s -> s.files().stream()).collect(Collectors.toList());
  }

  /** The headers of all segments, the layout's included. */
  List<Path> headers() {
    return headers;
  }

  private void openSegments(WfdbHeader header, ReadOptions options, Monitor monitor)
      throws IOException {
    long lines = 0;
    long total = 0;
    for (int s = 0; s < header.segmentNames.size(); s++) {
      String name = header.segmentNames.get(s);
      long length = header.segmentFrames.get(s);
      total += Limits.check(file, "samples", length, Limits.SAMPLES);
      if (s == 0 && length == 0) {
        variable = true;
        signals.addAll(segmentHeader(header, name, options).signals);
      } else if (name.equals(GAP)) {
        append(null, length);
      } else if (length > 0) {
        if (!segments.containsKey(name)) {
          WfdbHeader own = segmentHeader(header, name, options);
          lines += own.signals.size();
          Limits.check(file, "signals in all segments", lines, Limits.SEGMENT_SIGNALS);
          Limits.requireHeap(file, 0);
          segments.put(name, new Segment(own, length, options, monitor));
        }
        appendSegment(segments.get(name), length);
      }
    }
    if (header.frames != 0 && header.frames != total) {
      throw Faults.damaged(
          file, "it claims " + header.frames + " samples, and its segments have " + total);
    }
  }

  private WfdbHeader segmentHeader(WfdbHeader record, String name, ReadOptions options)
      throws IOException {
    WfdbHeader own =
        new WfdbHeader(Companions.require(file, name + ".hea", "segment header"), options);
    if (!own.segmentNames.isEmpty()) {
      throw Faults.damaged(own.file, "it is a segment, yet has segments of its own");
    }
    if (Math.abs(own.rate - record.rate) > 1e-6 * record.rate) {
      throw Faults.damaged(own.file, "its rate differs from that of " + file.getFileName());
    }
    headers.add(own.file);
    return own;
  }

  private void appendSegment(Segment segment, long length) {
    WfdbHeader own = segment.header;
    if (own.frames != 0 && own.frames != length || segment.frames > length) {
      throw Faults.damaged(
          own.file, "its length differs from the " + length + " in " + file.getFileName());
    }
    if (!variable && signals.isEmpty()) {
      signals.addAll(own.signals);
    }
    if (!variable && own.signals.size() != signals.size()) {
      throw Faults.damaged(own.file, "its number of signals differs from the first segment's");
    }
    append(segment, segment.frames);
    append(null, length - segment.frames);
  }

  private void append(Segment segment, long length) {
    if (length > 0) {
      starts.add(Limits.check(file, "samples", frames() + length, Limits.SAMPLES));
      pieces.add(segment);
    }
  }

  /** A trace over the whole record for each chosen signal, missing where no segment has it. */
  List<Trace> load(int[] chosen, Averaging averaging, Monitor monitor) throws IOException {
    Limits.requireHeap(file, 2L * Long.BYTES * chosen.length * pieces.size());
    Map<Segment, int[]> positions = new HashMap<>();
    long bytes = 0;
    for (Segment segment : segments.values()) {
      positions.put(segment, locate(chosen, segment, averaging, monitor));
      bytes += segment.bytes(positions.get(segment), averaging);
    }
    Limits.requireHeap(file, bytes);
    Map<Segment, Trace[]> loaded = new HashMap<>();
    for (Segment segment : segments.values()) {
      Monitor own = segments.size() == 1 ? monitor : monitor::warn;
      monitor.progress("Reading", (double) loaded.size() / segments.size());
      loaded.put(segment, segment.load(positions.get(segment), averaging, own));
    }
    int[] edges = starts.stream().mapToInt(frame -> frame * averaging.perFrame).toArray();
    List<Trace> traces = new ArrayList<>();
    for (int c = 0; c < chosen.length; c++) {
      Trace[] parts = new Trace[pieces.size()];
      for (int p = 0; p < parts.length; p++) {
        parts[p] = pieces.get(p) == null ? Segment.MISSING : loaded.get(pieces.get(p))[c];
      }
      traces.add(parts.length == 1 ? parts[0] : joined(parts, edges));
    }
    return traces;
  }

  /** Where each chosen signal is among a segment's, or -1: by name if the layout is variable. */
  private int[] locate(int[] chosen, Segment segment, Averaging averaging, Monitor monitor) {
    List<SignalLine> lines = segment.header.signals;
    Map<String, Integer> byName = new HashMap<>();
    for (Channel channel : channelsOf(lines)) {
      byName.put(channel.name(), byName.size());
    }
    int[] positions = new int[chosen.length];
    for (int c = 0; c < chosen.length; c++) {
      Channel wanted = channels.get(chosen[c]);
      positions[c] = variable ? byName.getOrDefault(wanted.name(), -1) : chosen[c];
      SignalLine line = positions[c] < 0 ? null : lines.get(positions[c]);
      if (line == null || line.format == SampleFormat.NULL) {
        continue;
      }
      if (line.perFrame % averaging.perFrame != 0) {
        throw Faults.damaged(segment.header.file, wanted.name() + " changes its rate here");
      }
      if (!line.channel.unit().equalsIgnoreCase(wanted.unit())) {
        monitor.warn(
            segment.header.file
                + " has "
                + line.channel
                + " where the record has "
                + wanted
                + "; its values are not converted.");
      }
    }
    return positions;
  }

  private static List<Channel> channelsOf(List<SignalLine> lines) {
    return ChannelChoice.distinct(lines.stream().map(s -> s.channel).collect(Collectors.toList()));
  }

  private static Trace joined(Trace[] parts, int[] edges) {
    return (from, count, out, at) -> {
      int found = Arrays.binarySearch(edges, from);
      int done = 0;
      for (int p = found >= 0 ? found : -found - 2; done < count; p++) {
        int length = Math.min(count - done, edges[p + 1] - from - done);
        parts[p].read(from + done - edges[p], length, out, at + done);
        done += length;
      }
    };
  }
}

package org.eventtemplates.io.brainvision;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.Source;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;

/** An open recording: its header, data file and markers. */
final class BrainVisionSource implements Source {
  private final Header header;
  private final Monitor monitor;
  private final List<Path> files = new ArrayList<>();
  private final DataFile data;

  /** Null if the header names no marker file. */
  private final Markers markers;

  BrainVisionSource(Path file, ReadOptions options, Monitor monitor) throws IOException {
    this.monitor = monitor;
    header = new Header(file, options);
    files.add(header.companion("DataFile", "data file", monitor));
    data =
        header.choice("DataFormat", "ASCII", "BINARY").equals("BINARY")
            ? new BinaryData(header, files.get(0), options, monitor)
            : new TextData(header, files.get(0), options, monitor);
    if (header.text("MarkerFile", "").isEmpty()) {
      markers = null;
    } else {
      files.add(header.companion("MarkerFile", "marker file", monitor));
      markers = new Markers(files.get(1), options);
    }
  }

  @Override
  public List<Channel> channels() {
    return header.channels;
  }

  @Override
  public List<Path> companions() {
    return files;
  }

  @Override
  public double rate(int[] chosen) {
    return header.rate;
  }

  @Override
  public int samples(int[] chosen) {
    return data.samples();
  }

  @Override
  public Events events(int[] chosen) {
    return markers == null ? Events.NONE : markers.events;
  }

  @Override
  public Recording load(int[] chosen) throws IOException {
    int[] boundaries = boundaries();
    Recording recording = signalOf(chosen).withBoundaries(boundaries);
    BitSet bad = markers == null ? new BitSet() : markers.badSamples(chosen, data.samples());
    if (!bad.isEmpty()) {
      monitor.warn(
          header.file + ": " + bad.cardinality() + " samples marked Bad Interval are left out.");
    }
    return recording.excluding(bad);
  }

  @Override
  public Recording loadCodes(int channel) throws IOException {
    return signalOf(new int[] {channel});
  }

  private Recording signalOf(int[] chosen) throws IOException {
    return Recording.of(header.rate, channels(chosen), data.load(chosen));
  }

  /** The New Segment markers, and the cuts of a file that was segmented into equal lengths. */
  private int[] boundaries() {
    IntStream marked = markers == null ? IntStream.empty() : Arrays.stream(markers.boundaries);
    String segmentation = header.text("SegmentationType", "NOTSEGMENTED");
    long length = header.count("SegmentDataPoints");
    if (segmentation.equalsIgnoreCase("NOTSEGMENTED") || length == 0) {
      return marked.toArray();
    }
    int count = Limits.check(header.file, "segments", data.samples() / length, Limits.RUNS);
    return IntStream.concat(marked, IntStream.rangeClosed(1, count).map(s -> s * (int) length))
        .toArray();
  }
}

package org.eventtemplates.io.brainvision;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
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
  private final BrainVisionHeader header;

  private final List<Path> files = new ArrayList<>();
  private final DataFile data;

  private final ReadOptions options;

  BrainVisionSource(Path file, ReadOptions options, Monitor monitor) throws IOException {
    this.options = options;
    header = new BrainVisionHeader(file, options);
    files.add(header.companion("DataFile", "data file", monitor));
    data =
        header.choice("DataFormat", "ASCII", "BINARY").equals("BINARY")
            ? new BinaryData(header, files.get(0), options, monitor)
            : new TextData(header, files.get(0), options, monitor);
    if (!header.text("MarkerFile", "").isEmpty()) {
      files.add(header.companion("MarkerFile", "marker file", monitor));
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
  public Events events(int[] chosen) throws IOException {
    Set<Integer> channels = IntStream.of(chosen).boxed().collect(Collectors.toSet());
    return files.size() < 2
        ? Events.NONE
        : MarkerFile.read(files.get(1), channels::contains, 1, options);
  }

  @Override
  public Recording load(int[] chosen) throws IOException {
    return Recording.of(header.rate, channels(chosen), data.load(chosen))
        .withBoundaries(boundaries());
  }

  /** The cuts of a file that was segmented into equal lengths. */
  private int[] boundaries() {
    String segmentation = header.text("SegmentationType", "NOTSEGMENTED");
    long length = header.count("SegmentDataPoints");
    if (segmentation.equalsIgnoreCase("NOTSEGMENTED") || length == 0) {
      return new int[0];
    }
    int count = Limits.check(header.file, "segments", data.samples() / length, Limits.RUNS);
    return IntStream.rangeClosed(1, count).map(s -> s * (int) length).toArray();
  }
}

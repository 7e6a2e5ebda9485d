package org.eventtemplates.io.xdf.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.array.internal.SampleTimes;
import org.eventtemplates.io.internal.CellTable;
import org.eventtemplates.io.internal.SeriesChoice;
import org.eventtemplates.io.raw.EventList;
import org.eventtemplates.io.raw.Source;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.settings.internal.EventSettings;

/** One stream of numbers with the markers of the others. Times count from its first sample. */
final class XdfRecording implements Source {
  private final Path file;
  private final XdfFile xdf;
  private final XdfStream stream;
  private final List<Channel> channels;
  private final SampleTimes times;
  private final Monitor monitor;
  private final List<Marker> markers = new ArrayList<>();

  private static final class Marker {
    private final double seconds;
    private final String type;
    private final String stream;

    Marker(double seconds, String type, String stream) {
      this.seconds = seconds;
      this.type = type;
      this.stream = stream;
    }
  }

  /** The signal is the stream of this name, and the markers those of one stream, or else of all. */
  XdfRecording(
      Path file,
      XdfFile xdf,
      String name,
      Optional<String> markerStream,
      ReadOptions options,
      Monitor monitor)
      throws IOException {
    this.file = file;
    this.xdf = xdf;
    this.monitor = monitor;
    stream = xdf.streams.get(name);
    channels = stream.channels();
    List<String> others =
        xdf.names(other -> other != stream && (other.isMarkers() || markerStream.isPresent()));
    List<String> sources =
        markerStream
            .map(
                given ->
                    Collections.singletonList(others.get(SeriesChoice.find(file, others, given))))
            .orElse(others);
    Map<XdfStream, List<String>> labels = new HashMap<>();
    sources.forEach(source -> labels.put(xdf.streams.get(source), new ArrayList<>()));
    List<XdfStream> wanted = new ArrayList<>(labels.keySet());
    wanted.add(stream);
    Map<XdfStream, double[]> stamps = xdf.stamps(wanted, labels, monitor);
    double[] own = stamps.get(stream);
    StampLines lines = stream.isIrregular() ? null : new StampLines(file, own, stream.rate);
    double origin = lines == null ? own[0] : lines.origin();
    if (lines == null) {
      Arrays.setAll(own, i -> own[i] - origin);
      times =
          SampleTimes.stamped(
              file, "the time stamps of " + Text.quote(name), own, options, monitor);
    } else {
      times = lines.times(file + ": its stream " + Text.quote(name), monitor);
    }
    for (String source : sources) {
      XdfStream from = xdf.streams.get(source);
      addMarkers(source, labels.get(from), stamps.get(from), origin);
      if (from.offsets.isEmpty() != stream.offsets.isEmpty()) {
        monitor.warn(
            file
                + ": only one of the streams "
                + Text.quote(name)
                + " and "
                + Text.quote(source)
                + " has clock offsets. If two computers sent them, correct the markers with "
                + EventSettings.EVENT_SHIFT
                + ".");
      }
    }
  }

  /** Of numbers that are sampled all the time, only a change to another than 0 is a marker. */
  private void addMarkers(String source, List<String> labels, double[] stamps, double origin) {
    boolean line = xdf.streams.get(source).type != null && xdf.streams.get(source).rate > 0;
    for (int i = 0; i < stamps.length; i++) {
      String label = labels.get(i);
      if (!label.isEmpty()
          && !(line && (label.equals("0") || i > 0 && label.equals(labels.get(i - 1))))) {
        markers.add(new Marker(stamps[i] - origin, label, source));
        if (Limits.check(file, "events", markers.size(), Limits.EVENTS) % (1 << 14) == 0) {
          Limits.requireHeap(file, (long) Long.BYTES * markers.size());
        }
      }
    }
  }

  CellTable table() {
    return new CellTable(markers.size())
        .with("onset", row -> CellTable.cell(markers.get(row).seconds))
        .with("trial_type", row -> markers.get(row).type)
        .with("stream", row -> markers.get(row).stream);
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public boolean isTrigger(int channel) {
    return stream.isAuxiliary(channel) || Source.super.isTrigger(channel);
  }

  @Override
  public double rate(int[] chosen) {
    return times.rate();
  }

  @Override
  public int samples(int[] chosen) {
    return times.samples();
  }

  @Override
  public Events events(int[] chosen) {
    EventList events = new EventList(file);
    markers.forEach(
        marker -> events.add(times.positionAt(marker.seconds), Double.NaN, marker.type));
    return events.build();
  }

  @Override
  public Recording load(int[] chosen) throws IOException {
    return times.recording(channels(chosen), xdf.load(stream, chosen, monitor));
  }
}

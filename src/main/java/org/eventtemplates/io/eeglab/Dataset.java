package org.eventtemplates.io.eeglab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.array.internal.StoredArray;
import org.eventtemplates.io.array.internal.StoredValue;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleMatrix;
import org.eventtemplates.io.raw.Source;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Position;
import org.eventtemplates.model.Recording;

/** An open dataset. Its epochs are joined end to end, each as a run. */
final class Dataset implements Source {
  private final Path file;
  private final Monitor monitor;
  private final StoredValue eeg;
  private final double rate;
  private final int width;
  private final long points;
  private final int trials;
  private final int samples;
  private final List<Channel> channels;
  private final EventTable events;

  /** The samples are in one of these, and the other is null. */
  private final StoredArray embedded;

  private final FloatFile external;

  Dataset(Path file, StoredValue variables, ReadOptions options, Monitor monitor)
      throws IOException {
    this.file = file;
    this.monitor = monitor;
    eeg = structIn(variables);
    rate = eeg.field("srate").number();
    if (!(rate > 0 && rate < Limits.MAGNITUDE)) {
      throw Faults.damaged(file, "it has no sampling rate (srate), as an EEGLAB dataset has");
    }
    width = Limits.check(file, "channels", count("nbchan"), Limits.CHANNELS);
    points = Limits.check(file, "samples", count("pnts"), Limits.SAMPLES);
    boolean continuous = !(eeg.field("trials").number() > 1);
    trials = continuous ? 1 : Limits.check(file, "epochs", count("trials"), Limits.RUNS);
    embedded = eeg.field("data").array().orElse(variables.field("EEGDATA").array().orElse(null));
    external = embedded == null ? new FloatFile(file, dataFileName()) : null;
    long frames = embedded == null ? externalFrames(options) : embeddedFrames();
    samples = Limits.check(file, "samples", frames, Limits.SAMPLES);
    channels = readChannels();
    events = new EventTable(file, eeg.field("event"), monitor);
  }

  private StoredValue structIn(StoredValue variables) {
    for (String name : Arrays.asList("EEG", "ALLEEG")) {
      int size = variables.field(name).size();
      if (size > 1) {
        throw new InputException(
            file + ": it holds " + size + " datasets. Save each as its own file in EEGLAB.");
      }
      if (size == 1) {
        return variables.field(name);
      }
    }
    return variables;
  }

  private long count(String field) {
    double value = eeg.field(field).number();
    if (!(value >= 1) || value != Math.rint(value)) {
      throw Faults.damaged(file, "its field " + field + " is not a whole number above 0");
    }
    return (long) value;
  }

  private String dataFileName() {
    for (String field : Arrays.asList("data", "datfile")) {
      String name = eeg.field(field).text().orElse("");
      if (name.contains(".")) {
        return name;
      }
    }
    throw Faults.damaged(file, "it has no real-valued samples, and names no file of them");
  }

  private long embeddedFrames() {
    int[] shape = embedded.shape();
    if (shape.length > 3) {
      throw Faults.damaged(file, "its data have " + shape.length + " dimensions");
    }
    int rows = shape[shape.length - 1];
    boolean oneColumn = width == 1 && rows == embedded.size();
    long held = embedded.size() / width;
    String cause = "its data have " + embedded.size() + " values in " + rows + " rows";
    if ((rows != width || shape.length < 2) && !oneColumn
        || trials > 1 && held != points * trials) {
      throw Faults.damaged(file, cause + claim());
    }
    if (held != points * trials) {
      monitor.warn(file + ": " + cause + claim() + ". The data were read as they are.");
    }
    return held;
  }

  private long externalFrames(ReadOptions options) {
    long frameBytes = (long) Float.BYTES * width;
    long held = external.bytes / frameBytes;
    String cause = "it holds " + external.bytes / Float.BYTES + " values" + claim();
    if (held < points * trials) {
      Faults.truncated(external.path, cause, external.isByChannels() ? 0 : held, options, monitor);
    } else if (external.bytes != points * trials * frameBytes) {
      throw Faults.damaged(external.path, cause);
    }
    return held;
  }

  private String claim() {
    return ", and " + file.getFileName() + " claims " + width + " channels of " + points * trials;
  }

  private List<Channel> readChannels() {
    StoredValue locations = eeg.field("chanlocs");
    boolean labelled = locations.size() == width;
    if (!labelled && locations.size() > 0) {
      monitor.warn(
          file + " has " + locations.size() + " labels for " + width + " channels; none is used.");
    }
    List<Channel> named = new ArrayList<>();
    for (int c = 0; c < width; c++) {
      String label = labelled ? locations.field("labels", c).label() : "";
      // The names that MNE-Python gives to channels with no label.
      Channel channel =
          new Channel(label.isEmpty() ? String.format(Locale.ROOT, "EEG %03d", c) : label, "µV");
      named.add(labelled ? position(locations, c).map(channel::at).orElse(channel) : channel);
    }
    return ChannelChoice.distinct(named);
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public List<Path> companions() {
    return external == null ? Collections.emptyList() : Collections.singletonList(external.path);
  }

  @Override
  public double rate(int[] chosen) {
    return rate;
  }

  @Override
  public int samples(int[] chosen) {
    return samples;
  }

  @Override
  public Events events(int[] chosen) {
    return events.events;
  }

  @Override
  public Recording load(int[] chosen) throws IOException {
    SampleMatrix matrix =
        external == null ? loadEmbedded(chosen) : external.load(width, samples, chosen, monitor);
    IntStream epochs = IntStream.range(1, trials).map(k -> (int) Math.min(samples, k * points));
    return Recording.of(rate, channels(chosen), matrix.signal(channel -> 1))
        .withBoundaries(IntStream.concat(epochs, Arrays.stream(events.boundaries)).toArray());
  }

  private SampleMatrix loadEmbedded(int[] chosen) throws IOException {
    int last = embedded.shape().length - 1;
    return embedded.shape()[last] == width
        ? embedded.matrix(last - 1, last, chosen, monitor)
        : embedded.matrix(last, -1, chosen, monitor);
  }

  /** EEGLAB's X points to the nose and its Y to the left ear, unless the dataset turns them. */
  private Optional<Position> position(StoredValue locations, int channel) {
    double x = locations.field("X", channel).number();
    double y = locations.field("Y", channel).number();
    double z = locations.field("Z", channel).number();
    switch (eeg.field("chaninfo").field("nosedir").label().toUpperCase(Locale.ROOT)) {
      case "+Y":
        return Position.of(x, y, z);
      case "-X":
        return Position.of(y, -x, z);
      case "-Y":
        return Position.of(-x, -y, z);
      default:
        return Position.of(-y, x, z);
    }
  }
}

package org.eventtemplates.io.brainvision;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.Companions;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Position;

/** A header file. No key occurs in two of the sections that matter, so they share one table. */
final class BrainVisionHeader {
  private static final List<String> SECTIONS =
      Arrays.asList("common infos", "binary infos", "ascii infos", "channel infos");
  private static final String COORDINATES = "coordinates";
  private static final int MOST_ENTRIES = 2 * Limits.CHANNELS + 1000;
  private static final double MICROSECONDS = 1e6;

  final Path file;
  final double rate;
  final List<Channel> channels;

  /** The physical value of one count, for each channel. */
  final double[] resolutions;

  private final Map<String, String> entries = new HashMap<>();

  BrainVisionHeader(Path file, ReadOptions options) throws IOException {
    this.file = file;
    Sections.read(file, Limits.HEADER_BYTES, options, this::put);
    if (!text("DataType", "TIMEDOMAIN").equalsIgnoreCase("TIMEDOMAIN")) {
      throw new InputException(
          file
              + ": it holds data of type "
              + Text.quote(text("DataType", ""))
              + ", not a signal in time. Export the recording from before that transform.");
    }
    String interval = text("SamplingInterval", "");
    rate = MICROSECONDS / Text.parse(interval);
    if (!(rate > 0 && rate < Limits.MAGNITUDE)) {
      throw Text.badField(file, "SamplingInterval", interval, "a number above 0");
    }
    long count = Text.whole(file, "NumberOfChannels", text("NumberOfChannels", ""), 1);
    resolutions = new double[Limits.check(file, "channels", count, Limits.CHANNELS)];
    if (entries.containsKey("ch" + (count + 1))) {
      throw Text.badField(file, "NumberOfChannels", "" + count, "the number of channels listed");
    }
    List<Channel> labelled = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      labelled.add(readChannel(c));
    }
    channels = ChannelChoice.distinct(labelled);
  }

  private void put(String section, String key, String value) {
    boolean place = section.equals(COORDINATES);
    if (place || SECTIONS.contains(section)) {
      entries.put(place ? COORDINATES + key : key, value);
      Limits.check(file, "entries", entries.size(), MOST_ENTRIES);
    }
  }

  private Channel readChannel(int index) {
    String key = "Ch" + (index + 1);
    String entry = entries.get("ch" + (index + 1));
    if (entry == null && entries.containsKey("ch1")) {
      throw Text.badField(file, key, "", "one of the " + resolutions.length + " channels");
    }
    String[] fields = text(key, "").split(",", 5);
    String resolution = Sections.field(fields, 2).trim();
    resolutions[index] = resolution.isEmpty() ? 1 : Text.parse(resolution);
    if (!(Math.abs(resolutions[index]) < Limits.MAGNITUDE / Float.MAX_VALUE)) {
      throw Text.badField(file, "the resolution of " + key, resolution, "a number");
    }
    String unit = Sections.field(fields, 3).trim();
    Channel channel = new Channel(Sections.field(fields, 0), unit.isEmpty() ? "µV" : unit);
    return position(text(COORDINATES + key, "").split(",", 4)).map(channel::at).orElse(channel);
  }

  /** From a radius, an angle down from the vertex and an angle from the right ear to the nose. */
  private static Optional<Position> position(String[] fields) {
    double radius = Text.parse(Sections.field(fields, 0).trim());
    double theta = Math.toRadians(Text.parse(Sections.field(fields, 1).trim()));
    double phi = Math.toRadians(Text.parse(Sections.field(fields, 2).trim()));
    double outward = radius * Math.sin(theta);
    return Position.of(outward * Math.cos(phi), outward * Math.sin(phi), radius * Math.cos(theta));
  }

  /** An entry's value, or a default if it is absent or empty. */
  String text(String key, String absent) {
    String value = entries.getOrDefault(key.toLowerCase(Locale.ROOT), "");
    return value.isEmpty() ? absent : value;
  }

  /** An entry that counts something; 0 if it is absent. */
  long count(String key) {
    return Text.whole(file, key, text(key, "0"), 0);
  }

  /** An entry that must be one of some words, in upper case; the first is the default. */
  String choice(String key, String... words) {
    String value = text(key, words[0]).toUpperCase(Locale.ROOT);
    if (!Arrays.asList(words).contains(value)) {
      throw Text.badField(file, key, value, String.join(" or ", words));
    }
    return value;
  }

  boolean isVectorized() {
    return choice("DataOrientation", "MULTIPLEXED", "VECTORIZED").equals("VECTORIZED");
  }

  /** The file that an entry names, or else the one that was renamed along with this header. */
  Path companion(String key, String role, Monitor monitor) throws IOException {
    String stem = Companions.stem(file);
    String name = text(key, "").replace("$b", stem);
    if (name.isEmpty()) {
      throw Text.badField(file, key, "", "the name of the " + role);
    }
    Optional<Path> named = Companions.find(file, name);
    if (named.isPresent()) {
      return named.get();
    }
    Path renamed =
        Companions.find(file, stem + "." + Companions.extension(name))
            .orElseThrow(() -> Companions.missing(file, name, role));
    monitor.warn(
        file + " names the " + role + " " + name + ", which is missing; " + renamed + " is used.");
    return renamed;
  }
}

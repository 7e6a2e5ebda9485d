package org.eventtemplates.io.xdf.internal;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.array.internal.Xml;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Position;

/** What a stream's header says, and how many samples and clock offsets the file has of it. */
final class XdfStream {
  private static final String CHANNEL = "/info/desc/channels/channel";

  final int id;
  final String name;
  final int width;

  /** The nominal rate; 0 for a stream of irregular samples. */
  final double rate;

  /** How its numbers are stored; null for a stream of texts. */
  final SampleType type;

  final ClockOffsets offsets = new ClockOffsets();
  int samples;

  private final Map<String, String> fields = new HashMap<>();
  private final List<Map<String, String>> described = new ArrayList<>();

  XdfStream(Path file, int id, String header) {
    this.id = id;
    try {
      parse(
          file,
          new Xml(
              new StringReader(
                  header.replaceAll("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]", "").trim())));
    } catch (XMLStreamException e) {
      throw Faults.damaged(file, "the header of its stream " + id + " is not XML");
    }
    name = field("name");
    width =
        Limits.check(
            file,
            "channels",
            Text.whole(file, "channel_count", field("channel_count"), 0),
            Limits.CHANNELS);
    // Some programs write the rate with their locale's decimal comma.
    rate = Text.parse(field("nominal_srate").replace(',', '.'));
    String format = field("channel_format");
    if (!(rate == 0 || rate > 1 / Limits.MAGNITUDE && rate < Limits.MAGNITUDE)
        || !format.matches("string|int(8|16|32|64)|float32|double64")) {
      throw Faults.damaged(
          file, "its stream " + Text.quote(name) + " has no rate or no known format");
    }
    type =
        format.equals("string")
            ? null
            : SampleType.valueOf(format.replace("double", "float").toUpperCase(Locale.ROOT));
  }

  private void parse(Path file, Xml xml) throws XMLStreamException {
    while (xml.next()) {
      String path = xml.path();
      if (path.equals(CHANNEL)) {
        described.add(new HashMap<>());
        Limits.check(file, "channels", described.size(), Limits.CHANNELS);
      } else if (path.matches(CHANNEL + "/(label|name|unit|type|location/[XYZ])")) {
        described.get(described.size() - 1).put(xml.name(), xml.text().trim());
      } else if (path.matches(
          "/info/(name|type|channel_count|nominal_srate|channel_format|desc/synchronization/can_drop_samples)")) {
        fields.put(xml.name(), xml.text().trim());
      }
    }
  }

  private String field(String key) {
    return fields.getOrDefault(key, "");
  }

  private String ofChannel(int channel, String key) {
    return channel < described.size() ? described.get(channel).getOrDefault(key, "") : "";
  }

  /**
   * Whether its samples are events: texts, numbers that are called markers, or lone whole numbers
   * at odd times.
   */
  boolean isMarkers() {
    return type == null
        || field("type").matches("(?i).*(marker|event|trigger).*")
        || rate == 0 && width == 1 && type != SampleType.FLOAT32 && type != SampleType.FLOAT64;
  }

  /** Whether its stamps are to be followed one by one, as a camera's are. */
  boolean isIrregular() {
    return rate == 0 || field("can_drop_samples").equalsIgnoreCase("true");
  }

  /** Whether a channel holds codes or counts, by its type or its label. */
  boolean isAuxiliary(int channel) {
    return ofChannel(channel, "type").matches("(?i)(marker|trigger|stim|event|counter)s?")
        || label(channel).matches("(?i)time_?stamps?|(sample ?|packet ?)?counter");
  }

  private String label(int channel) {
    return ofChannel(channel, ofChannel(channel, "label").isEmpty() ? "name" : "label");
  }

  /** The channels; those with no label are numbered from 0. */
  List<Channel> channels() {
    List<Channel> channels = new ArrayList<>();
    for (int c = 0; c < width; c++) {
      Channel channel =
          new Channel(label(c).isEmpty() ? Integer.toString(c) : label(c), ofChannel(c, "unit"));
      channels.add(
          Position.of(
                  Text.parse(ofChannel(c, "X")),
                  Text.parse(ofChannel(c, "Y")),
                  Text.parse(ofChannel(c, "Z")))
              .map(channel::at)
              .orElse(channel));
    }
    return ChannelChoice.distinct(channels);
  }
}

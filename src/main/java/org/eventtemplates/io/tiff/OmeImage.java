package org.eventtemplates.io.tiff;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.array.internal.Xml;
import org.eventtemplates.io.raw.Companions;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.FormatSettings;

/** One image of an OME description: its axes, their scales, and the files that hold its planes. */
final class OmeImage {
  /** The attributes of the Pixels element, each with the key that ImageJ has for it. */
  private static final String[][] KEYS = {
    {"SizeC", "channels"},
    {"SizeZ", "slices"},
    {"SizeT", "frames"},
    {"TimeIncrement", "finterval"},
    {"TimeIncrementUnit", "tunit"},
    {"PhysicalSizeX", "width"},
    {"PhysicalSizeY", "height"},
    {"PhysicalSizeZ", "spacing"},
    {"PhysicalSizeXUnit", "unit"},
    {"DimensionOrder", "order"}
  };

  private static final Pattern MARK = Pattern.compile("<(?:\\w{1,20}:)?(?:Pixels|BinaryOnly)\\s");

  final String name;

  /** What the Pixels element says, under ImageJ's keys. */
  final Properties keys = new Properties();

  private final Path file;
  private final List<Stretch> stretches = new ArrayList<>();

  /** The seconds at which each frame's first plane was taken. */
  private final SortedMap<Integer, Double> times = new TreeMap<>();

  /** A TiffData element: planes that follow one another in one file. */
  private static final class Stretch {
    /** Null for the file that was opened. */
    String fileName;

    int[] first;
    int directory;
    int count;
  }

  private OmeImage(Path file, String name, Xml pixels) {
    this.file = file;
    this.name = name;
    for (String[] key : KEYS) {
      Optional.ofNullable(pixels.attribute(key[0], null)).ifPresent(v -> keys.put(key[1], v));
    }
    keys.put("order", keys.getProperty("order", "CZT").replaceFirst("^XY", ""));
    if (keys.containsKey("width")) {
      keys.putIfAbsent("unit", "µm");
    }
  }

  /** The images that a description lists, or the file of metadata that it names; often none. */
  static List<OmeImage> all(Path file, String text, List<Path> opened) throws IOException {
    return MARK.matcher(text).find() ? read(file, text, null, opened) : Collections.emptyList();
  }

  /** {@code ownId} is the UUID of the file that was opened, if the text comes from another. */
  private static List<OmeImage> read(Path file, String text, String ownId, List<Path> opened)
      throws IOException {
    List<OmeImage> images = new ArrayList<>();
    String id = ownId;
    String name = "";
    try {
      for (Xml xml = new Xml(new StringReader(text.substring(Math.max(0, text.indexOf('<')))));
          xml.next(); ) {
        id = id == null ? xml.attribute("UUID", "") : id;
        if (xml.name().equals("BinaryOnly") && ownId == null) {
          Path other =
              Companions.require(file, xml.attribute("MetadataFile", ""), "OME metadata file");
          opened.add(other);
          images = read(file, metadata(other), id, opened);
          break;
        } else if (xml.name().equals("Image")) {
          name = xml.attribute("Name", "");
        } else if (xml.name().equals("Pixels")) {
          images.add(new OmeImage(file, name, xml));
          images.get(images.size() - 1).readPlanes(xml, id);
        }
      }
    } catch (XMLStreamException e) {
      // Annotations after the images are often cut short, and are not needed.
      if (images.isEmpty()) {
        throw Interleave.unknown(file, "its OME description is not valid XML");
      }
    }
    if (images.isEmpty()) {
      throw Interleave.unknown(file, "its OME metadata describe no image");
    }
    return images;
  }

  private static String metadata(Path other) throws IOException {
    if (Companions.extension(other.toString()).matches("ome|xml")) {
      return Text.read(other, Limits.MARKER_BYTES, ReadOptions.DEFAULT);
    }
    return TiffFile.description(other);
  }

  private void readPlanes(Xml xml, String ownId) throws XMLStreamException {
    for (int depth = xml.depth(); xml.nextWithin(depth); ) {
      if (xml.name().equals("TiffData")) {
        Stretch stretch = new Stretch();
        stretch.first =
            new int[] {index(xml, "FirstC", 0), index(xml, "FirstZ", 0), index(xml, "FirstT", 0)};
        stretch.directory = index(xml, "IFD", 0);
        int all = xml.attribute("IFD", null) == null ? Integer.MAX_VALUE : 1;
        stretch.count = index(xml, "PlaneCount", index(xml, "NumPlanes", all));
        stretches.add(stretch);
      } else if (xml.name().equals("UUID") && !stretches.isEmpty()) {
        String fileName = xml.attribute("FileName", null);
        String id = xml.text().trim();
        // A file keeps its UUID when it is renamed.
        boolean own = id.equals(ownId) && !id.isEmpty() || fileName == null && ownId.isEmpty();
        stretches.get(stretches.size() - 1).fileName =
            own ? null : fileName == null ? id : fileName;
      } else if (xml.name().equals("Plane") && index(xml, "TheC", 0) + index(xml, "TheZ", 0) == 0) {
        double perSecond =
            FrameIntervals.rate(1, xml.attribute("DeltaTUnit", "s")).orElse(Double.NaN);
        times.put(index(xml, "TheT", 0), Text.parse(xml.attribute("DeltaT", "")) / perSecond);
      }
    }
  }

  private int index(Xml xml, String attribute, int absent) {
    String text = xml.attribute(attribute, null);
    return text == null
        ? absent
        : Limits.check(file, "planes", Text.whole(file, attribute, text, 0), Stack.MOST_PLANES);
  }

  /** Whether the description says where each plane is. If not, they follow one another. */
  boolean listsPlanes() {
    return !stretches.isEmpty();
  }

  /** The files that hold the planes, by the names in the description. */
  Map<String, Path> files() throws IOException {
    Map<String, Path> files = new LinkedHashMap<>();
    boolean alone = stretches.stream().map(stretch -> stretch.fileName).distinct().count() == 1;
    for (Stretch stretch : stretches) {
      String named = stretch.fileName;
      if (!files.containsKey(named)) {
        Optional<Path> found = named == null ? Optional.of(file) : Companions.find(file, named);
        if (!found.isPresent() && !alone) {
          throw new InputException(
              Companions.missing(file, named, "fellow in a multi-file OME data set").getMessage()
                  + " To read this file alone, state its axes with "
                  + FormatSettings.INTERLEAVE
                  + ".");
        }
        files.put(named, found.orElse(file));
      }
    }
    return files;
  }

  /**
   * Where each plane lies, counted through the stacks of {@link #files} in turn; -1 if it is in
   * none.
   */
  int[] places(Interleave axes, int frames, List<Stack> stacks) throws IOException {
    long all = axes.planesInFrame() * frames;
    int[] places = new int[Limits.check(file, "planes", all, Stack.MOST_PLANES)];
    Arrays.fill(places, -1);
    Map<String, int[]> ranges = new HashMap<>();
    int start = 0;
    for (String fileName : files().keySet()) {
      int planes = stacks.get(ranges.size()).planes;
      ranges.put(fileName, new int[] {start, planes});
      start += planes;
    }
    long listed = 0;
    for (Stretch stretch : stretches) {
      int[] at = stretch.first;
      int[] range = ranges.get(stretch.fileName);
      int count = Math.min(stretch.count, range[1] - stretch.directory);
      Limits.check(file, "planes", listed += Math.max(0, count), Stack.MOST_PLANES);
      if (at[0] >= axes.colours || at[1] >= axes.slices || at[2] >= frames) {
        throw Faults.damaged(file, "its OME description lists a plane outside its image");
      }
      int first = axes.plane(at[0], at[1], at[2], frames);
      for (int i = 0; i < Math.min(count, places.length - first); i++) {
        places[first + i] = range[0] + stretch.directory + i;
      }
    }
    return places;
  }

  /** The rate that the planes' own times give, if every frame has one and they are even. */
  OptionalDouble rateOfPlanes() {
    if (times.size() < 2 || times.lastKey() != times.size() - 1) {
      return OptionalDouble.empty();
    }
    double start = times.get(0);
    double step = (times.get(times.lastKey()) - start) / times.lastKey();
    boolean even =
        times.entrySet().stream()
            .allMatch(time -> Math.abs(time.getValue() - start - time.getKey() * step) < step / 2);
    return even ? FrameIntervals.rate(step, "s") : OptionalDouble.empty();
  }
}

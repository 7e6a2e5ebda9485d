package org.eventtemplates.io.tiff;

import java.io.IOException;
import java.io.StringReader;
import java.util.OptionalDouble;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;

/** What ImageJ or OME says in a stack's first description about its axes and their scales. */
final class Description {
  private static final Pattern OME_PIXELS = Pattern.compile("<(?:\\w{1,20}:)?Pixels\\s([^<>]*)>");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\b(\\w{1,40})\\s?=\\s?[\"']([^\"']{0,200})[\"']");
  private static final Pattern ARRAY_SHAPE =
      Pattern.compile("\\{\"shape\": ?\\[([\\d, ]{1,200})\\]");
  private static final Pattern SCAN_IMAGE =
      Pattern.compile("channelSave = \\[\\d+[; ]\\d|FastZ\\.enable = (true|1)");
  private static final int MOST_LINES = 10_000;

  /** ImageJ's own keys; those of OME are translated. */
  private final Properties keys = new Properties();

  private final TiffFile file;
  private final double[] resolution;
  private final boolean byImageJ;
  private String order = "CZT";

  Description(TiffFile file, Directory first) throws IOException {
    this.file = file;
    String text = first.text(Directory.DESCRIPTION);
    this.byImageJ = text.startsWith("ImageJ") || text.startsWith("SCIFIO");
    this.resolution =
        new double[] {first.ratio(Directory.X_RESOLUTION), first.ratio(Directory.Y_RESOLUTION)};
    Matcher ome = OME_PIXELS.matcher(text);
    if (byImageJ) {
      readImageJ(text);
    } else if (ome.find()) {
      readOme(ome.group(1));
      if (ome.find()) {
        throw file.unsupported("it holds several OME series");
      }
    } else {
      refuseUnnamedAxes(text, first.text(Directory.SOFTWARE));
    }
    if (first.number(Directory.RESOLUTION_UNIT, 2) == 3
        && !keys.containsKey("width")
        && text("unit", "um").equals("um")) {
      keys.setProperty("unit", "µm");
      resolution[0] /= 1e4;
      resolution[1] /= 1e4;
    }
  }

  private void readImageJ(String text) throws IOException {
    try {
      if (text.chars().filter(c -> c == '\n' || c == '\r').count() > MOST_LINES) {
        throw file.damaged("its description is far longer than ImageJ writes it");
      }
      keys.load(new StringReader(text));
    } catch (IllegalArgumentException e) {
      throw file.damaged("its description has a broken escape");
    }
  }

  private void readOme(String attributes) {
    String[][] names = {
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
    for (Matcher found = ATTRIBUTE.matcher(attributes); found.find(); ) {
      for (String[] name : names) {
        if (name[0].equals(found.group(1))) {
          keys.setProperty(name[1], found.group(2));
        }
      }
    }
    if (keys.containsKey("width")) {
      keys.putIfAbsent("unit", "µm");
    }
    order = text("order", "XYCZT").replaceFirst("^XY", "");
    if (!order.matches("CZT|CTZ|ZCT|ZTC|TCZ|TZC")) {
      throw file.damaged("its OME dimension order is " + Text.quote(order));
    }
  }

  /** Reading interleaved channels or slices as frames would give wrong templates in silence. */
  private void refuseUnnamedAxes(String description, String software) {
    Matcher shape = ARRAY_SHAPE.matcher(description);
    boolean deep =
        shape.lookingAt()
            && Pattern.compile(",")
                    .splitAsStream(shape.group(1))
                    .filter(size -> !size.trim().equals("1"))
                    .count()
                > 3;
    if (deep || SCAN_IMAGE.matcher(description).find() || SCAN_IMAGE.matcher(software).find()) {
      throw new InputException(
          file.path
              + ": it interleaves channels or slices in a way that is not read. Open it in"
              + " Fiji, set its axes with Image > Hyperstacks > Stack to Hyperstack, and save it as TIFF.");
    }
  }

  /** Whether ImageJ wrote the file, and so put all planes in one piece. */
  boolean isByImageJ() {
    return byImageJ;
  }

  /** The axes C, Z and T, the one that changes fastest first. */
  String order() {
    return order;
  }

  String text(String key, String absent) {
    return keys.getProperty(key, absent);
  }

  double number(String key, double absent) {
    return keys.containsKey(key)
        ? Text.number(file.path, key, keys.getProperty(key).trim())
        : absent;
  }

  /** The size of an axis, or the number of images; 1 if it is not given. */
  int count(String key) {
    double count = number(key, 1);
    if (!(count >= 1 && count <= Integer.MAX_VALUE && count == Math.rint(count))) {
      throw file.damaged("its description gives " + key + "=" + Text.quote(text(key, "")));
    }
    return (int) count;
  }

  /** The rate of the frame interval. ImageJ's "fps" is only the speed of the animation. */
  OptionalDouble rate() {
    return FrameIntervals.rate(number("finterval", 0), text("tunit", "s"));
  }

  Grid calibrated(Grid grid) {
    String unit = text("unit", "").trim();
    double width = number("width", 1 / resolution[0]);
    double height = number("height", 1 / resolution[1]);
    double depth = Math.abs(number("spacing", 1));
    if (unit.isEmpty() || !(width > 0 && Double.isFinite(width))) {
      return grid;
    }
    return grid.calibrated(
        width, height > 0 && Double.isFinite(height) ? height : width, depth > 0 ? depth : 1, unit);
  }
}

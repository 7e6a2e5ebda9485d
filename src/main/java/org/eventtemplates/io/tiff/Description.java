package org.eventtemplates.io.tiff;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Grid;

/** What a stack's first description says about its axes and their scales, in ImageJ's keys. */
final class Description {
  private static final Pattern ARRAY_SHAPE =
      Pattern.compile("\\{.{0,200}?\"shape\": ?\\[([\\d, ]{1,200})\\]");
  private static final Pattern ARRAY_AXES = Pattern.compile("\"axes\": ?\"([A-Z]{1,12})\"");
  private static final int MOST_LINES = 10_000;

  /** The text as it stands, and that of the Software tag. */
  final String whole;

  final String software;

  private final Properties keys = new Properties();
  private final Path file;
  private final double[] resolution;
  private final boolean inCentimetres;

  /** {@code wanted} is false for the further files of a data set, whose texts are not kept. */
  Description(TiffFile tiff, Directory first, boolean wanted) throws IOException {
    file = tiff.path;
    whole = wanted ? first.text(Directory.DESCRIPTION) : "";
    software = wanted ? first.text(Directory.SOFTWARE) : "";
    resolution =
        new double[] {first.ratio(Directory.X_RESOLUTION), first.ratio(Directory.Y_RESOLUTION)};
    inCentimetres = first.number(Directory.RESOLUTION_UNIT, 2) == 3;
    if (isByImageJ()) {
      readImageJ();
    }
  }

  private void readImageJ() throws IOException {
    try {
      if (whole.chars().filter(c -> c == '\n' || c == '\r').count() > MOST_LINES) {
        throw Faults.damaged(file, "its description is far longer than ImageJ writes it");
      }
      keys.load(new StringReader(whole));
    } catch (IllegalArgumentException e) {
      throw Faults.damaged(file, "its description has a broken escape");
    }
  }

  /** Takes the keys of the image that is read. */
  void adopt(OmeImage image) {
    keys.putAll(image.keys);
  }

  /** Whether ImageJ wrote the file, and so put all planes in one piece. */
  boolean isByImageJ() {
    return whole.startsWith("ImageJ") || whole.startsWith("SCIFIO");
  }

  /** The axes as ImageJ or OME label them. */
  Interleave labelledAxes() {
    String order = text("order", "CZT").trim().toUpperCase(Locale.ROOT).replaceFirst("^XY", "");
    if (!order.matches("CZT|CTZ|ZCT|ZTC|TCZ|TZC")) {
      throw Faults.damaged(file, "its order of dimensions is " + Text.quote(order));
    }
    return new Interleave(order, count("channels"), count("slices"), count("frames"));
  }

  /** The axes of an array that tifffile saved with more of them than time, y and x. */
  Optional<Interleave> arrayAxes() {
    Matcher shape = ARRAY_SHAPE.matcher(whole);
    String[] sizes = shape.lookingAt() ? shape.group(1).split(",") : new String[0];
    int[] deep = IntStream.range(0, sizes.length).filter(i -> Text.parse(sizes[i]) > 1).toArray();
    if (deep.length <= 3) {
      return Optional.empty();
    }
    Matcher axes = ARRAY_AXES.matcher(whole);
    String letters = axes.find() && axes.group(1).length() == sizes.length ? axes.group(1) : "";
    StringBuilder order = new StringBuilder();
    int[] counts = {1, 1, 1};
    for (int i = deep.length - 3; i >= 0; i--) {
      String letter = letters.isEmpty() ? "?" : letters.substring(deep[i], deep[i] + 1);
      if (!"CZT".contains(letter) || order.indexOf(letter) >= 0) {
        throw Interleave.unknown(
            file, "it is an array of shape [" + shape.group(1) + "] whose axes are not named");
      }
      order.append(letter);
      counts["CZT".indexOf(letter)] = (int) Text.parse(sizes[deep[i]]);
    }
    return Optional.of(
        new Interleave(Interleave.completed(order.toString()), counts[0], counts[1], counts[2]));
  }

  String text(String key, String absent) {
    return keys.getProperty(key, absent);
  }

  double number(String key, double absent) {
    return keys.containsKey(key) ? Text.number(file, key, keys.getProperty(key).trim()) : absent;
  }

  /** The size of an axis, or the number of images; 1 if it is not given. */
  int count(String key) {
    double count = number(key, 1);
    if (!(count >= 1 && count <= Integer.MAX_VALUE && count == Math.rint(count))) {
      throw Faults.damaged(file, "its description gives " + key + "=" + Text.quote(text(key, "")));
    }
    return (int) count;
  }

  /** The rate of the frame interval. ImageJ's "fps" is only the speed of the animation. */
  OptionalDouble rate() {
    return FrameIntervals.rate(number("finterval", 0), text("tunit", "s"));
  }

  Grid calibrated(Grid grid) {
    boolean metric = inCentimetres && !keys.containsKey("width") && text("unit", "um").equals("um");
    String unit = metric ? "µm" : text("unit", "").trim();
    double width = number("width", 1 / (resolution[0] / (metric ? 1e4 : 1)));
    double height = number("height", 1 / (resolution[1] / (metric ? 1e4 : 1)));
    double depth = Math.abs(number("spacing", 1));
    if (unit.isEmpty() || !(width > 0 && Double.isFinite(width))) {
      return grid;
    }
    return grid.calibrated(
        width, height > 0 && Double.isFinite(height) ? height : width, depth > 0 ? depth : 1, unit);
  }
}

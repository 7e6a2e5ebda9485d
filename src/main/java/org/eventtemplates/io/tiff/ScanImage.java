package org.eventtemplates.io.tiff;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.io.raw.Text;

/**
 * The settings that ScanImage writes into a stack: versions 3 to 2015 in each description, and
 * later ones in the Software tag, as lines or as JSON. Channels change fastest, then slices.
 */
final class ScanImage {
  private static final Pattern PREFIX =
      Pattern.compile("^(?:scanimage\\.)?SI\\d?\\.|^state\\.(?=acq\\.)");
  private static final Pattern FRAME_NUMBER =
      Pattern.compile("(frameNumberAcquisition|frameNumbers|Frame Number)\"? *[=:] *(\\d{1,9})");
  private static final int MOST_SETTINGS = 100_000;

  private final Stack stack;
  private final Map<String, String> settings = new HashMap<>();

  private ScanImage(Stack stack) {
    this.stack = stack;
  }

  /** The settings of a stack; empty if ScanImage did not write it. */
  static Optional<ScanImage> of(Stack stack) {
    ScanImage found = new ScanImage(stack);
    for (String text : Arrays.asList(stack.description.whole, stack.description.software)) {
      if (text.trim().startsWith("{")) {
        found.readJson(text);
      } else {
        for (String line : text.split("[\r\n]+", MOST_SETTINGS)) {
          String[] sides = line.split("=", 2);
          found.add(sides[0].trim(), sides[sides.length - 1]);
        }
      }
    }
    return found.settings.isEmpty() ? Optional.empty() : Optional.of(found);
  }

  private void add(String key, String value) {
    Matcher prefix = PREFIX.matcher(key);
    if (prefix.find()) {
      settings.put(key.substring(prefix.end()), value.replace('\'', ' ').trim());
    }
  }

  private void readJson(String text) {
    try {
      addAll("", JsonParser.parseString(text), 0);
    } catch (JsonParseException notSettings) {
      settings.clear();
    }
  }

  private void addAll(String key, JsonElement value, int depth) {
    if (value.isJsonObject() && depth < 3) {
      for (Map.Entry<String, JsonElement> member : value.getAsJsonObject().entrySet()) {
        addAll(key + (depth == 0 ? "" : ".") + member.getKey(), member.getValue(), depth + 1);
      }
    } else {
      add(key, value.toString().replace("\"", "").replace("_Inf_", "Inf"));
    }
  }

  /** The first of some settings that the file has; empty if it has none. */
  private String text(String... keys) {
    return Arrays.stream(keys).map(settings::get).filter(Objects::nonNull).findFirst().orElse("");
  }

  private boolean isOn(String... keys) {
    return text(keys).matches("true|1");
  }

  /** The first of some settings that is a count, which ScanImage gives as Inf for no end. */
  private int count(int absent, String... keys) {
    for (String key : keys) {
      double count = text(key).equals("Inf") ? Integer.MAX_VALUE : Text.parse(text(key));
      if (count >= 1) {
        return (int) count;
      }
    }
    return absent;
  }

  private int colours() {
    String saved = text("hChannels.channelSave", "channelsSave");
    long listed = Pattern.compile("\\D+").splitAsStream(saved).filter(n -> !n.isEmpty()).count();
    long flagged = IntStream.rangeClosed(1, 4).filter(c -> isOn("acq.savingChannel" + c)).count();
    return listed > 0
        ? (int) listed
        : count((int) Math.max(1, flagged), "acq.numberOfChannelsSave");
  }

  /** From 2019 on, one switch and a mode stand for both kinds of stack. */
  private boolean isSwitchedOff() {
    return !text("hStackManager.enable").isEmpty() && !isOn("hStackManager.enable");
  }

  private boolean isFast() {
    String mode = text("hStackManager.stackMode");
    return !isSwitchedOff()
        && (mode.isEmpty() ? isOn("hFastZ.enable", "fastZEnable") : mode.equals("fast"));
  }

  private int slices() {
    return isSwitchedOff()
        ? 1
        : count(
            1,
            "hStackManager.actualNumSlices",
            "hStackManager.numSlices",
            "stackNumSlices",
            "acq.numberOfZSlices");
  }

  /** The frames that are averaged into one saved plane. */
  private int averaged() {
    int all = isOn("acq.averaging") ? count(1, "acq.numberOfFrames") : 1;
    return count(
        all,
        "hScan2D.logAverageFactor",
        "acqNumAveragedFrames",
        "loggingAverageFactor",
        "acq.numAvgFramesSave");
  }

  /** The planes that are saved at one depth before the next. Old fast stacks have only one. */
  private int repeats() {
    if (slices() == 1 || isFast() && text("hStackManager.stackMode").isEmpty()) {
      return 1;
    }
    int frames = count(1, "hStackManager.framesPerSlice", "acqNumFrames", "acq.numberOfFrames");
    return Math.max(1, frames / averaged());
  }

  private int flyback() {
    if (!isFast()) {
      return 0;
    }
    int all = count(0, "hStackManager.numFramesPerVolumeWithFlyback", "hFastZ.numFramesPerVolume");
    if (all > 0) {
      return Math.max(0, all / averaged() - slices());
    }
    String[] switches = {"hFastZ.discardFlybackFrames", "fastZDiscardFlybackFrames"};
    String[] counts = {"hFastZ.numDiscardFlybackFrames", "fastZNumDiscardFrames"};
    boolean discards = text(switches).isEmpty() || isOn(switches);
    return discards ? count(text(counts).isEmpty() && isOn(switches) ? 1 : 0, counts) : 0;
  }

  /** Whether the file is one depth's frames followed by the next one's. */
  private boolean isDepthByDepth() {
    return repeats() > 1 && stack.planes / colours() > repeats();
  }

  /** The depths, if each was filmed after the other and so is a recording of its own. */
  List<String> series() {
    int filmed = isDepthByDepth() ? (stack.planes / colours() - 1) / repeats() + 1 : 0;
    return IntStream.rangeClosed(1, filmed > slices() ? 0 : filmed)
        .mapToObj(slice -> "slice " + slice)
        .collect(Collectors.toList());
  }

  /** The order of the planes; {@code series} is an index into {@link #series}, if it has any. */
  Interleave interleave(int series) throws IOException {
    int colours = colours();
    int first = frameNumber(0);
    if (colours > 1 && colours <= stack.planes && frameNumber(colours - 1) != first) {
      throw Interleave.unknown(
          stack.path, "its settings list " + colours + " channels, which its frames do not have");
    }
    if (isDepthByDepth() && series().isEmpty()) {
      throw Interleave.unknown(
          stack.path,
          "it has " + repeats() + " frames at each depth in turn, so time runs unevenly in each");
    }
    if (repeats() > 1) {
      int before = isDepthByDepth() ? series * repeats() : 0;
      int frames = Math.min(repeats(), stack.planes / colours - before);
      return new Interleave("CZT", colours, 1, frames).withFlyback(0, before * colours);
    }
    // A long acquisition is split into files at any frame, so a file may start inside a volume.
    long perVolume = (long) slices() + flyback();
    long late = Math.floorMod(-(Math.max(0L, first - 1) / averaged()), perVolume);
    return new Interleave("CZT", colours, slices(), 0)
        .withFlyback(flyback(), (int) Math.min(stack.planes, late * colours));
  }

  /** The number from 1 of the frame that a plane belongs to; 1 if it is not given. */
  private int frameNumber(int plane) throws IOException {
    int number = 1;
    for (Matcher found = FRAME_NUMBER.matcher(stack.descriptionOf(plane)); found.find(); ) {
      number = Integer.parseInt(found.group(2));
    }
    return number;
  }

  /** The frames or volumes per second. A motor's time between slices is not recorded. */
  OptionalDouble rate() {
    double scans = Text.parse(text("hRoiManager.scanFrameRate", "scanFrameRate", "acq.frameRate"));
    if (!(scans > 0)) {
      scans = 1 / Text.parse(text("hRoiManager.scanFramePeriod", "scanFramePeriod"));
    }
    double rate = scans / averaged();
    if (repeats() == 1 && slices() + flyback() > 1) {
      double volumes = Text.parse(text("hRoiManager.scanVolumeRate"));
      rate = !isFast() ? 0 : volumes > 0 ? volumes : rate / (slices() + flyback());
    }
    return FrameIntervals.rate(1 / rate, "s");
  }
}

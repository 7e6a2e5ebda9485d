package org.eventtemplates.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.testing.SharedData;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Public recordings against the values that MNE-Python and wfdb-python read from them. */
class PublicFilesTest {
  /** The other readers list these as events; here they are the boundaries of runs. */
  private static final List<String> BOUNDARIES = Arrays.asList("New Segment/", "boundary");

  @TestFactory
  Stream<DynamicTest> everyCaseMatches() throws IOException {
    JsonObject cases;
    try (Reader in = Files.newBufferedReader(SharedData.file("formats/expected.json"))) {
      cases = JsonParser.parseReader(in).getAsJsonObject();
    }
    return cases.keySet().stream()
        .filter(name -> cases.getAsJsonObject(name).has("n_samples"))
        .map(
            name ->
                dynamicTest(
                    name,
                    () -> check(SharedData.file("formats/" + name), cases.getAsJsonObject(name))));
  }

  @Test
  void compressedWfdbIsRecognised() {
    Path file = SharedData.file("formats/wfdb/flacformats.hea");
    String message =
        assertThrows(InputException.class, () -> read(file, ReadOptions.DEFAULT)).getMessage();
    assertTrue(message.contains("FLAC") && message.contains("Export"), message);
  }

  private static void check(Path file, JsonObject expected) {
    Summary summary = Recordings.summary(file, ReadOptions.DEFAULT, Monitor.SILENT);
    assertEquals(number(expected.get("rate")), summary.rate(), 1e-6, file + " rate");
    assertEquals(expected.get("n_samples").getAsInt(), summary.samples());
    JsonArray names = expected.getAsJsonArray("channels");
    assertEquals(names.size(), summary.channels().size());
    for (int c = 0; c < names.size(); c++) {
      String name = summary.channels().get(c).channel().name();
      assertEquals(names.get(c).getAsString(), name.replaceFirst("(?<=Ref)-2$", ""));
      String unit = expected.getAsJsonArray("units").get(c).getAsString();
      // MNE rewrites the units that it knows, and drops those that it does not.
      assertTrue(
          unit.equals("n/a")
              || unit.replace('µ', 'u')
                  .equals(summary.channels().get(c).channel().unit().replace('µ', 'u')),
          file + " " + name + " " + unit);
    }
    JsonArray stats = expected.getAsJsonArray("stats");
    for (int c = 0; c < stats.size(); c++) {
      checkChannel(stats.get(c).getAsJsonObject(), summary.channels().get(c));
    }
    Map<String, Integer> counts = counts(expected.getAsJsonObject("events"));
    counts.putAll(counts(expected.getAsJsonObject("trigger_events")));
    assertEquals(counts, summary.events(), file.toString());
    if (names.size() > 0) {
      checkSamples(file, expected, summary);
      assertEquals(counts, Recordings.contents(file, ReadOptions.DEFAULT).events());
    }
  }

  private static void checkSamples(Path file, JsonObject expected, Summary summary) {
    Recording recording = read(file, ReadOptions.DEFAULT);
    boolean severalRates = expected.has("stats_native_rate");
    JsonArray stats = expected.getAsJsonArray(severalRates ? "stats_native_rate" : "stats");
    for (int c = 0; c < stats.size(); c++) {
      String name = summary.channels().get(c).channel().name();
      Recording alone =
          read(file, ReadOptions.DEFAULT.withChannels(Collections.singletonList(name)));
      JsonObject stat = stats.get(c).getAsJsonObject();
      checkChannel(stat, ChannelSummary.of(alone, 0));
      double[] values = alone.signal().copy(0);
      JsonArray first = stat.getAsJsonArray("first3");
      for (int t = 0; t < first.size(); t++) {
        assertEquals(number(first.get(t)), values[t], tolerance(stat), file + " " + name);
      }
    }
    checkEvents(expected.getAsJsonObject("events"), recording);
    checkEvents(expected.getAsJsonObject("trigger_events"), recording);
    if (expected.has("events_sqrs")) {
      Recording other = read(file, ReadOptions.DEFAULT.withAnnotator("sqrs"));
      assertEquals(counts(expected.getAsJsonObject("events_sqrs")), other.events().counts());
      checkEvents(expected.getAsJsonObject("events_sqrs"), other);
    }
  }

  private static void checkChannel(JsonObject stat, ChannelSummary channel) {
    String name = channel.channel().name();
    assertEquals(number(stat.get("rate")), channel.rate(), 1e-6, name);
    assertEquals(stat.get("n_samples").getAsInt(), channel.samples(), name);
    assertEquals(stat.get("n_nan").getAsInt(), channel.missing(), name);
    assertEquals(number(stat.get("mean")), channel.mean(), tolerance(stat), name);
    assertEquals(number(stat.get("sd")), channel.sd(), tolerance(stat), name);
  }

  private static double tolerance(JsonObject stat) {
    return 1e-7 * (Math.abs(number(stat.get("mean"))) + number(stat.get("sd")));
  }

  private static void checkEvents(JsonObject expected, Recording recording) {
    if (expected == null) {
      return;
    }
    JsonElement ticks = expected.get("annotation_rate");
    double scale = ticks == null ? 1 : recording.rate() / ticks.getAsDouble();
    Events events = recording.events();
    for (JsonElement element : expected.getAsJsonArray("first5")) {
      String type = element.getAsJsonObject().get("label").getAsString();
      int sample = (int) Math.rint(element.getAsJsonObject().get("sample").getAsInt() * scale);
      assertTrue(
          BOUNDARIES.contains(type)
              ? recording.runs().start(recording.runs().indexOf(sample)) == sample
              : IntStream.range(0, events.size())
                  .anyMatch(i -> events.sample(i) == sample && events.type(i).equals(type)),
          type + " at " + sample);
    }
  }

  private static Map<String, Integer> counts(JsonObject events) {
    Map<String, Integer> counts = new TreeMap<>();
    if (events != null) {
      events.getAsJsonObject("counts").asMap().forEach((k, n) -> counts.put(k, n.getAsInt()));
    }
    counts.keySet().removeAll(BOUNDARIES);
    return counts;
  }

  private static double number(JsonElement value) {
    return value.isJsonNull() ? Double.NaN : value.getAsDouble();
  }

  private static Recording read(Path file, ReadOptions options) {
    return Recordings.read(file, options, Monitor.SILENT);
  }
}

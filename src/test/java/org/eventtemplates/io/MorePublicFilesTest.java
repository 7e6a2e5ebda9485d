package org.eventtemplates.io;

import static org.eventtemplates.io.fixtures.Reading.assertHas;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eventtemplates.io.fixtures.Reading;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.testing.SharedData;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Public files against the values of MNE-Python, NiBabel, h5py, pyxdf, SciPy and NumPy. */
class MorePublicFilesTest {
  private static Path file(String name) {
    return SharedData.file("more-formats/" + name);
  }

  @TestFactory
  Stream<DynamicTest> everyFileMatches() throws IOException {
    try (Reader in = Files.newBufferedReader(file("expected.json"))) {
      JsonObject all = JsonParser.parseReader(in).getAsJsonObject();
      return all.keySet().stream()
          .filter(name -> name.matches("(fif|nwb|xdf|suite2p)/.*|nifti/(functional|example_).*"))
          .map(name -> DynamicTest.dynamicTest(name, () -> check(name, all.getAsJsonObject(name))));
    }
  }

  private static void check(String name, JsonObject expected) {
    if (expected.has("series")) {
      expected.getAsJsonObject("series").entrySet().stream()
          .limit(4)
          .forEach(
              series -> {
                JsonObject own = series.getValue().getAsJsonObject();
                double gain =
                    own.get("conversion").getAsDouble()
                        * (own.has("channel_conversion")
                            ? own.getAsJsonArray("channel_conversion").get(0).getAsDouble()
                            : 1);
                compare(summary(name, "series", series.getKey()), own, gain);
              });
    } else if (expected.has("streams")) {
      for (JsonElement stream : expected.getAsJsonArray("streams")) {
        if (stream.getAsJsonObject().has("stats")) {
          compare(summary(name), stream.getAsJsonObject(), 1);
        }
      }
    } else if (name.startsWith("nifti")) {
      assertEquals(
          expected.get("mean").getAsDouble(),
          summary(name).channels().stream().mapToDouble(ChannelSummary::mean).average().orElse(0),
          1e-4);
    } else if (expected.has("stats")) {
      compare(name.startsWith("suite2p") ? summary(name, "rate", "1") : summary(name), expected, 1);
    } else {
      JsonObject counts = expected.getAsJsonObject("events").getAsJsonObject("counts");
      // A change to 0 is no event.
      counts.remove("0");
      assertEquals(counts, new Gson().toJsonTree(summary(name).events()));
    }
  }

  private static Summary summary(String name, String... settings) {
    return Recordings.summary(file(name), Reading.settings(settings), Monitor.SILENT);
  }

  private static void compare(Summary summary, JsonObject expected, double gain) {
    assertEquals(expected.get("n_samples").getAsInt(), summary.samples());
    JsonObject first = expected.getAsJsonArray("stats").get(0).getAsJsonObject();
    if (!first.get("mean").isJsonNull()) {
      double sd = gain * first.get("sd").getAsDouble();
      double mean = gain * first.get("mean").getAsDouble();
      assertEquals(mean, summary.channels().get(0).mean(), 1e-6 * (sd + Math.abs(mean)));
      assertEquals(sd, summary.channels().get(0).sd(), 1e-6 * sd);
    }
  }

  @Test
  void markersLieWherePyxdfPutsThem() {
    assertTrue(new Reading(file("xdf/clock_resets.xdf")).events().startsWith("XXX@270 Test@530 "));
    assertHas(
        new Reading(file("xdf/sub-P001_ses-S001_task-P300Checkboard_run-001_eeg.xdf")).events(),
        "ping@23 ",
        "Trial Started@1861 ");
  }

  @Test
  void ledalabsFileHasItsRateAndEvents() {
    Summary summary = summary("mat/EDA1_long_100Hz.mat");
    assertEquals(100, summary.rate());
    assertEquals(101_908.0992, summary.channels().get(0).mean(), 1e-3);
    assertEquals(4, summary.events().size());
  }

  @Test
  void noiseOnAnalogStimulusLinesIsNoEvent() {
    assertEquals("", new Reading(file("fif/neuromag122_test_file-raw.fif")).events());
  }
}

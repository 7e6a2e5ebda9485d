package org.eventtemplates.io.xdf.internal;

import static org.eventtemplates.io.fixtures.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Random;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.fixtures.Reading;
import org.eventtemplates.io.fixtures.XdfWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XdfReaderTest {
  @TempDir Path folder;

  private static XdfWriter streams() {
    return new XdfWriter()
        .stream(1, "amp", "EEG", 200, "int16").stream(2, "cues", "Markers", 0, "string");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.xdf", "a.xdfz"})
  void markersOfAnotherComputerLandOnTheirSamples(String name) throws IOException {
    Reading reading = new Reading(XdfWriter.small().write(folder.resolve(name)));
    assertEquals("Cz", reading.recording.channels().get(1).name());
    assertEquals(-29, reading.values(1)[29]);
    assertEquals("go@5 仰卧@20", reading.events());
    assertEquals(Collections.emptyList(), reading.warnings);
  }

  @Test
  void jitterDriftAndALateOffsetDoNotMoveMarkers() throws IOException {
    Random random = new Random(1);
    // The amplifier is 0.05 % slow, and sends blocks of 20 samples with up to 40 ms of jitter.
    XdfWriter out =
        streams()
            .samples(
                1,
                0,
                20_000,
                i ->
                    i % 20 > 0 ? Double.NaN : 500 + i / 199.9 + 0.04 * (random.nextDouble() - 0.5));
    for (int s = 0; s <= 100; s += 5) {
      out.offset(1, 500 + s, 0).offset(2, s, 500 + 2e-4 * s + (s == 90 ? 0.8 : 0));
    }
    Reading reading =
        new Reading(out.marker(2, 19_000 / 199.9 / 1.0002, "a").write(folder.resolve("a.xdf")));
    assertEquals("a@19000", reading.events());
    assertEquals(200, reading.recording.rate());
    assertEquals(Collections.emptyList(), reading.warnings);
  }

  @Test
  void lostSamplesAndAResetClockStartRuns() throws IOException {
    XdfWriter out =
        streams()
            .samples(
                1,
                0,
                6000,
                i ->
                    i < 2000
                        ? 10 + i / 200.0
                        : i < 4000 ? 10.25 + i / 200.0 : 5 + (i - 4000) / 200.0);
    out.offset(1, 10, 0).offset(1, 30, 0).offset(1, 5, 95).offset(1, 15, 95).offset(2, 0, 0);
    Reading reading =
        new Reading(
            out.marker(2, 19, "a")
                .marker(2, 20.1, "gap")
                .marker(2, 21.25, "b")
                .marker(2, 101, "c")
                .write(folder.resolve("a.xdf")));
    assertArrayEquals(new int[] {0, 2000, 4000}, reading.runStarts());
    assertEquals("gap@-1 a@1800 b@2200 c@4200", reading.events());
  }

  @Test
  void streamsAreChosenByName() throws IOException {
    Path file =
        XdfWriter.small().stream(3, "gaze", "Gaze", 5, "int16")
            .samples(3, 0, 15, i -> 50 + i / 5.0)
            .stream(4, "keys", "Markers", 0, "string")
            .marker(4, 51, "k")
            .write(folder.resolve("a.xdf"));
    assertRefused(file, "--series", "amp", "gaze");
    assertEquals(
        "k@5",
        new Reading(file, Reading.settings("series", "gaze", "events-series", "keys")).events());
    assertEquals(
        "k@10",
        Reading.describe(Reading.loaded(file, "series", "amp", "where", "stream=keys").events()));
  }

  @Test
  void aFileThatWasNotClosedIsReadOnRequest() throws IOException {
    Path file =
        XdfWriter.small().samples(1, 30, 40, i -> Double.NaN).write(folder.resolve("a.xdf"));
    Reading.cut(file, 3);
    assertRefused(file, "--allow-truncated");
    assertEquals(
        30, new Reading(file, ReadOptions.DEFAULT.withTruncatedAllowed(true)).values(0).length);
  }
}

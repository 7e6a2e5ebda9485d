package org.eventtemplates.io.nwb.internal;

import static org.eventtemplates.io.fixtures.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.fixtures.NwbFiles;
import org.eventtemplates.io.fixtures.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NwbReaderTest {
  @TempDir Path folder;

  @Test
  void convertsTheOnlySeriesAndPlacesTheSessionsEvents() throws IOException {
    Reading reading = new Reading(NwbFiles.session(folder.resolve("s.nwb"), false));
    assertEquals("DG", reading.recording.channels().get(0).name());
    assertEquals("volts", reading.recording.channels().get(1).unit());
    assertEquals(10, reading.recording.rate());
    assertEquals(2 * 33 * 0.5 + 3, reading.values(0)[33]);
    assertEquals((2 * 33 + 1) * 5 + 3, reading.values(1)[33]);
    assertEquals("licks@5 trials@10 trials@20 puff@35", reading.events());
    assertEquals(3, reading.recording.events().duration(0), 1e-9);
    assertEquals("{30, 31}", reading.recording.excluded().toString());
    reading.assertWarns("1 event outside");
  }

  @Test
  void trialsServeAsATable() throws IOException {
    Path file = NwbFiles.session(folder.resolve("s.nwb"), false);
    assertEquals(
        "right@10 left@20", Reading.describe(Reading.loaded(file, "type-column", "side").events()));
    assertEquals(
        "trials@24",
        Reading.describe(
            Reading.loaded(file, "onset-column", "reward_time", "where", "side=left").events()));
    Reading notes = new Reading(file, Reading.settings("events-series", "notes"));
    assertEquals("puff@35", notes.events());
    assertEquals(2, notes.recording.excluded().cardinality());
  }

  @Test
  void aMovieHasXBeforeYAndLeavesOutASkippedFrame() throws IOException {
    Path file = NwbFiles.session(folder.resolve("s.nwb"), true);
    assertEquals(
        Arrays.asList("acquisition/lfp", "acquisition/movie"),
        Recordings.series(file, ReadOptions.DEFAULT));
    assertRefused(file, "--series", "acquisition/movie");
    Reading reading = new Reading(file, Reading.settings("series", "movie"));
    assertEquals(3, reading.recording.grid().get().width());
    assertArrayEquals(new double[] {36, 38, 40, 37, 39, 41}, reading.frame(7));
    assertEquals("{5, 30, 31}", reading.recording.excluded().toString());
    assertEquals("licks@5 trials@10 trials@20 puff@35", reading.events());
  }
}

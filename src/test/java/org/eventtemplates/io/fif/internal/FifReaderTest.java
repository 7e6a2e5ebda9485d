package org.eventtemplates.io.fif.internal;

import static org.eventtemplates.io.fixtures.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.eventtemplates.io.fixtures.FifWriter;
import org.eventtemplates.io.fixtures.Reading;
import org.eventtemplates.model.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FifReaderTest {
  @TempDir Path folder;

  @Test
  void readsRenamedPartsWithAnnotationsAndCodes() throws IOException {
    Path file = new FifWriter().part(0, "old-1.fif").write(folder.resolve("r.fif"));
    assertRefused(file, "old-1.fif", "--allow-truncated");
    new FifWriter().part(20, "").write(folder.resolve("r-1.fif"));
    Reading reading = new Reading(file);
    assertEquals(1, reading.recording.channels().size());
    assertEquals(Position.of(0, 0.25, 0), reading.recording.channels().get(0).position());
    assertArrayEquals(IntStream.range(0, 40).mapToDouble(t -> 2 * t).toArray(), reading.values(0));
    assertEquals("a:b@3 5@12", reading.events());
    reading.assertWarns("bad", "Cz");
  }

  @Test
  void anEventsFileCountsFromTheStartOfTheAcquisition() throws IOException {
    Path file = new FifWriter().part(0, "").write(folder.resolve("r.fif.gz"));
    Path events =
        new FifWriter().events(504, 0, 2, 506, 2, 0, 510, 0, 32).write(folder.resolve("r-eve.fif"));
    assertEquals(
        "2@4 32@10", Reading.describe(Reading.loaded(file, "events", events.toString()).events()));
    assertRefused(events, "only events", "--events");
  }
}

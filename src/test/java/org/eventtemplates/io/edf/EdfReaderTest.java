package org.eventtemplates.io.edf;

import static org.eventtemplates.io.fixtures.Reading.assertRefused;
import static org.eventtemplates.io.fixtures.Reading.channels;
import static org.eventtemplates.io.fixtures.Reading.cut;
import static org.eventtemplates.io.fixtures.Reading.replace;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.Summary;
import org.eventtemplates.io.fixtures.EdfFile;
import org.eventtemplates.io.fixtures.Reading;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdfReaderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"2,3,4000", "3,3,4000", "2,20000,3", "3,20000,3"})
  void chosenSignalsAreScaledByTheirRanges(int width, int samples, int records) throws IOException {
    int shift = 32 - 8 * width;
    int[] stored = new Random(width).ints(samples * records).map(v -> v >> shift).toArray();
    Path file =
        save(
            new EdfFile(width, "", records)
                .signal("Fz", "uV", samples, t -> stored[t] / 2)
                .signal("Cz", "uV", samples, t -> 0)
                .signal("Fz", "mV", "50 -150 -1000 1000", samples, t -> stored[t]));

    Reading reading = new Reading(file, channels("Fz-2", "fz"));

    assertEquals("Fz-2 (mV), Fz (uV)", reading.names());
    assertEquals(samples, reading.recording.rate());
    assertArrayEquals(
        Arrays.stream(stored).mapToDouble(v -> -50 - v / 10.0).toArray(), reading.values(0), 1e-8);
    assertArrayEquals(
        Arrays.stream(stored).mapToDouble(v -> v / 2).toArray(), reading.values(1), 0);
  }

  @Test
  void annotationsCountFromTheFirstSample() throws IOException {
    EdfFile edf = new EdfFile(2, "EDF+C", 2).signal("A", "", 100, t -> t);
    edf.annotations("+0.5||first|;+0.79^3|a,b|仰卧|;", "+1.5||;+99|late|;junk;");
    edf.annotations("+2|second signal|;", "");
    Reading reading = new Reading(save(edf));
    assertEquals("first@0 a,b@29 仰卧@29 second signal@150 late@9850", reading.events());
    reading.assertWarns("skipped: 1");
    assertFalse(Recordings.contents(save(edf), ReadOptions.DEFAULT).events().containsKey("late"));
  }

  @Test
  void anOnsetRightAfterTheRecordsTimeStartsANewList() throws IOException {
    EdfFile edf = new EdfFile(2, "EDF+D", 1).signal("A", "", 100, t -> t);
    assertEquals("off@14", new Reading(save(edf.annotations("+0||+0.14|off|;"))).events());
  }

  @ParameterizedTest
  @ValueSource(strings = {"EDF+D", "EDF+C"})
  void gapsStartRunsAndTheClockSkipsThem(String variant) throws IOException {
    EdfFile edf = new EdfFile(2, variant, 4).signal("A", "", 10, t -> t);
    edf.annotations("+0||;", "+1||;+1.2|x|;", "+5||;+3|lost|;", "+6||;+6.5|y|;");
    Reading reading = new Reading(save(edf));
    assertArrayEquals(new int[] {0, 20}, reading.runStarts());
    assertEquals("lost@-1 x@12 y@35", reading.events());
    assertEquals(variant.endsWith("C"), reading.warnings.toString().contains("has gaps"));
    double[] times = {-0.3, 0.97, 1.94, 1.97, 4.9, 4.97, 6.9, 8};
    assertArrayEquals(
        new int[] {-3, 10, 19, -1, -1, 20, 39, 50},
        Arrays.stream(times).mapToInt(reading.recording.clock()::sampleAt).toArray());
  }

  @Test
  void recordsOutOfOrderAreRefusedOnlyWhereTheirTimesCount() throws IOException {
    EdfFile edf = new EdfFile(2, "EDF+D", 2).signal("A", "", 10, t -> t);
    Path file = save(edf.annotations("+0||;", "+0||;"));
    assertRefused(file, "data record 2");
    replace(file, "EDF+D", "EDF+C");
    new Reading(file).assertWarns("overlap");
  }

  @Test
  void slowerChannelsAreInterpolatedWithinRuns() throws IOException {
    EdfFile edf = new EdfFile(2, "EDF+D", 3).signal("fast", "", 5, t -> 0);
    edf.signal("slow", "", 2, t -> 5 * t).annotations("+0||;", "+1||;", "+9||;+9.5|x|;");
    Path file = save(edf);

    Reading both = new Reading(file);
    double[] expected = {0, 2, 4, 6, 8, 10, 12, 14, 15, 15, 20, 22, 24, 25, 25};
    assertArrayEquals(expected, both.values(1), 1e-12);
    double[] middle = new double[4];
    both.recording.signal().read(1, 7, 4, middle, 0);
    assertArrayEquals(Arrays.copyOfRange(expected, 7, 11), middle, 1e-12);
    both.assertWarns("slow (2 Hz)", "5 Hz", "--channels");

    Reading alone = new Reading(file, channels("slow"));
    assertEquals(2, alone.recording.rate());
    assertEquals("x@5", alone.events());
    Summary summary = Recordings.summary(file, ReadOptions.DEFAULT, Monitor.SILENT);
    assertEquals(12.5, summary.channels().get(1).mean(), 1e-12);
  }

  @Test
  void aStatusChannelGivesItsLowBitsAsEventsAndItsPausesAsRuns() throws IOException {
    int epoch = 1 << 16;
    int[] status = {epoch | 9, 9, 0, 5, 5, 1 << 20 | 5, epoch, 0x808000};
    EdfFile bdf = new EdfFile(3, "24BIT", 2).signal("A", "uV", 4, t -> t == 2 ? 3 : 0);
    Path file = save(bdf.signal("Status", "Boolean", "0 1 -8388608 8388607", 4, t -> status[t]));
    Reading reading = new Reading(file);
    assertEquals("A (uV)", reading.names());
    assertEquals("5@3 32768@7", reading.events());
    assertArrayEquals(new int[] {0, 6}, reading.runStarts());
    assertEquals("3@2", new Reading(file, channels("Status").withEventColumn("A")).events());
  }

  @Test
  void anAnalogueChannelGivesNoEvents() throws IOException {
    EdfFile edf = new EdfFile(2, "", 1).signal("A", "", 500, t -> 0);
    Path file = save(edf.signal("Trigger", "uV", 500, t -> 100 + t % 7));
    assertEquals("", new Reading(file).events());
    new Reading(file).assertWarns("Trigger", "no events");
    assertRefused(file, ReadOptions.DEFAULT.withEventColumn("Trigger"), "not event codes");
  }

  @Test
  void aFileOfAnnotationsServesAsAnEventsFile() throws IOException {
    Recording recording =
        new Reading(save(new EdfFile(2, "", 9).signal("A", "", 10, t -> t))).recording;
    Path stages = save(new EdfFile(2, "EDF+C", 1).annotations("+0||;+3^30|W|;"));
    assertRefused(stages, "no signal", "--events");
    assertEquals(
        "W@30",
        Reading.describe(
            Recordings.events(stages, recording, ReadOptions.DEFAULT, Monitor.SILENT).get()));
  }

  @Test
  void damageIsNamed() throws IOException {
    EdfFile edf = new EdfFile(2, "", 77).signal("A", "", "1 1 0 0", 10, t -> t);
    Path file = save(edf);
    new Reading(file).assertWarns("\"A\"", "raw counts");
    cut(file, 3);
    assertRefused(file, "truncated", "76 data records", "claims 77");
    ReadOptions lenient = ReadOptions.DEFAULT.withTruncatedAllowed(true);
    assertEquals(760, new Reading(file, lenient).values(0).length);
    replace(file, "77      ", "-1      ");
    new Reading(file).assertWarns("17 more bytes");
    replace(file, "1.000", "0    ");
    assertRefused(file, "--rate");
    assertEquals(50, new Reading(file, ReadOptions.DEFAULT.withRate(50)).recording.rate());
    replace(file, "512     ", "768     ");
    assertRefused(file, "header's size");
    cut(file, (int) Files.size(file) - 100);
    assertRefused(file, lenient, "ends inside its header");
  }

  private Path save(EdfFile edf) throws IOException {
    return edf.write(folder.resolve("rec.edf"));
  }
}

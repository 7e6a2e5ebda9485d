package org.eventtemplates.io.wfdb;

import static org.eventtemplates.io.fixtures.Reading.assertRefused;
import static org.eventtemplates.io.fixtures.Reading.channels;
import static org.eventtemplates.io.fixtures.Reading.cut;
import static org.eventtemplates.io.fixtures.Reading.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.eventtemplates.io.Contents;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.fixtures.Bytes;
import org.eventtemplates.io.fixtures.Reading;
import org.eventtemplates.io.fixtures.WfdbFiles;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WfdbReaderTest {
  private static final double NAN = Double.NaN;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"16,16", "24,24", "32,32", "61,16", "80,8", "160,16", "212,12", "310,10", "311,10"})
  void everyFormatGivesItsSamplesAcrossBlocks(int format, int bits) throws IOException {
    int frames = 220_001;
    int[] stored = new Random(format).ints(5 * frames).map(v -> v >> 32 - bits).toArray();
    int invalid = -1 << bits - 1;
    stored[4] = invalid;
    Files.write(
        folder.resolve("r.dat"),
        new Bytes().text("preface").put(WfdbFiles.pack(format, stored)).toArray());
    String line = "r.dat " + format + "+7 8(3)/mmHg\n";
    Path header = header("r 5 360 " + frames, line + line + line + line + line);

    Reading reading = new Reading(header, channels("signal 4", "signal 1"));

    assertEquals("signal 4 (mmHg), signal 1 (mmHg)", reading.names());
    for (int c = 0; c < 2; c++) {
      int place = 4 - 3 * c;
      double[] expected = new double[frames];
      Arrays.setAll(
          expected,
          t -> stored[5 * t + place] == invalid ? NAN : (stored[5 * t + place] - 3.0) / 8);
      assertArrayEquals(expected, reading.values(c), 0);
    }
  }

  @Test
  void differencesAddUpFromTheInitialValueInEachSignal() throws IOException {
    data("r", 8, 0, 1, 127, -128, 127, -128);
    Reading reading = new Reading(header("r 2", "r.dat 8 1 10 0 100", "r.dat 8 1 10 0 -5"));
    assertEquals(250, reading.recording.rate());
    assertArrayEquals(new double[] {100, 227, 354}, reading.values(0));
    assertArrayEquals(new double[] {-4, -132, -260}, reading.values(1));
  }

  @Test
  void absentFieldsTakeTheirDefaults() throws IOException {
    data("r", 16, 1224, 400);
    Reading reading =
        new Reading(header("# note", "r 2 128/1000(5)", "", "r.dat 16 0 12 1024", "r.dat 16"));
    assertEquals(128, reading.recording.rate());
    assertEquals("signal 0 (mV), signal 1 (mV)", reading.names());
    assertEquals(1, reading.values(0)[0], 1e-12);
    assertEquals(2, reading.values(1)[0], 1e-12);
  }

  @Test
  void skewShiftsASignalAndUsesFramesPastTheStatedLength() throws IOException {
    data("r", 16, 1, 11, 2, 12, 3, 13, 4, 14);
    Reading reading = new Reading(header("r 2 100 3", "r.dat 16 1", "r.dat 16:2 1"));
    assertArrayEquals(new double[] {1, 2, 3}, reading.values(0), 0);
    assertArrayEquals(new double[] {13, 14, NAN}, reading.values(1), 0);
  }

  @Test
  void fasterSignalsAreAveragedUnlessChosenAlone() throws IOException {
    data("r", 16, 1, 3, 5, 7, 20, 40, 9, 2, -32768, 6, 8, 50, 70, 10);
    Files.write(folder.resolve("r.atr"), new WfdbFiles.Annotations().add(1, 1).toArray());
    Path header = header("r 3 100 2", "r.dat 16x4 1", "r.dat 16x2 1", "r.dat 16 1");

    Reading all = new Reading(header);
    assertArrayEquals(new double[] {4, NAN}, all.values(0), 0);
    all.assertWarns("signal 0 (400 Hz), signal 1 (200 Hz)", "100 Hz", "--channels");

    Reading two = new Reading(header, channels("signal 0", "signal 1"));
    assertEquals(200, two.recording.rate());
    assertArrayEquals(new double[] {2, 6, NAN, 7}, two.values(0), 0);
    assertArrayEquals(new double[] {20, 40, 50, 70}, two.values(1), 0);
    assertEquals("N@2", two.events());
  }

  @Test
  void aVariableLayoutMatchesSignalsByNameAndLeavesGapsMissing() throws IOException {
    write(folder.resolve("l.hea"), "l 2 100 0", "~ 0 1 0 0 0 0 0 II", "~ 0 1 0 0 0 0 0 V");
    data("a", 80, 2, 4);
    write(folder.resolve("a.hea"), "a 1 100 2", "a.dat 80 2 0 0 0 0 0 V");
    data("b", 212, 40, 8);
    write(
        folder.resolve("b.hea"),
        "b 2 100 1",
        "b.dat 212 4 0 0 0 0 0 V",
        "b.dat 212 1 0 0 0 0 0 II");
    Path header = header("r/5 2 100 6", "l 0", "a 2", "~ 1", "b 1", "a 2");

    Reading reading = new Reading(header);

    assertArrayEquals(new double[] {NAN, NAN, NAN, 8, NAN, NAN}, reading.values(0), 0);
    assertArrayEquals(new double[] {1, 2, NAN, 10, 1, 2}, reading.values(1), 0);
    double[] middle = new double[4];
    reading.recording.signal().read(1, 1, 3, middle, 1);
    assertArrayEquals(new double[] {0, 2, NAN, 10}, middle, 0);
    assertEquals(6, Recordings.files(header, ReadOptions.DEFAULT).size());
  }

  @Test
  void segmentsThatContradictTheirRecordAreRefused() throws IOException {
    data("a", 16, 1, 2);
    write(folder.resolve("a.hea"), "a 1 100 2", "a.dat 16 1");
    assertArrayEquals(
        new double[] {1, 2, 1, 2}, new Reading(header("r/2 1 100", "a 2", "a 2")).values(0), 0);
    assertRefused(header("r/1 1 200", "a 2"), "a.hea", "rate");
    assertRefused(header("r/1 1 100", "a 1"), "a.hea", "length");
    assertRefused(header("r/1 1 100 5", "a 2"), "r.hea", "5 samples");
    assertRefused(header("r/1 1 100", "r 2"), "segments of its own");
    assertRefused(header("r/1 1 100", "gone 2"), "gone.hea", "missing");
  }

  @Test
  void annotationsUseTheirOwnResolutionAndSymbols() throws IOException {
    data("r", 16, new int[40_000]);
    WfdbFiles.Annotations annotations =
        new WfdbFiles.Annotations()
            .note("## time resolution: 400")
            .note("## annotation type definitions")
            .note("42 blink An eye blink")
            .note("## end of definitions")
            .note("1 mg given");
    annotations
        .add(40, 1)
        .add(80, 28)
        .text("(AFIB")
        .add(120_000, 5)
        .add(100_000, 42)
        .add(100_004, 43);
    Files.write(folder.resolve("r.atr"), annotations.toArray());
    Path header = header("r 1 100", "r.dat 16");

    Reading reading = new Reading(header);

    assertEquals("N@10 +@20 blink@25000 [43]@25001 V@30000", reading.events());
    assertEquals(
        Arrays.asList("N", "V"), Recordings.defaultTypes(header, Contents.of(reading.recording)));
    Events separate =
        Recordings.events(
                folder.resolve("r.atr"), reading.recording, ReadOptions.DEFAULT, Monitor.SILENT)
            .get();
    assertEquals(reading.events(), Reading.describe(separate));
    Path table = write(folder.resolve("r.events"), "onset", "1.5");
    assertFalse(
        Recordings.events(table, reading.recording, ReadOptions.DEFAULT, Monitor.SILENT)
            .isPresent());
  }

  @Test
  void theAnnotatorIsTheUsersOrTheReferenceOrTheFirst() throws IOException {
    data("r", 16, new int[10]);
    Path header = header("r 1 100", "r.dat 16");
    write(folder.resolve("r.aaa"), "notes that are no annotations");
    assertEquals("", new Reading(header).events());
    Files.write(folder.resolve("r.qrs"), new WfdbFiles.Annotations().add(2, 1).toArray());
    Files.write(folder.resolve("r.wqrs"), new WfdbFiles.Annotations().add(3, 1).toArray());
    assertEquals("N@2", new Reading(header).events());
    new Reading(header).assertWarns("qrs, wqrs", "--annotator");
    Files.write(folder.resolve("r.atr"), new WfdbFiles.Annotations().add(1, 1).toArray());
    assertEquals("N@1", new Reading(header).events());
    assertEquals("N@3", new Reading(header, ReadOptions.DEFAULT.withAnnotator("wqrs")).events());
    assertRefused(header, ReadOptions.DEFAULT.withAnnotator("x"), "r.x", "atr, qrs, wqrs");
    cut(folder.resolve("r.atr"), 2);
    new Reading(header).assertWarns("r.atr", "truncated");
    cut(folder.resolve("r.atr"), 1);
    assertRefused(header, "r.atr", "truncated");
  }

  @Test
  void damageIsNamed() throws IOException {
    assertRefused(header("r 1 100 3", "r.dat 16"), "r.dat", "missing");
    data("r", 16, 1, 2);
    Path header = header("r 1 100 3", "r.dat 16 1");
    assertRefused(header, "r.dat", "truncated", "claims 3", "--allow-truncated");
    Reading part = new Reading(header, ReadOptions.DEFAULT.withTruncatedAllowed(true));
    assertArrayEquals(new double[] {1, 2}, part.values(0), 0);
    part.assertWarns("r.dat", "truncated");
    assertTrue(new Reading(header("r 1 100 2", "r.dat 16 1 0 0 1 3")).warnings.isEmpty());
    new Reading(header("r 1 100 2", "r.dat 16 1 0 0 1 4")).assertWarns("r.dat", "checksum");
    assertRefused(header("r 2 100", "r.dat 16"), "ends before the line of signal 1");
    assertRefused(header("r 1 0", "r.dat 16"), "sampling frequency");
    assertRefused(header("r 1", "r.dat 17"), "\"17\"", "format");
    assertRefused(header("r 1", "r.dat 516"), "FLAC", "xform");
  }

  @Test
  void aHeaderNeverLeadsOutOfItsFolder() throws IOException {
    data("r", 16, 1, 2);
    Path inner = Files.createDirectory(folder.resolve("inner"));
    assertRefused(write(inner.resolve("r.hea"), "r 1", "../r.dat 16"), "missing");
    assertArrayEquals(
        new double[] {1, 2}, new Reading(header("r 1", "/db1/data0/R.DAT 16 1")).values(0), 0);
  }

  private Path header(String... lines) throws IOException {
    return write(folder.resolve("r.hea"), lines);
  }

  private void data(String record, int format, int... samples) throws IOException {
    Files.write(folder.resolve(record + ".dat"), WfdbFiles.pack(format, samples));
  }
}

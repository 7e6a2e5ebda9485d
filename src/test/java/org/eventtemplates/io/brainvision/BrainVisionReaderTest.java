package org.eventtemplates.io.brainvision;

import static org.eventtemplates.io.fixtures.Reading.assertHas;
import static org.eventtemplates.io.fixtures.Reading.assertRefused;
import static org.eventtemplates.io.fixtures.Reading.channels;
import static org.eventtemplates.io.fixtures.Reading.cut;
import static org.eventtemplates.io.fixtures.Reading.replace;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.eventtemplates.io.Contents;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.fixtures.BrainVisionFiles;
import org.eventtemplates.io.fixtures.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrainVisionReaderTest {
  private static final ReadOptions LENIENT = ReadOptions.DEFAULT.withTruncatedAllowed(true);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"INT_16,140001", "INT_32,70001", "IEEE_FLOAT_32,70001", "IEEE_FLOAT_64,360001"})
  void binarySamplesAreTheSameInBothOrientations(String format, int samples) throws IOException {
    assertSamples(BrainVisionFiles.binary(folder, format, false, samples), samples);
    assertSamples(BrainVisionFiles.binary(folder, format, true, samples), samples);
  }

  @ParameterizedTest
  @ValueSource(chars = {'.', ','})
  void textSamplesAreTheSameInBothOrientations(char decimal) throws IOException {
    assertSamples(BrainVisionFiles.text(folder, decimal, false, 9000), 9000);
    assertSamples(BrainVisionFiles.text(folder, decimal, true, 9000), 9000);
  }

  @Test
  void integersMayBeUnsignedBigEndianAndFramedByOtherBytes() throws IOException {
    Path header = BrainVisionFiles.binary(folder, "UINT_16", false, 1);
    replace(header, "UINT_16", "UINT_16\nUseBigEndianOrder=YES\nDataOffset=1\nTrailerSize=2");
    Files.write(folder.resolve("rec.eeg"), new byte[] {9, 0, 0, -1, 2, 0, 0, 9, 9});
    assertEquals(0xff02, new Reading(header).values(1)[0]);
  }

  @Test
  void segmentsAreRunsAndPositionsCountFromOne() throws IOException {
    Path header = BrainVisionFiles.binary(folder, "INT_16", false, 30);
    BrainVisionFiles.markers(
        folder,
        "New Segment,,1,1,0,20200101000000000000",
        "Comment,a\\1b=[c],30,1,0",
        "New Segment,,8,1,0",
        "Time 0,,8,1,0",
        "Stimulus,S  1,8");
    Reading reading = new Reading(header);
    assertEquals("Stimulus/S  1@7 Time 0/@7 Comment/a,b=[c]@29", reading.events());
    assertArrayEquals(new int[] {0, 7}, reading.runStarts());
    assertEquals(
        Arrays.asList("Comment/a,b=[c]", "Stimulus/S  1"),
        Recordings.defaultTypes(header, Contents.of(reading.recording)));
    replace(header, "DataPoints=30", "SegmentationType=FIXTIME\nSegmentDataPoints=10");
    assertArrayEquals(new int[] {0, 7, 10, 20}, new Reading(header).runStarts());
  }

  @Test
  void badIntervalsAreLeftOutWhereTheirChannelIsChosen() throws IOException {
    Path header = BrainVisionFiles.binary(folder, "INT_16", false, 30);
    BrainVisionFiles.markers(folder, "Bad Interval,,29,9,0", "Bad Interval,Blink,3,2,2");
    assertEquals("{2, 3, 28, 29}", new Reading(header).recording.excluded().toString());
    assertEquals("{28, 29}", new Reading(header, channels("A")).recording.excluded().toString());
    new Reading(header).assertWarns("4 samples", "Bad Interval");
  }

  @Test
  void oldCodePagesAreReadLineByLine() throws IOException {
    Path header = BrainVisionFiles.binary(folder, "INT_16", false, 30);
    replace(header, "Ch3=C c,A,0.001,mV", "Ch3=\u00c4\u0080,,1,\u00b5S");
    assertEquals("A (µV), B,b (µV), Ä€ (µS)", new Reading(header).names());
    ReadOptions cyrillic = ReadOptions.DEFAULT.withEncoding(Charset.forName("windows-1251"));
    assertHas(new Reading(header, cyrillic).names(), "ДЂ");
  }

  @Test
  void filesThatWereRenamedTogetherAreFound() throws IOException {
    BrainVisionFiles.binary(folder, "INT_16", false, 30);
    for (String ending : Arrays.asList(".vhdr", ".vmrk", ".eeg")) {
      Files.move(folder.resolve("rec" + ending), folder.resolve("new [1]" + ending));
    }
    Path header = folder.resolve("new [1].vhdr");
    new Reading(header).assertWarns("rec.eeg", "new [1].eeg");
    assertEquals(3, Recordings.files(header, ReadOptions.DEFAULT).size());
    Files.delete(folder.resolve("new [1].vmrk"));
    assertRefused(header, "rec.vmrk", "missing");
  }

  @Test
  void aCutBinaryFileIsNamed() throws IOException {
    Path header = BrainVisionFiles.binary(folder, "INT_16", false, 30);
    cut(folder.resolve("rec.eeg"), 6);
    assertRefused(header, "rec.eeg", "truncated", "claims 30");
    assertEquals(29, new Reading(header, LENIENT).values(0).length);
    replace(header, "DataPoints=30", "");
    cut(folder.resolve("rec.eeg"), 1);
    assertRefused(header, "rec.eeg", "truncated", "5 more bytes");
    BrainVisionFiles.binary(folder, "INT_16", true, 30);
    cut(folder.resolve("rec.eeg"), 6);
    assertRefused(header, LENIENT, "rec.eeg", "truncated");
  }

  @Test
  void aCutOrSpoiltTextFileIsNamed() throws IOException {
    Path header = BrainVisionFiles.text(folder, '.', false, 30);
    cut(folder.resolve("rec.eeg"), 12);
    assertRefused(header, "rec.eeg", "truncated", "line 31");
    assertEquals(29, new Reading(header, LENIENT).values(0).length);
    replace(folder.resolve("rec.eeg"), "-263.00", "-263.0x");
    assertRefused(header, LENIENT, "line 3", "-263.0x");
    BrainVisionFiles.text(folder, '.', true, 30);
    cut(folder.resolve("rec.eeg"), 20);
    assertRefused(header, LENIENT, "rec.eeg", "truncated");
  }

  @ParameterizedTest
  @CsvSource({
    "NumberOfChannels=3, NumberOfChannels=2, NumberOfChannels",
    "NumberOfChannels=3, NumberOfChannels=6, Ch4",
    "SamplingInterval=4000, SamplingInterval=0, SamplingInterval",
    "DataPoints=30, DataType=FREQUENCYDOMAIN, not a signal in time",
    "DataPoints=30, SegmentHeaderSize=4, Export",
    "INT_16, INT_12, BinaryFormat",
    "0.001, NaN, resolution of Ch3"
  })
  void aWrongHeaderIsRefused(String old, String wrong, String word) throws IOException {
    Path header = BrainVisionFiles.binary(folder, "INT_16", false, 30);
    replace(header, old, wrong);
    assertRefused(header, "rec.vhdr", word);
  }

  private static void assertSamples(Path header, int samples) {
    Reading reading = new Reading(header, channels("C c", "A"));
    assertEquals("C c (mV), A (µV)", reading.names());
    assertEquals(250, reading.recording.rate());
    for (int c = 0; c < 2; c++) {
      int channel = 2 - 2 * c;
      double[] expected = new double[samples];
      Arrays.setAll(
          expected,
          t -> BrainVisionFiles.count(channel, t) * BrainVisionFiles.RESOLUTIONS[channel]);
      assertArrayEquals(expected, reading.values(c), 0);
    }
  }
}

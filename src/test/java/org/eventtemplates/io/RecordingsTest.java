package org.eventtemplates.io;

import static org.eventtemplates.io.fixtures.Reading.assertHas;
import static org.eventtemplates.io.fixtures.Reading.assertRefused;
import static org.eventtemplates.io.fixtures.Reading.channels;
import static org.eventtemplates.io.fixtures.Reading.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.eventtemplates.io.fixtures.BrainVisionFiles;
import org.eventtemplates.io.fixtures.EdfFile;
import org.eventtemplates.io.fixtures.Reading;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RecordingsTest {
  @TempDir Path folder;

  @Test
  void whatIsNoRecordingIsNamedWithItsCure() throws IOException {
    assertRefused(folder.resolve("gone.edf"), "gone.edf", "no such file");
    assertRefused(folder, "folder");
    assertRefused(Files.createFile(folder.resolve("blank.edf")), "blank.edf", "empty");
    assertRefused(Files.write(folder.resolve("a.xyz"), new byte[9]), "a.xyz", ".vhdr", ".hea");
    assertRefused(Files.createDirectory(folder.resolve("a.mff")), "EGI", "Export");
  }

  @ParameterizedTest
  @CsvSource({
    "rec.eeg,rec.vhdr",
    "rec.vmrk,rec.vhdr",
    "a.fdt,a.set",
    "1.atr,1.hea",
    "1.dat,1.hea",
    "1.mat,1.hea"
  })
  void aCompanionPointsToItsHeader(String companion, String header) throws IOException {
    write(folder.resolve(header), "header");
    assertRefused(write(folder.resolve(companion), "data"), "Give its header", header);
    assertRefused(folder.resolve(header.substring(0, header.indexOf('.'))), header);
  }

  @ParameterizedTest
  @CsvSource({
    "a.GDF, GDF, export_raw",
    "a.abf, Axon, pyabf",
    "a.czi, microscope, Fiji",
    "a.ods, spreadsheet, CSV"
  })
  void wellKnownFormatsSayHowToExport(String name, String format, String cure) throws IOException {
    assertRefused(write(folder.resolve(name), "content"), name, format, cure);
  }

  @Test
  void anUnknownEndingIsJudgedByItsContent() throws IOException {
    assertRefused(write(folder.resolve("stream"), "GDF 2.2"), "export_raw");
    Path edf = new EdfFile(2, "", 1).signal("A", "uV", 9, t -> t).write(folder.resolve("a.rec"));
    assertEquals("A (uV)", new Reading(edf).names());
    Path results = write(folder.resolve("Results.xls"), "Mean1\tMean2", "1\t5", "3\t2", "2\t8");
    assertEquals("Mean1, Mean2", new Reading(results, ReadOptions.DEFAULT.withRate(10)).names());
  }

  @Test
  void aGivenRateKeepsEventsAndRunsOnTheirSamples() throws IOException {
    EdfFile edf = new EdfFile(2, "EDF+D", 2).signal("A", "", 10, t -> t);
    Path file = edf.annotations("+0||;", "+4||;+4.2|x|;").write(folder.resolve("a.EDF"));
    Reading reading = new Reading(file, ReadOptions.DEFAULT.withRate(20));
    assertEquals(20, reading.recording.rate());
    assertEquals("x@12", reading.events());
    assertArrayEquals(new int[] {0, 10}, reading.runStarts());
    assertEquals(12, reading.recording.clock().sampleAt(2.1));
    reading.assertWarns("10.0 Hz", "20.0 Hz");
  }

  @Test
  void channelsHaveDistinctNamesAndAWrongOneListsThem() throws IOException {
    assertEquals(
        Arrays.asList("a", "a-3", "a-2", "ch4-2", "ch4", "a-4"),
        ChannelChoice.unique(Arrays.asList("a", "a", "a-2", "", "ch4", "a")));
    Path file = BrainVisionFiles.binary(folder, "INT_16", false, 9);
    assertRefused(file, channels("Z"), "\"Z\"", "\"A\", \"B,b\", \"C c\"");
    assertEquals("A (µV)", new Reading(file, channels("a", "A")).names());
  }

  @Test
  void aTypeMayBeGivenByItsDescriptionAlone() {
    List<String> types = Arrays.asList("Stimulus/S  1", "Stimulus/go", "Response/go", "A");
    assertEquals("Stimulus/S  1", EventTypes.resolve("S  1", types));
    assertEquals("Stimulus/S  1", EventTypes.resolve("S1", types));
    assertEquals("Response/go", EventTypes.resolve("Response/go", types));
    assertHas(
        assertThrows(InputException.class, () -> EventTypes.resolve("go", types)).getMessage(),
        "\"Stimulus/go\", \"Response/go\"",
        "full name");
    assertHas(
        assertThrows(InputException.class, () -> EventTypes.resolve("a", types)).getMessage(),
        "Choose from",
        "\"A\"");
  }

  @ParameterizedTest
  @EnumSource(Specimen.class)
  void contentsAgreeWithAFullReadWhichCanBeCancelled(Specimen specimen) throws IOException {
    Path file = specimen.write(folder);
    Contents full = Contents.of(new Reading(file).recording);
    Contents quick = Recordings.contents(file, ReadOptions.DEFAULT);
    assertEquals(full.channels(), quick.channels());
    assertEquals(full.events(), quick.events());
    assertEquals(full.rate(), quick.rate());
    assertEquals(full.samples(), quick.samples());
    Monitor cancelling =
        new Monitor() {
          @Override
          public void warn(String message) {}

          @Override
          public void progress(String stage, double fraction) {
            throw new CancellationException();
          }
        };
    assertThrows(
        CancellationException.class, () -> Recordings.read(file, ReadOptions.DEFAULT, cancelling));
  }
}

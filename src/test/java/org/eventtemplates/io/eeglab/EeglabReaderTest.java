package org.eventtemplates.io.eeglab;

import static org.eventtemplates.io.fixtures.Reading.assertRefused;
import static org.eventtemplates.io.fixtures.Reading.channels;
import static org.eventtemplates.io.fixtures.Reading.cut;
import static org.eventtemplates.io.fixtures.Reading.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.IntStream;
import org.eventtemplates.io.fixtures.EeglabFiles;
import org.eventtemplates.io.fixtures.Reading;
import org.eventtemplates.model.Events;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Struct;

class EeglabReaderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(
      value = MatlabType.class,
      names = {"Single", "Double", "Int8", "UInt8", "Int16", "UInt16", "Int32", "UInt32", "Int64"})
  void everyLayoutCompressionAndByteOrderGivesTheSame(MatlabType type) throws IOException {
    Struct eeg = EeglabFiles.dataset(type, 25_000, 1);
    for (int way = 0; way < 8; way++) {
      ByteOrder order = way < 4 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      Path file = EeglabFiles.save(file(), eeg, way % 2 == 1, way % 4 > 1, order);
      assertDataset(file, 25_000, 0, 10);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void version73GivesTheSame(boolean chunked) throws IOException {
    assertDataset(EeglabFiles.save73(file(), 40, 1, chunked), 40, 0, 10);
    assertDataset(EeglabFiles.save73(file(), 16, 3, chunked), 48, 0, 10, 16, 32);
  }

  @Test
  void epochsAreRuns() throws IOException {
    assertDataset(save(EeglabFiles.dataset(MatlabType.Single, 16, 3)), 48, 0, 10, 16, 32);
  }

  @ParameterizedTest
  @ValueSource(strings = {".fdt", ".dat"})
  void samplesMayLieInAFileBeside(String ending) throws IOException {
    Path file = save(dataset().set("data", Mat5.newString("C:\\study\\old" + ending)));
    assertRefused(file, "old" + ending, "missing");
    EeglabFiles.floats(folder.resolve("old" + ending), 20);
    assertDataset(file, 20, 0, 10);
    Path own = EeglabFiles.floats(folder.resolve("rec" + ending), 19);
    assertRefused(file, "rec" + ending, "truncated");
    EeglabFiles.floats(own, 21);
    assertRefused(file, "rec" + ending, "63 values");
  }

  @Test
  void theOldestLayoutKeepsItsSamplesInAnotherVariable() throws IOException {
    MatFile mat =
        Mat5.newMatFile()
            .addArray("EEG", dataset().set("data", Mat5.newString("EEGDATA")))
            .addArray("EEGDATA", dataset().get("data"));
    assertDataset(EeglabFiles.save(file(), mat, true, ByteOrder.LITTLE_ENDIAN), 20, 0, 10);
  }

  @Test
  void labelsAndEventsMayBeAbsent() throws IOException {
    Struct events = Mat5.newStruct(1, 2).set("type", 0, Mat5.newScalar(-99));
    events.set("latency", 0, Mat5.newScalar(5)).set("type", 1, Mat5.newString("untimed"));
    Reading reading =
        new Reading(save(dataset().set("chanlocs", Mat5.EMPTY_MATRIX).set("event", events)));
    assertEquals("EEG 000 (µV), EEG 001 (µV), EEG 002 (µV)", reading.names());
    assertEquals("", reading.events());
    assertArrayEquals(new int[] {0, 4}, reading.runStarts());
    reading.assertWarns("no latency");
  }

  @Test
  void damageIsNamed() throws IOException {
    assertRefused(write(file(), String.join(" ", Collections.nCopies(50, "text"))), "not a MATLAB");
    assertRefused(save(dataset().set("srate", Mat5.EMPTY_MATRIX)), "srate");
    assertRefused(save(dataset().set("nbchan", Mat5.newScalar(4))), "3 rows", "4 channels");
    assertRefused(save(dataset().set("data", Mat5.newComplex(3, 20))), "real-valued");
    cut(save(dataset()), 9);
    assertRefused(file(), "rec.set", "truncated");
    cut(EeglabFiles.save73(file(), 40, 1, true), 9);
    assertRefused(file(), "rec.set", "truncated");
    byte[] bytes = Files.readAllBytes(save(dataset()));
    bytes[bytes.length - 1] ^= 1;
    assertRefused(Files.write(file(), bytes), "checksum");
  }

  private static void assertDataset(Path file, int samples, int... runStarts) {
    Reading reading = new Reading(file, channels("Pz", "Fz"));
    assertEquals(100, reading.recording.rate());
    assertEquals("Pz (µV), Fz (µV)", reading.names());
    for (int c = 0; c < 2; c++) {
      int channel = 2 - 2 * c;
      assertArrayEquals(
          IntStream.range(0, samples).mapToDouble(t -> EeglabFiles.value(channel, t)).toArray(),
          reading.values(c));
    }
    assertEquals(EeglabFiles.EVENTS, reading.events());
    assertArrayEquals(runStarts, reading.runStarts());
    Events events = reading.recording.events();
    assertArrayEquals(
        new double[] {10, Double.NaN, 13},
        IntStream.range(0, 3).mapToDouble(i -> events.covariate("speed", i)).toArray());
  }

  private static Struct dataset() {
    return EeglabFiles.dataset(MatlabType.Single, 20, 1);
  }

  private Path save(Struct eeg) throws IOException {
    return EeglabFiles.save(file(), eeg, false, true, ByteOrder.LITTLE_ENDIAN);
  }

  private Path file() {
    return folder.resolve("rec.set");
  }
}

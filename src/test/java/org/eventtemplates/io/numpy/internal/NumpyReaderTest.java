package org.eventtemplates.io.numpy.internal;

import static org.eventtemplates.io.fixtures.ArrayFiles.npy;
import static org.eventtemplates.io.fixtures.ArrayFiles.waves;
import static org.eventtemplates.io.fixtures.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.fixtures.ArrayFiles;
import org.eventtemplates.io.fixtures.Bytes;
import org.eventtemplates.io.fixtures.Reading;
import org.eventtemplates.model.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NumpyReaderTest {
  @TempDir Path folder;

  private static final ReadOptions AT_10_HZ = ReadOptions.DEFAULT.withRate(10);

  private Path save(Bytes array) throws IOException {
    return array.write(folder.resolve("a.npy"));
  }

  @Test
  void theShapeSettlesTimeOrTheUserDoes() throws IOException {
    assertEquals(3, new Reading(save(npy("40, 2", waves(80))), AT_10_HZ).values(1)[1]);
    assertEquals(
        41,
        new Reading(save(ArrayFiles.npyHeader("<f8", true, "40, 2").reals(waves(80))), AT_10_HZ)
            .values(1)[1]);
    new Reading(save(npy("2, 40", waves(80))), AT_10_HZ).assertWarns("--time-axis first");
    Path square = save(npy("40, 50", waves(2000)));
    assertRefused(square, AT_10_HZ, "--transpose", "--time-axis first");
    assertEquals(
        50,
        new Reading(square, Reading.settings("rate", "10", "transpose", "true")).values(0).length);
    assertEquals(
        40,
        new Reading(square, Reading.settings("rate", "10", "time-axis", "first")).values(0).length);
  }

  @Test
  void aColumnOfTimesIsNoChannel() throws IOException {
    Reading reading =
        new Reading(
            save(
                npy(
                    "40, 2",
                    IntStream.range(0, 80)
                        .mapToDouble(i -> i % 2 == 0 ? 1.7e9 + i / 8.0 : i % 5)
                        .toArray())));
    assertEquals(4, reading.recording.rate());
    assertEquals(8, reading.recording.clock().sampleAt(2));
    assertEquals(1, reading.recording.channels().size());
  }

  @Test
  void moviesHaveTimeAtEitherEnd() throws IOException {
    Path file = save(npy("2, 3, 4", waves(24)));
    assertArrayEquals(Arrays.copyOfRange(waves(24), 12, 24), new Reading(file, AT_10_HZ).frame(1));
    assertArrayEquals(
        new double[] {1, -5, 9, -13, 17, -21},
        new Reading(file, Reading.settings("rate", "1", "time-axis", "last")).frame(1));
  }

  @Test
  void refusesPicklesAndFalseSizes() throws IOException {
    assertRefused(
        save(ArrayFiles.npyHeader("|O", false, "").text("cos\nsystem\n")), AT_10_HZ, "pickled");
    assertRefused(save(npy("1000000000, 2", 1, 2)), AT_10_HZ, "too short");
    assertRefused(save(npy("2,", 1, 2)), "--rate");
  }

  @Test
  void anArchiveHoldsItsRateAndEvents() throws IOException {
    Path file =
        ArrayFiles.zip(
            folder.resolve("a.npz"),
            "x.npy fs.npy onsets.npy types.npy",
            npy("40,", waves(40)),
            npy("", 20),
            npy("2,", 0.5, 1),
            ArrayFiles.npyHeader("<U2", false, "2,").put(4, 'a', 0, 'b', 'c'));
    Recording recording = Reading.loaded(file, "events", file.toString());
    assertArrayEquals(waves(40), recording.signal().copy(0));
    assertEquals("a@10 bc@20", Reading.describe(recording.events()));
  }

  @Test
  void suite2pGivesItsCellsLessTheirNeuropil() throws IOException {
    for (String name : Arrays.asList("plane0", "plane1")) {
      Path plane = Files.createDirectories(folder.resolve("suite2p").resolve(name));
      npy("3, 2", 1, 2, 3, 4, 5, 6).write(plane.resolve("F.npy"));
      npy("3, 2", 0, 0, 0, 0, 2, 4).write(plane.resolve("Fneu.npy"));
      npy("3, 2", 1, 0.9, 0, 0.1, 1, 0.8).write(plane.resolve("iscell.npy"));
    }
    assertRefused(folder, AT_10_HZ, "--series", "plane1");
    Reading reading =
        new Reading(folder, Reading.settings("rate", "10", "series", "plane1", "neuropil", "0.5"));
    assertEquals("roi2", reading.recording.channels().get(1).name());
    assertArrayEquals(new double[] {4, 4}, reading.values(1));
    new Reading(folder.resolve("suite2p/plane0/F.npy"), AT_10_HZ)
        .assertWarns("--neuropil 0.7", "1 of its 3");
  }
}

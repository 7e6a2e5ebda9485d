package org.eventtemplates.io.nifti.internal;

import static org.eventtemplates.io.fixtures.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eventtemplates.io.array.internal.Unpacked;
import org.eventtemplates.io.fixtures.ArrayFiles;
import org.eventtemplates.io.fixtures.Reading;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NiftiReaderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"a.nii", "a.nii.gz"})
  void readsScaledVolumes(String name) throws IOException {
    Reading reading = new Reading(ArrayFiles.nifti(5, 2.5).write(folder.resolve(name)));
    assertEquals(0.4, reading.recording.rate());
    assertArrayEquals(
        IntStream.range(48, 60).mapToDouble(i -> 2 * i + 1).toArray(), reading.frame(4));
    assertEquals(Collections.emptyList(), reading.warnings);
  }

  @Test
  void doubtsAStepInTheWrongUnitAndRefusesACutFile() throws IOException {
    Path file = ArrayFiles.nifti(5, 2000).write(folder.resolve("a.nii"));
    new Reading(file).assertWarns("implausible", "--rate");
    Reading.cut(file, 1);
    assertRefused(file, "4 of 5 volumes");
    assertRefused(ArrayFiles.nifti(1, 2).write(folder.resolve("b.nii")), "single volume");
  }

  @Test
  void maskedResultsKeepTheInputsSpace() throws IOException {
    byte[] mask = ArrayFiles.nifti(1, 2).toArray();
    // With no intercept the first voxel is 0.
    Arrays.fill(mask, 116, 120, (byte) 0);
    Path file = ArrayFiles.nifti(5, 2).write(folder.resolve("a.nii"));
    Recording scan =
        new Reading(
                file,
                Reading.settings("mask", Files.write(folder.resolve("m.nii"), mask).toString()))
            .recording;
    double[][] values = {ArrayFiles.waves(11), ArrayFiles.waves(11)};
    Path result = folder.resolve("t.nii.gz");
    NiftiWriter.write(
        Templates.of(Collections.singletonList(Term.of("a", Window.ofLags(0, 1))), scan, values),
        result);
    assertArrayEquals(
        DoubleStream.concat(DoubleStream.of(Double.NaN), DoubleStream.of(values[1])).toArray(),
        new Reading(result).frame(1));
    try (Unpacked in = Unpacked.open(result)) {
      assertArrayEquals(
          Arrays.copyOfRange(mask, 252, 328),
          Arrays.copyOfRange(in.next(328, ByteOrder.LITTLE_ENDIAN).array(), 252, 328));
    }
  }
}

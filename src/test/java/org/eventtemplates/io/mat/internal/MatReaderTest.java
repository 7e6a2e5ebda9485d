package org.eventtemplates.io.mat.internal;

import static org.eventtemplates.io.fixtures.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.fixtures.ArrayFiles;
import org.eventtemplates.io.fixtures.EeglabFiles;
import org.eventtemplates.io.fixtures.Reading;
import org.eventtemplates.model.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

class MatReaderTest {
  @TempDir Path folder;

  private static Matrix matrix(int rows, double... values) {
    Matrix matrix = Mat5.newMatrix(rows, values.length / rows);
    IntStream.range(0, values.length).forEach(i -> matrix.setDouble(i, values[i]));
    return matrix;
  }

  private static Cell cells(Array... values) {
    Cell cell = Mat5.newCell(1, values.length);
    IntStream.range(0, values.length).forEach(i -> cell.set(i, values[i]));
    return cell;
  }

  private Path save(String name, MatFile mat, boolean compressed) throws IOException {
    return EeglabFiles.save(folder.resolve(name), mat, compressed, ByteOrder.BIG_ENDIAN);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readsAFieldTripStructWithSpmConditions(boolean compressed) throws IOException {
    Struct data =
        Mat5.newStruct()
            .set("trial", cells(matrix(2, ArrayFiles.waves(8))))
            .set("time", cells(matrix(1, 1, 1.25, 1.5, 1.75)))
            .set("label", cells(Mat5.newString("Fz"), Mat5.newString("Cz")));
    MatFile conditions =
        Mat5.newMatFile()
            .addArray("names", cells(Mat5.newString("a"), Mat5.newString("b")))
            .addArray("onsets", cells(matrix(1, 1, 1.75), Mat5.newScalar(1.5)));
    Recording recording =
        Reading.loaded(
            save("d.mat", Mat5.newMatFile().addArray("data", data), compressed),
            "events",
            save("c.mat", conditions, compressed).toString());
    assertEquals(4, recording.rate());
    assertEquals("Cz", recording.channels().get(1).name());
    assertArrayEquals(new double[] {1, 3, -5, -7}, recording.signal().copy(1));
    assertEquals("a@0 b@2 a@3", Reading.describe(recording.events()));
  }

  @Test
  void timesWithNoUnitNeedARate() throws IOException {
    MatFile mat =
        Mat5.newMatFile()
            .addArray("x", matrix(1, 5, 1, 4))
            .addArray("y", matrix(3, 7, 2, 9))
            .addArray("times", matrix(1, -4, 0, 4));
    Path file = save("a.mat", mat, true);
    assertEquals(Arrays.asList("x", "y"), Recordings.series(file, ReadOptions.DEFAULT));
    assertRefused(file, Reading.settings("series", "y"), "milliseconds", "--rate");
    assertEquals(
        1,
        new Reading(file, Reading.settings("series", "y", "rate", "250"))
            .recording
            .clock()
            .sampleAt(0));
  }

  @Test
  void readsTheArraysOfVersion73() throws IOException {
    Reading reading = new Reading(EeglabFiles.save73(folder.resolve("a.mat"), 20, 1, true));
    assertEquals(100, reading.recording.rate());
    assertEquals(EeglabFiles.value(2, 19), reading.values(2)[19]);
  }
}

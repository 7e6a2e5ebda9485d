package org.eventtemplates.io.tiff;

import static org.eventtemplates.io.fixtures.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.fixtures.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterleaveTest {
  @TempDir Path folder;

  /** Twelve planes of one pixel, each holding its own number. */
  private Path stack(String name, String description) throws IOException {
    byte[][] planes =
        IntStream.range(0, 12).mapToObj(i -> new byte[] {(byte) i}).toArray(byte[][]::new);
    return Files.write(
        folder.resolve(name),
        Stacks.big(
            description.replace('&', '\n') + "\n", new long[] {256, 1, 257, 1, 258, 8}, planes));
  }

  private static String secondFrame(Path file, String... settings) {
    return DoubleStream.of(new Reading(file, Reading.settings(settings).withRate(1)).frame(1))
        .mapToObj(Words::exact)
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "state.acq.savingChannel1=1&state.acq.savingChannel3=1 | 2 3",
        "scanimage.SI4.channelsSave = [1;2;4] | 3 4 5",
        "scanimage.SI5.channelsSave = 1&scanimage.SI5.fastZEnable = true&scanimage.SI5.stackNumSlices = 3 | 3 4 5",
        "SI.hFastZ.enable = true&SI.hStackManager.numSlices = 3&SI.hFastZ.numFramesPerVolume = 4 | 4 5 6",
        "SI.hStackManager.enable = false&SI.hStackManager.numSlices = 3 | 1",
        "ImageJ=1.54&images=12&channels=2&slices=2&frames=3&order=zct | 4 6 5 7",
        "ImageJ=1.11a&images=12&channels=12 | 1",
        "<Pixels DimensionOrder=\"XYTCZ\" SizeC=\"2\" SizeZ=\"1\" SizeT=\"6\"/> | 1 7"
      })
  void theFileGivesTheOrder(String description, String expected) throws IOException {
    assertEquals(expected, secondFrame(stack("a.tif", description)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"C2 | 2 3", "Z2+1 | 3 4", "T,C2 | 1 7", "Z2,C2 | 4 6 5 7"})
  void theUserStatesIt(String order, String expected) throws IOException {
    assertEquals(expected, secondFrame(stack("a.tif", ""), "interleave", order));
  }

  @Test
  void depthsFilmedInTurnAreSeries() throws IOException {
    Path file =
        stack("a.tif", "SI.hStackManager.numSlices = 2&SI.hStackManager.framesPerSlice = 6");
    assertRefused(file, "--series", "slice 2");
    assertEquals("7", secondFrame(file, "series", "slice 2"));
  }

  @Test
  void aChannelMayLieInAnotherFile() throws IOException {
    String ome =
        "<OME><Pixels DimensionOrder='XYTCZ' SizeC='2' SizeT='6'><TiffData PlaneCount='6'><UUID FileName='a.tif'>a</UUID></TiffData>"
            + "<TiffData FirstC='1' IFD='3' PlaneCount='6'><UUID FileName='b.tif'>b</UUID></TiffData></Pixels></OME>";
    Path file = stack("a.tif", ome);
    assertRefused(file, "b.tif", "missing");
    stack("b.tif", ome);
    assertEquals("1 4", secondFrame(file));
  }
}

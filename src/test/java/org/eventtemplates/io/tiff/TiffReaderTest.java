package org.eventtemplates.io.tiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.ImagePlus;
import ij.io.Opener;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Recording;
import org.eventtemplates.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiffReaderTest {
  private static final ReadOptions AT_4 = ReadOptions.DEFAULT.withRate(4);
  private static final long[] ONE_BYTE = {256, 1, 257, 1, 258, 8};

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Path file() {
    return folder.resolve("a.tif");
  }

  private Recording read(ReadOptions options) {
    return Recordings.read(file(), options, warnings::add);
  }

  private String refusal(ReadOptions options) {
    return assertThrows(InputException.class, () -> read(options)).getMessage();
  }

  private static double[] frame(Recording recording, int index) {
    double[] pixels = new double[recording.channels().size()];
    ((FrameSignal) recording.signal()).frames().frame(index).read(0, pixels.length, pixels, 0);
    return pixels;
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 32})
  void readsImageJsHyperstacks(int bits) {
    ImagePlus image = Stacks.image(bits, 2, 3, 4);
    image.getCalibration().setUnit("µm");
    image.getCalibration().pixelWidth = 0.5;
    Stacks.save(image, file());
    Recording recording = read(ReadOptions.DEFAULT);
    assertEquals(4, recording.rate());
    assertEquals(0.5, recording.grid().get().spacing(0));
    assertEquals("µm", recording.grid().get().unit().replace("micron", "µm"));
    assertEquals(bits == 32, ((FrameSignal) recording.signal()).frames().mayHaveMissing());
    assertArrayEquals(
        IntStream.range(0, 90).mapToDouble(i -> Stacks.value(18 + i / 15, i % 15)).toArray(),
        frame(recording, 3));
    Recording second = read(ReadOptions.DEFAULT.withChannels(Collections.singletonList("2")));
    assertArrayEquals(new double[] {3, 9, 15, 21}, second.signal().copy(15));
  }

  @Test
  void slicesAreTimeWhereThereIsNoOtherAndCalibrationApplies() {
    ImagePlus image = Stacks.image(16, 2, 3, 1);
    image.getCalibration().setFunction(0, new double[] {-100, 0.5}, "mV");
    Stacks.save(image, file());
    Recording recording = read(ReadOptions.DEFAULT);
    assertArrayEquals(new double[] {-99.5, -98.5, -97.5}, recording.signal().copy(15));
    assertEquals("mV", recording.channels().get(0).unit());
  }

  @ParameterizedTest
  @CsvSource({"LZW,false", "LZW,true", "Deflate,false", "ZLib,true", "PackBits,false"})
  void readsWhatTheJdkCompresses(String codec, boolean tiled) throws IOException {
    Stacks.compressed(codec, tiled, 150, file());
    assertArrayEquals(
        IntStream.range(0, 150 * 150).mapToDouble(i -> 257 * Stacks.value(2, i)).toArray(),
        frame(read(AT_4), 2));
    assertTrue(refusal(ReadOptions.DEFAULT).contains("--rate"));
  }

  private double[] decoded(int bits, int format, int predictor, int... bytes) throws IOException {
    byte[] raw = new byte[bytes.length];
    IntStream.range(0, raw.length).forEach(i -> raw[i] = (byte) bytes[i]);
    Deflater deflater = new Deflater();
    deflater.setInput(raw);
    deflater.finish();
    byte[] strip = new byte[100];
    strip = Arrays.copyOf(strip, deflater.deflate(strip));
    deflater.end();
    long[] tags = {
      256, raw.length * 8 / bits, 257, 1, 258, bits, 259, 8, 317, predictor, 339, format
    };
    Files.write(file(), Stacks.big("", tags, strip, strip));
    return frame(read(AT_4), 1);
  }

  @Test
  void readsEverySampleFormatAndPredictorInBigTiff() throws IOException {
    assertArrayEquals(new double[] {-1, 1}, decoded(8, 2, 2, 0xff, 2));
    assertArrayEquals(new double[] {-2, 256}, decoded(16, 2, 2, 0xfe, 0xff, 2, 1));
    assertArrayEquals(new double[] {4294967295.0}, decoded(32, 1, 1, 0xff, 0xff, 0xff, 0xff));
    assertArrayEquals(new double[] {-1}, decoded(32, 2, 1, 0xff, 0xff, 0xff, 0xff));
    assertArrayEquals(new double[] {1}, decoded(64, 3, 1, 0, 0, 0, 0, 0, 0, 0xf0, 0x3f));
    // 1 is 3f800000 and 2 is 40000000.
    assertArrayEquals(new double[] {1, 2}, decoded(32, 3, 3, 0x3f, 1, 0x40, 0x80, 0, 0, 0, 0));
  }

  @Test
  void followsOmesDimensionOrder() throws IOException {
    String ome =
        "<OME><Image><Pixels DimensionOrder=\"XYTCZ\" SizeC=\"2\" SizeZ=\"1\" SizeT=\"3\""
            + " TimeIncrement=\"20\" TimeIncrementUnit=\"ms\"></Pixels></Image></OME>";
    byte[][] planes = {{1}, {2}, {3}, {4}, {5}, {6}};
    Files.write(file(), Stacks.big(ome, ONE_BYTE, planes));
    Recording recording = read(ReadOptions.DEFAULT);
    assertEquals(50, recording.rate());
    assertArrayEquals(new double[] {2, 5}, frame(recording, 1));
    Files.write(file(), Stacks.big("{\"shape\": [3, 2, 8, 8]}", ONE_BYTE, planes));
    assertTrue(refusal(AT_4).contains("Stack to Hyperstack"));
  }

  /** Such a file has one directory, and its pixels in one piece. */
  @Test
  void readsPastFourGigabytesAsImageJWrites() throws IOException {
    assumeTrue(!System.getProperty("os.name").startsWith("Windows"), "needs sparse files");
    long[] tags = {256, 1024, 257, 1024, 258, 8};
    byte[] head = Stacks.big("ImageJ=1.54p\nimages=5000\nframes=5000\n", tags, new byte[0]);
    try (RandomAccessFile out = new RandomAccessFile(file().toFile(), "rw")) {
      out.write(head);
      out.seek(head.length + 5000L * 1024 * 1024 - 1);
      out.write(77);
    }
    assertEquals(77, frame(read(AT_4), 4999)[1024 * 1024 - 1]);
  }

  @Test
  void namesWhatItRefuses() throws IOException {
    Stacks.save(Stacks.image(24, 1, 1, 3), file());
    assertTrue(refusal(AT_4).contains("RGB"));
    Stacks.save(Stacks.image(8, 1, 1, 1), file());
    assertTrue(refusal(AT_4).contains("single frame"));
    long[] huge = {256, 10_000, 257, 10_000, 258, 8};
    Files.write(file(), Stacks.big("", huge, new byte[1], new byte[1]));
    assertTrue(refusal(AT_4).contains("too small"));
    byte[] circle = Stacks.big("", ONE_BYTE, new byte[1]);
    circle[circle.length - 9] = circle[8];
    Files.write(file(), circle);
    assertTrue(refusal(AT_4).contains("circle"));
  }

  @Test
  void aTruncatedStackIsReadOnlyOnRequest() throws IOException {
    Stacks.save(Stacks.image(32, 1, 1, 100), file());
    Files.write(file(), Arrays.copyOf(Files.readAllBytes(file()), 3000));
    assertTrue(refusal(AT_4).matches(".*truncated.* of 100 frames.*"));
    Recording part = read(AT_4.withTruncatedAllowed(true));
    assertEquals(40, part.signal().copy(0)[40]);
    assertFalse(warnings.isEmpty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"fmri_haxby_slice/bold.tif", "calcium_mouse_stack/stack.tif"})
  void agreesWithImageJOnPublicStacks(String name) {
    Path file = SharedData.file("recordings/" + name);
    Recording recording = Recordings.read(file, AT_4, warnings::add);
    ImagePlus image = new Opener().openImage(file.toString());
    assertEquals(image.getStackSize(), recording.signal().samples());
    for (int t = 0; t < image.getStackSize(); t += 99) {
      short[] pixels = (short[]) image.getStack().getPixels(t + 1);
      assertArrayEquals(
          IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i] & 0xffff).toArray(),
          frame(recording, t));
    }
  }
}

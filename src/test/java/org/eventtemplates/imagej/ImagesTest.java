package org.eventtemplates.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.measure.Measurements;
import ij.plugin.FileInfoVirtualStack;
import ij.process.ImageProcessor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImagesTest {
  private static ImagePlus random(int bits, int colours, int slices, int frames) {
    ImagePlus image = IJ.createHyperStack("random", 7, 5, colours, slices, frames, bits);
    Random random = new Random(bits);
    for (int n = 1; n <= image.getStackSize(); n++) {
      ImageProcessor plane = image.getStack().getProcessor(n);
      for (int i = 0; i < 35; i++) {
        plane.setf(i, random.nextInt(bits == 8 ? 256 : 65536));
      }
    }
    return image;
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 32})
  void aHyperstackGivesItsCalibratedValuesEvenOnceClosed(int bits) {
    ImagePlus image = random(bits, 2, 3, 4);
    if (bits < 32) {
      image.getCalibration().setFunction(Calibration.STRAIGHT_LINE, new double[] {-100, 0.5}, "mV");
    }
    double[] expected = new double[4];
    for (int t = 0; t < 4; t++) {
      expected[t] =
          image
              .getCalibration()
              .getCValue(
                  image.getStack().getProcessor(image.getStackIndex(2, 3, t + 1)).getf(6, 1));
    }
    Recording recording = Images.pixels(image, 10);
    ImagePlus back = Stacks.movie("back", recording);
    image.flush();
    assertArrayEquals(expected, recording.signal().copy(5 * 35 + 13));
    assertArrayEquals(new int[] {7, 5, 2, 3, 4}, back.getDimensions());
    assertEquals(expected[3], back.getStack().getProcessor(back.getStackIndex(2, 3, 4)).getf(6, 1));
    assertThrows(InputException.class, () -> Images.pixels(image, 10));
  }

  @Test
  void withNoFramesTheSlicesAreTime() {
    Signal signal = Images.pixels(random(16, 2, 9, 1), 1).signal();
    assertEquals(9, signal.samples());
    assertEquals(70, signal.channels());
  }

  @Test
  void anRoiIsMeasuredInItsOwnPlaneAsImageJDoes() {
    ImagePlus image = random(32, 2, 3, 4);
    image.getStack().getProcessor(image.getStackIndex(2, 1, 3)).setf(4, 2, Float.NaN);
    Roi roi = new OvalRoi(2, -1, 7, 5);
    roi.setPosition(2, 1, 1);
    double[] means = Images.roiMeans(image, new Roi[] {roi}, 1, Monitor.SILENT).signal().copy(0);
    for (int t = 0; t < 4; t++) {
      ImagePlus plane =
          new ImagePlus("", image.getStack().getProcessor(image.getStackIndex(2, 1, t + 1)));
      plane.setRoi(new OvalRoi(2, -1, 7, 5));
      assertEquals(plane.getStatistics(Measurements.MEAN).mean, means[t], 1e-9);
    }
    Roi[] outside = {new Roi(20, 20, 2, 2)};
    assertThrows(InputException.class, () -> Images.roiMeans(image, outside, 1, Monitor.SILENT));
  }

  @Test
  void theRateComesOnlyFromAUnitOfTime() {
    ImagePlus image = random(8, 1, 1, 3);
    assertFalse(Images.rate(image).isPresent());
    image.getCalibration().frameInterval = 40;
    image.getCalibration().setTimeUnit("msec");
    assertEquals(25, Images.rate(image).getAsDouble());
    image.getCalibration().setTimeUnit("frame");
    assertFalse(Images.rate(image).isPresent());
    ImagePlus rows = random(8, 1, 1, 1);
    rows.getCalibration().pixelWidth = 0.25;
    rows.getCalibration().setXUnit("s");
    assertEquals(4, Images.rate(rows).getAsDouble());
  }

  @Test
  void aVirtualStackWhoseFileIsGoneIsNotReadAsZeros(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("movie.tif");
    IJ.saveAsTiff(random(16, 1, 1, 5), file.toString());
    Signal signal = Images.pixels(FileInfoVirtualStack.openVirtual(file.toString()), 1).signal();
    Files.delete(file);
    assertThrows(InputException.class, () -> signal.copy(0));
  }
}

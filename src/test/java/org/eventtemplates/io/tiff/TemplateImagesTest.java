package org.eventtemplates.io.tiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import ij.ImagePlus;
import ij.io.Opener;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemplateImagesTest {
  @TempDir Path folder;

  /** Two terms over 3 x 1 pixels in 2 colours and 2 slices, with the first pixel left out. */
  private static Templates templates() {
    List<Term> terms =
        Arrays.asList(
            Term.of(" 仰卧 images=9\n\\", Window.ofLags(-1, 1)),
            Term.of("a:b", "speed", Window.ofLags(1, 2)));
    Recording movie =
        Recording.of(1 / 0.03, TiffReader.pixels(12, "µV"), Signal.of(new double[12][1]))
            .withGrid(Grid.of(3, 1, 2, 2).calibrated(0.5, 0.25, 2, "mm"))
            .select(IntStream.range(1, 12).toArray());
    double[][] rows = new double[5][];
    Arrays.setAll(rows, r -> IntStream.range(1, 12).mapToDouble(p -> 100 * r + p).toArray());
    return Templates.of(terms, movie, rows);
  }

  @Test
  void imageJOpensACalibratedHyperstack() throws IOException {
    Path file = folder.resolve("templates.tif");
    TiffWriter.write(templates(), file);
    ImagePlus image = new Opener().openImage(file.toString());
    assertArrayEquals(new int[] {3, 1, 4, 2, 4}, image.getDimensions());
    assertEquals(0.03, image.getCalibration().frameInterval, 1e-15);
    assertEquals(0.25, image.getCalibration().pixelHeight);
    int last = image.getStackIndex(3, 2, 4);
    assertArrayEquals(new float[] {406, 407, 408}, (float[]) image.getStack().getPixels(last));
    assertEquals("a:b:speed, channel 1, 0.06000 s", image.getStack().getSliceLabel(last));
    assertArrayEquals(new float[] {Float.NaN, 1, 2}, (float[]) image.getStack().getPixels(1));
    assertEquals(Double.NaN, image.getStack().getVoxel(1, 0, 2));
  }

  @Test
  void readsBackWhatItWrote() throws IOException {
    Path file = folder.resolve("templates.tif");
    Templates written = templates();
    TiffWriter.write(written, file);
    Templates read = TemplateImages.read(file);
    assertEquals(written.terms().toString(), read.terms().toString());
    assertEquals("a:b", read.terms().get(1).type());
    assertEquals(written.rate(), read.rate());
    assertEquals(written.channels(), read.channels());
    assertArrayEquals(written.toArray(), read.toArray());
    assertEquals(1, read.grid().get().pixel(0));
    assertEquals(2, read.grid().get().spacing(2));
    Stacks.save(Stacks.image(32, 1, 1, 3), file);
    assertThrows(InputException.class, () -> TemplateImages.read(file));
  }
}

package org.eventtemplates.io.tiff;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;

/**
 * A movie's templates as a calibrated 32-bit hyperstack. Its frames are the lags, from the earliest
 * of any term to the latest, and its channels the terms; where the movie had colours, each term has
 * a channel for each. Lags outside a term's window, and pixels that were left out, are NaN.
 */
@Internal
public final class TemplateImages {
  private TemplateImages() {}

  /**
   * The hyperstack, with each plane labelled by its term and time. It needs no display.
   *
   * @throws IllegalArgumentException if the templates are not those of a movie
   */
  public static ImagePlus toImage(Templates templates) {
    Grid grid = templates.grid().orElseThrow(() -> new IllegalArgumentException("not a movie"));
    List<Term> terms = templates.terms();
    Window lags = span(terms);
    int size = grid.width() * grid.height();
    int planes = grid.colours() * grid.slices();
    ImageStack stack = new ImageStack(grid.width(), grid.height());
    float largest = 0;
    for (int lag = lags.first(); lag <= lags.last(); lag++) {
      float[][][] pixels = new float[terms.size()][planes][size];
      for (int m = 0; m < terms.size(); m++) {
        largest = Math.max(largest, fill(pixels[m], templates, grid, m, lag));
      }
      for (int z = 0; z < grid.slices(); z++) {
        for (int c = 0; c < terms.size() * grid.colours(); c++) {
          int m = c / grid.colours();
          String colour = grid.colours() > 1 ? ", channel " + (c % grid.colours() + 1) : "";
          String name = terms.get(m).name().replaceAll("\\s", " ");
          stack.addSlice(
              name + colour + ", " + Words.padded(lag / templates.rate(), 4) + " s",
              pixels[m][z * grid.colours() + c % grid.colours()]);
        }
      }
    }
    ImagePlus image = new ImagePlus("templates", stack);
    image.setDimensions(terms.size() * grid.colours(), grid.slices(), lags.length());
    image.setOpenAsHyperStack(true);
    calibrate(image.getCalibration(), templates, grid);
    image.setDisplayRange(-largest, largest);
    return image;
  }

  /** Fills one term's planes at a lag, and returns their largest magnitude. */
  private static float fill(float[][] planes, Templates templates, Grid grid, int term, int lag) {
    Window window = templates.terms().get(term).window();
    Arrays.stream(planes).forEach(plane -> Arrays.fill(plane, Float.NaN));
    int size = planes[0].length;
    int channels = lag >= window.first() && lag <= window.last() ? templates.channels().size() : 0;
    float largest = 0;
    for (int channel = 0; channel < channels; channel++) {
      float value = (float) templates.value(term, lag - window.first(), channel);
      int pixel = grid.pixel(channel);
      planes[pixel / size][pixel % size] = value;
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return largest;
  }

  private static void calibrate(Calibration calibration, Templates templates, Grid grid) {
    calibration.pixelWidth = grid.spacing(0);
    calibration.pixelHeight = grid.spacing(1);
    calibration.pixelDepth = grid.spacing(2);
    calibration.setUnit(grid.unit());
    calibration.frameInterval = 1 / templates.rate();
    calibration.setTimeUnit("sec");
    if (!templates.channels().get(0).unit().isEmpty()) {
      calibration.setValueUnit(templates.channels().get(0).unit());
    }
  }

  private static Window span(List<Term> terms) {
    return Window.ofLags(
        terms.stream().mapToInt(term -> term.window().first()).min().orElse(0),
        terms.stream().mapToInt(term -> term.window().last()).max().orElse(0));
  }

  /**
   * The templates in a file that {@link TiffWriter} wrote, to 32-bit precision.
   *
   * @throws InputException if it is any other file
   */
  public static Templates read(Path file) throws IOException {
    Stack stack = new Stack(file, Monitor.SILENT);
    TemplateNotes notes = TemplateNotes.of(stack);
    List<Term> terms = notes.terms;
    Window lags = span(terms);
    int colours = stack.description.count("channels") / terms.size();
    int slices = stack.description.count("slices");
    if ((double) terms.size() * colours * slices * lags.length() != stack.planes) {
      throw Faults.damaged(file, "its images do not match the templates that it lists");
    }
    Limits.requireHeap(file, 16L * stack.page.width * stack.page.height * stack.planes);
    int perLag = stack.planes / lags.length();
    double[][] rows = new double[terms.stream().mapToInt(term -> term.window().length()).sum()][];
    BitSet fitted = new BitSet();
    Frames frames = null;
    for (int m = 0, row = 0; m < terms.size(); m++) {
      int[] planes = new int[colours * slices];
      for (int i = 0; i < planes.length; i++) {
        planes[i] = (i / colours * terms.size() + m) * colours + i % colours;
      }
      frames = new TiffFrames(stack, planes, perLag, lags.length());
      Window window = terms.get(m).window();
      for (int lag = window.first(); lag <= window.last(); lag++, row++) {
        rows[row] = new double[frames.pixels()];
        frames.frame(lag - lags.first()).read(0, frames.pixels(), rows[row], 0);
        for (int pixel = 0; pixel < rows[row].length; pixel++) {
          if (!Double.isNaN(rows[row][pixel])) {
            fitted.set(pixel);
          }
        }
      }
    }
    Grid grid = Grid.of(stack.page.width, stack.page.height, colours, slices);
    Recording source =
        Recording.of(
                notes.rate, TiffReader.pixels(frames.pixels(), notes.unit), new FrameSignal(frames))
            .withGrid(TemplateNotes.placed(grid, stack.description));
    if (fitted.cardinality() < frames.pixels() && !fitted.isEmpty()) {
      int[] kept = fitted.stream().toArray();
      source = source.select(kept);
      Arrays.setAll(
          rows, row -> Arrays.stream(kept).mapToDouble(pixel -> rows[row][pixel]).toArray());
    }
    return Templates.of(terms, source, rows);
  }
}

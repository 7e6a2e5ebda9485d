package org.eventtemplates.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import ij.util.Tools;
import java.util.Arrays;
import java.util.function.IntFunction;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import org.eventtemplates.design.Design;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.tiff.TemplateImages;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Templates;
import org.eventtemplates.plot.Palette;

/** Movies and design matrices as 32-bit images. Large ones are virtual stacks. */
@Internal
public final class Stacks {
  /** The number of pixels up to which an image is held in memory. */
  private static final int HELD = 1 << 24;

  private static final int LEFT_OUT = 0xA0A0A0;

  private Stacks() {}

  /**
   * A movie's templates with terms as channels and lags as frames, set to the frame of the largest
   * response. Values are red above zero and blue below; NaN is grey.
   */
  public static ImagePlus templates(String title, Templates templates) {
    ImagePlus image = TemplateImages.toImage(templates);
    image.setTitle(title);
    int peak = 1;
    double most = 0;
    double limit = 0;
    for (int n = 1; n <= image.getStackSize(); n++) {
      double energy = 0;
      for (float value : (float[]) image.getStack().getPixels(n)) {
        energy += Float.isNaN(value) ? 0 : (double) value * value;
        limit = Float.isNaN(value) ? limit : Math.max(limit, Math.abs(value));
      }
      peak = energy > most ? n : peak;
      most = Math.max(most, energy);
    }
    image.setPosition(peak);
    LUT colours = colours(-limit, limit);
    image.setLut(colours);
    image.setDisplayRange(colours.min, colours.max);
    return image;
  }

  /**
   * The figures' colours for a range of values: blue to red around zero if any is negative, else
   * dark to bright. ImageJ draws NaN in the first colour, which is grey and lies below the range.
   */
  public static LUT colours(double low, double high) {
    boolean signed = !(low >= 0 && high > low);
    int[] scale = Palette.scale(signed);
    byte[][] parts = new byte[3][256];
    for (int i = 0; i < 256; i++) {
      int colour = i == 0 ? LEFT_OUT : scale[i - 1];
      for (int part = 0; part < 3; part++) {
        parts[part][i] = (byte) (colour >> 16 - 8 * part);
      }
    }
    LUT lut = new LUT(parts[0], parts[1], parts[2]);
    double limit = Math.max(-low, high) > 0 ? 1.01 * Math.max(-low, high) : 1;
    lut.min = signed ? -limit : low - (high - low) / 200;
    lut.max = signed ? limit : high;
    return lut;
  }

  /** Gives an image the size of a grid's pixels. */
  public static void calibrate(ImagePlus image, Grid grid) {
    Calibration scale = image.getCalibration();
    scale.pixelWidth = grid.spacing(0);
    scale.pixelHeight = grid.spacing(1);
    scale.pixelDepth = grid.spacing(2);
    scale.setUnit(grid.unit());
  }

  /** A recording that has a grid as a calibrated hyperstack; pixels that were left out are NaN. */
  public static ImagePlus movie(String title, Recording recording) {
    Grid grid = recording.grid().orElseThrow(() -> new IllegalArgumentException("not a movie"));
    Signal signal = recording.signal();
    int planes = grid.colours() * grid.slices();
    int size = grid.width() * grid.height();
    IntFunction<double[]> frames = frames(signal);
    IntFunction<float[]> plane =
        index -> {
          double[] frame = frames.apply(index / planes);
          float[] pixels = new float[size];
          Arrays.fill(pixels, Float.NaN);
          for (int channel = 0; channel < frame.length; channel++) {
            if (grid.pixel(channel) / size == index % planes) {
              pixels[grid.pixel(channel) % size] = (float) frame[channel];
            }
          }
          return pixels;
        };
    ImagePlus image = image(title, grid.width(), grid.height(), planes * signal.samples(), plane);
    image.setDimensions(grid.colours(), grid.slices(), signal.samples());
    image.setOpenAsHyperStack(true);
    calibrate(image, grid);
    image.getCalibration().frameInterval = 1 / recording.rate();
    return image;
  }

  /** A signal that can only be read channel by channel is copied, once. */
  private static IntFunction<double[]> frames(Signal signal) {
    if (signal instanceof FrameSignal) {
      return t -> {
        double[] frame = new double[signal.channels()];
        ((FrameSignal) signal).frames().frame(t).read(0, frame.length, frame, 0);
        return frame;
      };
    }
    float[][] copy = new float[signal.samples()][signal.channels()];
    for (int channel = 0; channel < signal.channels(); channel++) {
      double[] trace = signal.copy(channel);
      for (int t = 0; t < trace.length; t++) {
        copy[t][channel] = (float) trace[t];
      }
    }
    return t -> Tools.toDouble(copy[t]);
  }

  /**
   * A design matrix, with a column for each lag of each term and a row for each sample. A long one
   * continues from slice to slice, and the last slice ends in NaN.
   */
  public static ImagePlus design(String title, Design design) {
    RandomAccessibleInterval<DoubleType> matrix = design.asImage();
    int width = design.unknowns();
    int samples = design.samples();
    int height = (long) width * samples <= HELD ? samples : Math.max(1, HELD / 16 / width);
    IntFunction<float[]> page =
        index -> {
          RandomAccess<DoubleType> cell = matrix.randomAccess();
          float[] pixels = new float[width * height];
          for (int i = 0; i < pixels.length; i++) {
            long sample = (long) index * height + i / width;
            cell.setPosition(i % width, 0);
            cell.setPosition(sample, 1);
            pixels[i] = sample < samples ? cell.get().getRealFloat() : Float.NaN;
          }
          return pixels;
        };
    ImagePlus image = image(title, width, height, (samples - 1) / height + 1, page);
    boolean signed = design.terms().stream().anyMatch(term -> !term.isResponse());
    image.setDisplayRange(signed ? -2 : 0, signed ? 2 : 1);
    return image;
  }

  private static ImagePlus image(
      String title, int width, int height, int size, IntFunction<float[]> planes) {
    if ((long) width * height * size > HELD) {
      return new ImagePlus(title, new Computed(width, height, size, planes));
    }
    ImageStack stack = new ImageStack(width, height);
    for (int i = 0; i < size; i++) {
      stack.addSlice(null, planes.apply(i));
    }
    return new ImagePlus(title, stack);
  }

  private static final class Computed extends VirtualStack {
    private final int size;
    private final IntFunction<float[]> planes;

    Computed(int width, int height, int size, IntFunction<float[]> planes) {
      super(width, height);
      this.size = size;
      this.planes = planes;
      setBitDepth(32);
    }

    @Override
    public ImageProcessor getProcessor(int n) {
      return new FloatProcessor(getWidth(), getHeight(), planes.apply(n - 1));
    }

    @Override
    public int getSize() {
      return size;
    }

    @Override
    public String getSliceLabel(int n) {
      return null;
    }
  }
}

package org.eventtemplates.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import ij.plugin.FileInfoVirtualStack;
import ij.process.ImageProcessor;
import java.io.File;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Trace;

/**
 * The calibrated pixels of a stack or hyperstack, not copied. A stack with no frames axis has its
 * slices, or else its channels, taken as time, because that is how most movies open.
 */
final class StackFrames implements Frames {
  private final String title;
  private final ImageStack stack;
  private final int planeSize;
  private final int planes;
  private final int count;
  private final int bitDepth;
  private final float[] calibration;
  private final Grid grid;

  /** The planes of a stack in memory. Closing an image empties its stack, so they are held here. */
  private final Trace[] held;

  StackFrames(ImagePlus image) {
    title = image.getTitle();
    bitDepth = image.getBitDepth();
    if (image.getProcessor() == null) {
      throw new InputException("The image \"" + title + "\" was closed. Open it again.");
    }
    if (bitDepth == 24) {
      throw new InputException(
          "The image \""
              + title
              + "\" is RGB, so its pixels are colours, not measurements. Use Image > Color > Split"
              + " Channels, or Image > Type > 8-bit.");
    }
    stack = image.getStack();
    boolean timed = image.getNFrames() > 1;
    int slices = timed ? image.getNSlices() : 1;
    int colours = timed || image.getNSlices() > 1 ? image.getNChannels() : 1;
    planeSize = image.getWidth() * image.getHeight();
    planes = colours * slices;
    count = stack.getSize() / planes;
    if ((long) planeSize * planes > Integer.MAX_VALUE) {
      throw new InputException("A frame of \"" + title + "\" has too many pixels. Crop or bin it.");
    }
    grid = Grid.of(image.getWidth(), image.getHeight(), colours, slices);
    calibration = bitDepth == 32 ? null : image.getCalibration().getCTable();
    held = stack.isVirtual() ? null : new Trace[stack.getSize()];
    for (int i = 0; held != null && i < held.length; i++) {
      held[i] = trace(stack.getPixels(i + 1));
    }
    FileInfo file = image.getOriginalFileInfo();
    if (stack instanceof FileInfoVirtualStack
        && file != null
        && !new File(file.getFilePath()).exists()) {
      throw unreadable(1);
    }
  }

  /** The uncalibrated shape of one frame. */
  Grid grid() {
    return grid;
  }

  @Override
  public int pixels() {
    return planeSize * planes;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public boolean mayHaveMissing() {
    if (calibration != null) {
      for (float value : calibration) {
        if (!Float.isFinite(value)) {
          return true;
        }
      }
    }
    return bitDepth == 32;
  }

  @Override
  public Trace frame(int index) {
    if (planes == 1) {
      return plane(index);
    }
    Trace[] parts = new Trace[planes];
    for (int i = 0; i < planes; i++) {
      parts[i] = plane(index * planes + i);
    }
    return (from, length, out, at) -> {
      int done = 0;
      while (done < length) {
        int within = (from + done) % planeSize;
        int stretch = Math.min(length - done, planeSize - within);
        parts[(from + done) / planeSize].read(within, stretch, out, at + done);
        done += stretch;
      }
    };
  }

  private Trace plane(int index) {
    if (held != null) {
      return held[index];
    }
    ImageProcessor plane;
    synchronized (stack) { // Virtual stacks share one reader, and are not thread-safe.
      plane = stack.getProcessor(index + 1);
    }
    // In place of a plane that it cannot read, ImageJ hands out a blank one with no number.
    if (plane == null
        || plane.getPixelCount() != planeSize
        || stack.getClass() == FileInfoVirtualStack.class
            && index > 0
            && plane.getSliceNumber() == 1) {
      throw unreadable(index + 1);
    }
    return trace(plane.getPixels());
  }

  private InputException unreadable(int plane) {
    return new InputException(
        "Plane "
            + plane
            + " of the virtual stack \""
            + title
            + "\" cannot be read. Check that its file is still there, and open it again.");
  }

  private Trace trace(Object pixels) {
    if (pixels instanceof float[]) {
      return Trace.of((float[]) pixels, 1);
    }
    float[] table = calibration;
    if (pixels instanceof byte[]) {
      byte[] bytes = (byte[]) pixels;
      return (from, length, out, at) -> {
        for (int i = 0; i < length; i++) {
          int raw = bytes[from + i] & 0xff;
          out[at + i] = table == null ? raw : table[raw];
        }
      };
    }
    short[] shorts = (short[]) pixels;
    if (table == null) {
      return (from, length, out, at) -> {
        for (int i = 0; i < length; i++) {
          out[at + i] = shorts[from + i] & 0xffff;
        }
      };
    }
    return (from, length, out, at) -> {
      for (int i = 0; i < length; i++) {
        out[at + i] = table[shorts[from + i] & 0xffff];
      }
    };
  }
}

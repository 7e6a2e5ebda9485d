package org.eventtemplates.io.tiff;

import ij.measure.Calibration;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Trace;

/** The frames of a stack, in calibrated values. Each is read from the file when it is asked for. */
final class TiffFrames implements Frames {
  private final Stack stack;
  private final int[] planesOfFirst;
  private final int stride;
  private final int count;

  /** The calibrated value of each raw one; null if they are the same. */
  private final double[] table;

  /**
   * Frames whose planes lie {@code stride} apart.
   *
   * @param planesOfFirst the planes of the first frame, in the order of its pixels
   */
  TiffFrames(Stack stack, int[] planesOfFirst, int stride, int count) {
    this.stack = stack;
    this.planesOfFirst = planesOfFirst;
    this.stride = stride;
    this.count = count;
    this.table = table(stack);
  }

  /** ImageJ stores signed 16-bit pixels, among others, as unsigned ones with a function. */
  private static double[] table(Stack stack) {
    Description description = stack.description;
    int function = (int) description.number("cf", Calibration.NONE);
    double[] coefficients = new double[5];
    for (int i = 0; i < coefficients.length; i++) {
      coefficients[i] = description.number("c" + i, 0);
    }
    boolean applies = stack.page.pixelBytes <= 2 && stack.page.format == Plane.UNSIGNED;
    if (!applies || function == Calibration.NONE || description.text("c1", "").isEmpty()) {
      return null;
    }
    if (function < Calibration.STRAIGHT_LINE || function > Calibration.EXP_RECOVERY) {
      throw new InputException(
          stack.path
              + ": its calibration function is not known. Convert it with Image > Type >"
              + " 32-bit in ImageJ.");
    }
    Calibration calibration = new Calibration();
    boolean clipped = description.text("zeroclip", "").equals("true");
    calibration.setFunction(function, coefficients, "", clipped);
    return IntStream.range(0, 1 << 8 * stack.page.pixelBytes)
        .mapToDouble(raw -> calibration.getCValue((double) raw))
        .toArray();
  }

  @Override
  public int pixels() {
    return stack.page.width * stack.page.height * planesOfFirst.length;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public boolean mayHaveMissing() {
    return stack.page.format == Plane.FLOAT
        || table != null && !Arrays.stream(table).allMatch(Double::isFinite);
  }

  @Override
  public Trace frame(int index) {
    Trace[] planes = new Trace[planesOfFirst.length];
    try (TiffFile file = new TiffFile(stack.path)) {
      for (int i = 0; i < planes.length; i++) {
        planes[i] = stack.read(file, planesOfFirst[i] + index * stride);
      }
    } catch (IOException e) {
      throw new InputException(
          stack.path
              + ": frame "
              + (index + 1)
              + " cannot be read ("
              + e.getMessage()
              + "). Keep the file in place while it is fitted.",
          e);
    }
    int size = stack.page.width * stack.page.height;
    return (from, length, out, at) -> {
      for (int pixel = from; pixel < from + length; ) {
        int part = Math.min(from + length - pixel, size - pixel % size);
        planes[pixel / size].read(pixel % size, part, out, at + pixel - from);
        pixel += part;
      }
      if (table != null) {
        for (int i = at; i < at + length; i++) {
          out[i] = table[(int) out[i]];
        }
      }
    };
  }
}

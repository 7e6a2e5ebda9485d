package org.eventtemplates.io.tiff;

import ij.measure.Calibration;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.eventtemplates.io.array.internal.ArrayFrames;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Trace;

/** The frames of a stack, in calibrated values. Each is read from the file when it is asked for. */
final class TiffFrames implements Frames {
  private final List<Stack> stacks;
  private final TiffPage page;

  /** The planes before each stack's first. */
  private final int[] starts;

  private final int parts;
  private final IntBinaryOperator plane;
  private final int count;

  /** The calibrated value of each raw one; null if they are the same. */
  private final double[] table;

  /**
   * Frames whose planes lie {@code stride} apart.
   *
   * @param planesOfFirst the planes of the first frame, in the order of its pixels
   */
  TiffFrames(Stack stack, int[] planesOfFirst, int stride, int count) {
    this(
        stack,
        Collections.singletonList(stack),
        planesOfFirst.length,
        (part, frame) -> planesOfFirst[part] + frame * stride,
        count);
  }

  /**
   * Frames of several planes each, calibrated as the stack that was opened says.
   *
   * @param plane the place of a part of a frame, counted through all stacks in turn
   */
  TiffFrames(Stack opened, List<Stack> stacks, int parts, IntBinaryOperator plane, int count) {
    this.stacks = stacks;
    this.page = opened.page;
    this.parts = parts;
    this.plane = plane;
    this.count = count;
    this.table = table(opened);
    starts = new int[stacks.size() + 1];
    for (int i = 0; i < stacks.size(); i++) {
      starts[i + 1] = starts[i] + stacks.get(i).planes;
    }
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
    return page.width * page.height * parts;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public boolean mayHaveMissing() {
    return page.format == Plane.FLOAT
        || table != null && !Arrays.stream(table).allMatch(Double::isFinite);
  }

  @Override
  public Trace frame(int index) {
    Trace[] planes = new Trace[parts];
    for (int part = 0; part < parts; ) {
      int held = holder(plane.applyAsInt(part, index));
      Stack stack = stacks.get(held);
      try (TiffFile file = new TiffFile(stack.path)) {
        for (; part < parts && holder(plane.applyAsInt(part, index)) == held; part++) {
          planes[part] = stack.read(file, plane.applyAsInt(part, index) - starts[held]);
        }
      } catch (IOException e) {
        throw ArrayFrames.lost(stack.path, index, e);
      }
    }
    int size = page.width * page.height;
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

  private int holder(int place) {
    int found = Arrays.binarySearch(starts, place);
    int held = found >= 0 ? found : -found - 2;
    while (starts[held + 1] <= place) {
      held++;
    }
    return held;
  }
}

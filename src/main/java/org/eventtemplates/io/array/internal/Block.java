package org.eventtemplates.io.array.internal;

/** A box of an array's values. Boxes of one size tile the array, and stick out at its edges. */
public final class Block {
  /** The index of the first value along each axis. */
  final int[] origin;

  /** The lengths of the part that lies inside the array. */
  final int[] size;

  /** The values between neighbours along each axis. */
  final int[] stride;

  /** The box with this number, counted with the last axis fastest. */
  Block(int[] shape, int[] box, long number) {
    origin = new int[shape.length];
    size = new int[shape.length];
    stride = new int[shape.length];
    long left = number;
    for (int axis = shape.length - 1, step = 1; axis >= 0; step *= box[axis--]) {
      int boxes = (shape[axis] - 1) / box[axis] + 1;
      origin[axis] = (int) (left % boxes) * box[axis];
      size[axis] = Math.min(box[axis], shape[axis] - origin[axis]);
      stride[axis] = step;
      left /= boxes;
    }
  }

  /** The index of the first value along each axis. */
  public int[] origin() {
    return origin.clone();
  }
}

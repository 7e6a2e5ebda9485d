package org.eventtemplates.linalg.internal;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/**
 * Fourier transforms of the blocks of a vector, over a period N just longer than the blocks. A
 * plain one turns the cyclic shift C into a product. A skew one does so for the shift K that
 * changes the sign of what wraps round. Two real vectors go together as one complex one.
 */
final class CyclicTransforms {
  final int period;
  private final int[] lengths;
  private final int[] offsets;
  private final int size;

  /** exp(iπ·s / N) at each place s. */
  private final ComplexLine twist;

  /** Not one for each thread: a thread that waits for helpers may be handed other work. */
  private final Queue<Room> idle = new ConcurrentLinkedQueue<>();

  CyclicTransforms(LagBlocks blocks) {
    lengths = blocks.lengths;
    offsets = blocks.offsets;
    size = blocks.size;
    period = blocks.period();
    twist = new ComplexLine(period);
    Arrays.setAll(twist.re, s -> Math.cos(Math.PI * s / period));
    Arrays.setAll(twist.im, s -> Math.sin(Math.PI * s / period));
  }

  /** The transforms of a real vector, moved on by 0 or 1 lags. */
  ComplexLine[] of(double[] x, int shift, boolean skew) {
    ComplexLine[] out = ComplexLine.many(lengths.length, period);
    for (int m = 0; m < out.length; m++) {
      System.arraycopy(x, offsets[m], out[m].re, shift, lengths[m]);
      forward(out[m], skew);
    }
    return out;
  }

  /** Transforms a line in place. */
  void forward(ComplexLine line, boolean skew) {
    if (skew) {
      line.turn(twist, 1);
    }
    line.forward();
  }

  /** Undoes {@link #forward}, but for a factor of N. */
  void back(ComplexLine line, boolean skew) {
    line.back();
    if (skew) {
      line.turn(twist, -1);
    }
  }

  /** Does some work on one or two vectors, in room that is used again afterwards. */
  <T> T with(double[][] pair, Function<Room, T> work) {
    return with(pair, new int[pair.length], work);
  }

  /** The same with each moved on by 0 or 1 lags. */
  <T> T with(double[][] pair, int[] shifts, Function<Room, T> work) {
    Room room = idle.poll();
    room = room == null ? new Room() : room;
    room.pair = pair;
    room.shifts = shifts;
    Arrays.setAll(room.norms, k -> k < pair.length ? Vectors.norm(pair[k]) : 0);
    T result = work.apply(room);
    room.pair = null;
    idle.add(room);
    return result;
  }

  /** One or two vectors, each at norm 1 so that neither drowns in the other's rounding. */
  final class Room {
    final ComplexLine[] first = ComplexLine.many(lengths.length, period);
    final ComplexLine[] second = ComplexLine.many(lengths.length, period);
    final ComplexLine[] spare = ComplexLine.many(3, period);
    final double[] norms = new double[2];
    double[][] pair;
    int[] shifts;

    /** Writes the vectors' transforms. */
    void load(ComplexLine[] out, boolean skew) {
      for (int m = 0; m < lengths.length; m++) {
        out[m].clear();
        for (int k = 0; k < pair.length; k++) {
          double[] part = k == 0 ? out[m].re : out[m].im;
          System.arraycopy(pair[k], offsets[m], part, shifts[k], lengths[m]);
          Vectors.scale(part, norms[k] > 0 ? 1 / norms[k] : 0, 0, lengths[m] + 1);
        }
        forward(out[m], skew);
      }
    }

    /** The vectors that some lines hold, at the scale of those loaded and times a factor. */
    double[][] unload(ComplexLine[] lines, double factor) {
      double[][] out = Dense.zeros(pair.length, size);
      for (int k = 0; k < pair.length; k++) {
        for (int m = 0; m < lengths.length; m++) {
          System.arraycopy(k == 0 ? lines[m].re : lines[m].im, 0, out[k], offsets[m], lengths[m]);
        }
        Vectors.scale(out[k], factor * norms[k], 0, size);
      }
      return out;
    }
  }
}

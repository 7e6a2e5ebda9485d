package org.eventtemplates.io.raw;

import java.nio.ByteBuffer;
import org.eventtemplates.model.Trace;

/** An array of samples in a type that holds them exactly and is no larger than it must be. */
abstract class SampleArray {
  /** Room for this many samples. */
  static SampleArray of(SampleType type, int length) {
    switch (bytes(type)) {
      case Short.BYTES:
        return new Shorts(type, length);
      case Float.BYTES:
        return type == SampleType.INT32 ? new Ints(length) : new Floats(type, length);
      default:
        return new Doubles(type, length);
    }
  }

  /** The memory that one sample takes. */
  static int bytes(SampleType type) {
    boolean unsigned = type == SampleType.UINT16 || type == SampleType.UINT32;
    return type.bytes() == 1 || unsigned ? 2 * type.bytes() : type.bytes();
  }

  /** Decodes the first {@code count} numbers of a buffer into this array from {@code at} on. */
  abstract void decode(ByteBuffer in, int at, int count);

  /** Copies {@code count} samples, {@code stride} apart in an array of the same type. */
  abstract void gather(SampleArray source, int from, int stride, int at, int count);

  /** The samples times a gain. */
  abstract Trace trace(double gain);

  private static final class Shorts extends SampleArray {
    private final SampleType type;
    private final short[] values;

    Shorts(SampleType type, int length) {
      this.type = type;
      values = new short[length];
    }

    @Override
    void decode(ByteBuffer in, int at, int count) {
      if (type == SampleType.INT16) {
        in.asShortBuffer().get(values, at, count);
        return;
      }
      for (int i = 0; i < count; i++) {
        values[at + i] = (short) type.get(in, i);
      }
    }

    @Override
    void gather(SampleArray source, int from, int stride, int at, int count) {
      short[] in = ((Shorts) source).values;
      for (int i = 0; i < count; i++) {
        values[at + i] = in[from + i * stride];
      }
    }

    @Override
    Trace trace(double gain) {
      return Trace.of(values, gain, 0, Integer.MIN_VALUE);
    }
  }

  private static final class Ints extends SampleArray {
    private final int[] values;

    Ints(int length) {
      values = new int[length];
    }

    @Override
    void decode(ByteBuffer in, int at, int count) {
      in.asIntBuffer().get(values, at, count);
    }

    @Override
    void gather(SampleArray source, int from, int stride, int at, int count) {
      int[] in = ((Ints) source).values;
      for (int i = 0; i < count; i++) {
        values[at + i] = in[from + i * stride];
      }
    }

    @Override
    Trace trace(double gain) {
      return Trace.of(values, gain, 0, Counts.ALL_VALID);
    }
  }

  private static final class Floats extends SampleArray {
    private final SampleType type;
    private final float[] values;

    Floats(SampleType type, int length) {
      this.type = type;
      values = new float[length];
    }

    @Override
    void decode(ByteBuffer in, int at, int count) {
      if (type == SampleType.FLOAT32) {
        in.asFloatBuffer().get(values, at, count);
        return;
      }
      for (int i = 0; i < count; i++) {
        values[at + i] = (float) type.get(in, i);
      }
    }

    @Override
    void gather(SampleArray source, int from, int stride, int at, int count) {
      float[] in = ((Floats) source).values;
      for (int i = 0; i < count; i++) {
        values[at + i] = in[from + i * stride];
      }
    }

    @Override
    Trace trace(double gain) {
      return Trace.of(values, gain);
    }
  }

  private static final class Doubles extends SampleArray {
    private final SampleType type;
    private final double[] values;

    Doubles(SampleType type, int length) {
      this.type = type;
      values = new double[length];
    }

    @Override
    void decode(ByteBuffer in, int at, int count) {
      for (int i = 0; i < count; i++) {
        values[at + i] = type.get(in, i);
      }
    }

    @Override
    void gather(SampleArray source, int from, int stride, int at, int count) {
      double[] in = ((Doubles) source).values;
      for (int i = 0; i < count; i++) {
        values[at + i] = in[from + i * stride];
      }
    }

    @Override
    Trace trace(double gain) {
      return (from, count, out, at) -> {
        for (int i = 0; i < count; i++) {
          out[at + i] = values[from + i] * gain;
        }
      };
    }
  }
}

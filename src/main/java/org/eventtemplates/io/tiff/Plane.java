package org.eventtemplates.io.tiff;

import java.nio.ByteBuffer;
import org.eventtemplates.model.Trace;

/** The pixels of one image, held in no more memory than they need. */
abstract class Plane implements Trace {
  static final int UNSIGNED = 1;
  static final int SIGNED = 2;
  static final int FLOAT = 3;

  /** An empty plane for pixels of so many bytes, in one of TIFF's sample formats. */
  static Plane of(int pixels, int width, int format) {
    if (width == 1) {
      return new Bytes(pixels, format == SIGNED ? -1 : 0xff);
    }
    if (width == 2) {
      return new Shorts(pixels, format == SIGNED ? -1 : 0xffff);
    }
    return width == 4 && format == FLOAT ? new Floats(pixels) : new Doubles(pixels, format);
  }

  /** Takes {@code count} pixels from a buffer's position on, as pixels {@code first} on. */
  abstract void put(ByteBuffer source, int first, int count);

  private static final class Bytes extends Plane {
    private final byte[] values;
    private final int mask;

    Bytes(int pixels, int mask) {
      this.values = new byte[pixels];
      this.mask = mask;
    }

    @Override
    void put(ByteBuffer source, int first, int count) {
      source.get(values, first, count);
    }

    @Override
    public void read(int from, int count, double[] out, int at) {
      for (int i = 0; i < count; i++) {
        out[at + i] = values[from + i] & mask;
      }
    }
  }

  private static final class Shorts extends Plane {
    private final short[] values;
    private final int mask;

    Shorts(int pixels, int mask) {
      this.values = new short[pixels];
      this.mask = mask;
    }

    @Override
    void put(ByteBuffer source, int first, int count) {
      source.asShortBuffer().get(values, first, count);
    }

    @Override
    public void read(int from, int count, double[] out, int at) {
      for (int i = 0; i < count; i++) {
        out[at + i] = values[from + i] & mask;
      }
    }
  }

  private static final class Floats extends Plane {
    private final float[] values;

    Floats(int pixels) {
      this.values = new float[pixels];
    }

    @Override
    void put(ByteBuffer source, int first, int count) {
      source.asFloatBuffer().get(values, first, count);
    }

    @Override
    public void read(int from, int count, double[] out, int at) {
      for (int i = 0; i < count; i++) {
        out[at + i] = values[from + i];
      }
    }
  }

  /** 32-bit integers and 64-bit floats. */
  private static final class Doubles extends Plane {
    private final double[] values;
    private final int format;

    Doubles(int pixels, int format) {
      this.values = new double[pixels];
      this.format = format;
    }

    @Override
    void put(ByteBuffer source, int first, int count) {
      long mask = format == SIGNED ? -1 : 0xffffffffL;
      for (int i = first; i < first + count; i++) {
        values[i] = format == FLOAT ? source.getDouble() : source.getInt() & mask;
      }
    }

    @Override
    public void read(int from, int count, double[] out, int at) {
      System.arraycopy(values, from, out, at, count);
    }
  }
}

package org.eventtemplates.io.raw;

import org.eventtemplates.model.Trace;

/** One channel's integer samples, held as shorts where they fit. */
public final class Counts {
  /** A value that no sample has, for formats that mark none as invalid. */
  public static final long ALL_VALID = Long.MIN_VALUE;

  private final short[] narrow;
  private final int[] wide;

  /** Room for this many samples of this many bits. */
  public Counts(int samples, int bits) {
    narrow = bits <= Short.SIZE ? new short[samples] : null;
    wide = narrow == null ? new int[samples] : null;
  }

  /** The memory that one sample of this many bits takes. */
  public static int bytes(int bits) {
    return bits <= Short.SIZE ? Short.BYTES : Integer.BYTES;
  }

  /** Stores {@code count} values, {@code stride} apart in the source, from sample {@code at} on. */
  public void put(int at, int[] source, int from, int stride, int count) {
    if (narrow == null) {
      for (int i = 0; i < count; i++) {
        wide[at + i] = source[from + i * stride];
      }
    } else {
      for (int i = 0; i < count; i++) {
        narrow[at + i] = (short) source[from + i * stride];
      }
    }
  }

  /** The trace {@code sample * gain + offset}, missing where the sample equals {@code invalid}. */
  public Trace trace(double gain, double offset, long invalid) {
    return narrow == null
        ? Trace.of(wide, gain, offset, invalid)
        : Trace.of(narrow, gain, offset, (int) Math.max(Integer.MIN_VALUE, invalid));
  }
}

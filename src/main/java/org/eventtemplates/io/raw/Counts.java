package org.eventtemplates.io.raw;

import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.Trace;

/** One channel's integer samples, held as shorts where they fit. */
@Internal
public final class Counts {
  /** A value that no sample has, for formats that mark none as invalid. */
  public static final long ALL_VALID = Long.MIN_VALUE;

  /** One of these is null. */
  private final Slabs<short[]> narrow;

  private final Slabs<int[]> wide;
  private final int channel;

  private Counts(Slabs<short[]> narrow, Slabs<int[]> wide, int channel) {
    this.narrow = narrow;
    this.wide = wide;
    this.channel = channel;
  }

  /** Room for channels of these lengths, with samples of this many bits. */
  public static Counts[] allocate(int bits, int... lengths) {
    int bytes = bytes(bits);
    Slabs<short[]> narrow = bytes == Short.BYTES ? new Slabs<>(lengths, bytes, short[]::new) : null;
    Slabs<int[]> wide = narrow == null ? new Slabs<>(lengths, bytes, int[]::new) : null;
    Counts[] counts = new Counts[lengths.length];
    for (int c = 0; c < counts.length; c++) {
      counts[c] = new Counts(narrow, wide, c);
    }
    return counts;
  }

  /** The memory that one sample of this many bits takes. */
  public static int bytes(int bits) {
    return bits <= Short.SIZE ? Short.BYTES : Integer.BYTES;
  }

  /** Stores {@code count} values, {@code stride} apart in the source, from sample {@code at} on. */
  public void put(int at, int[] source, int from, int stride, int count) {
    if (narrow == null) {
      int[] out = wide.array(channel);
      int first = wide.start(channel) + at;
      for (int i = 0; i < count; i++) {
        out[first + i] = source[from + i * stride];
      }
    } else {
      short[] out = narrow.array(channel);
      int first = narrow.start(channel) + at;
      for (int i = 0; i < count; i++) {
        out[first + i] = (short) source[from + i * stride];
      }
    }
  }

  /** The trace {@code sample * gain + offset}, missing where the sample equals {@code invalid}. */
  public Trace trace(double gain, double offset, long invalid) {
    if (narrow == null) {
      return wide.part(channel, Trace.of(wide.array(channel), gain, offset, invalid));
    }
    int marker = (int) Math.max(Integer.MIN_VALUE, invalid);
    return narrow.part(channel, Trace.of(narrow.array(channel), gain, offset, marker));
  }
}

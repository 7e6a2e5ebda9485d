package org.eventtemplates.io.raw;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.eventtemplates.internal.Internal;

/** How one number is stored. */
@Internal
public enum SampleType {
  /** A signed byte. */
  INT8(1),
  /** An unsigned byte. */
  UINT8(1),
  /** A signed 16-bit integer. */
  INT16(2),
  /** An unsigned 16-bit integer. */
  UINT16(2),
  /** A signed 32-bit integer. */
  INT32(4),
  /** An unsigned 32-bit integer. */
  UINT32(4),
  /** A 64-bit integer. */
  INT64(8),
  /** An IEEE 754 single. */
  FLOAT32(4),
  /** An IEEE 754 double. */
  FLOAT64(8);

  private final int bytes;

  SampleType(int bytes) {
    this.bytes = bytes;
  }

  /** The size of one number. */
  public int bytes() {
    return bytes;
  }

  /** The number at an index, counted in numbers, in the buffer's byte order. */
  public double get(ByteBuffer buffer, int index) {
    int at = index * bytes;
    switch (this) {
      case INT8:
        return buffer.get(at);
      case UINT8:
        return buffer.get(at) & 0xff;
      case INT16:
        return buffer.getShort(at);
      case UINT16:
        return buffer.getChar(at);
      case INT32:
        return buffer.getInt(at);
      case UINT32:
        return buffer.getInt(at) & 0xffffffffL;
      case INT64:
        return buffer.getLong(at);
      case FLOAT32:
        return buffer.getFloat(at);
      default:
        return buffer.getDouble(at);
    }
  }

  /**
   * The type of a kind, {@code i}, {@code u} or {@code f} as NumPy has them, and a size in bytes.
   */
  public static Optional<SampleType> of(char kind, int size) {
    String name =
        (kind == 'f' ? "FLOAT" : kind == 'u' && size < Long.BYTES ? "UINT" : "INT")
            + (long) Byte.SIZE * size;
    return Arrays.stream(values()).filter(type -> type.name().equals(name)).findFirst();
  }
}

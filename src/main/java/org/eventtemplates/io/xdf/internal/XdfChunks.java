package org.eventtemplates.io.xdf.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.array.internal.Unpacked;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.model.InputException;

/** The chunks of a file, one after another. Each has a length, a tag and content, little-endian. */
final class XdfChunks implements Closeable {
  static final int HEADER = 2;
  static final int SAMPLES = 3;
  static final int CLOCK_OFFSET = 4;

  private static final int MAGIC = 'X' << 24 | 'D' << 16 | 'F' << 8 | ':';

  int tag;
  int stream;

  /** The number of chunks that have been passed whole. */
  long passed = -1;

  private final Path file;
  private final Unpacked in;
  private long left;

  XdfChunks(Path file) throws IOException {
    this.file = file;
    in = Unpacked.open(file);
  }

  /** Moves to the next chunk; false at the end. A file that was cut gives an EOFException. */
  boolean next() throws IOException {
    if (passed < 0 && in.readInt() != MAGIC) {
      throw Faults.damaged(file, "it does not start as an XDF file does");
    }
    finish();
    passed++;
    if (in.isAtEnd()) {
      return false;
    }
    left = Long.MAX_VALUE;
    left = count();
    tag = (int) whole(Short.BYTES);
    stream = tag >= HEADER && tag <= CLOCK_OFFSET ? (int) whole(Integer.BYTES) : 0;
    return true;
  }

  /** Passes over the rest of this chunk. */
  void finish() throws IOException {
    skip(left);
  }

  /** The bytes that are left in this chunk. */
  long left() {
    return left;
  }

  private void take(long bytes) {
    if (bytes > left) {
      throw damaged();
    }
    left -= bytes;
  }

  InputException damaged() {
    return Faults.damaged(file, "its chunk " + (passed + 1) + " does not fit its length");
  }

  private long whole(int bytes) throws IOException {
    take(bytes);
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value |= (long) in.readUnsignedByte() << Byte.SIZE * i;
    }
    return value;
  }

  /** A length or a number of samples: its size in bytes, then itself. */
  long count() throws IOException {
    int bytes = (int) whole(1);
    long count = bytes == 1 || bytes == Integer.BYTES || bytes == Long.BYTES ? whole(bytes) : -1;
    if (count < 0) {
      throw damaged();
    }
    return count;
  }

  double real() throws IOException {
    take(Double.BYTES);
    return Double.longBitsToDouble(Long.reverseBytes(in.readLong()));
  }

  /** A sample's stamp; one that is left out follows from the last. */
  double stamp(double deduced) throws IOException {
    long bytes = whole(1);
    double stamp = bytes == 0 ? deduced : real();
    if (bytes != 0 && bytes != Double.BYTES || !(Math.abs(stamp) < Limits.MAGNITUDE)) {
      throw damaged();
    }
    return stamp;
  }

  String text(long length) throws IOException {
    take(length);
    return new String(
        in.next(
                Limits.check(file, "bytes in a text", length, Limits.HEADER_BYTES),
                ByteOrder.LITTLE_ENDIAN)
            .array(),
        StandardCharsets.UTF_8);
  }

  void read(byte[] into, int at, int length) throws IOException {
    take(length);
    in.readFully(into, at, length);
  }

  void skip(long bytes) throws IOException {
    take(bytes);
    in.pass(bytes);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

package org.eventtemplates.io.mat.internal;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.eventtemplates.io.array.internal.StoredArray;
import org.eventtemplates.io.array.internal.StreamedArray;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleType;

/**
 * One variable of a level 5 file, inflated if need be, as a series of elements. Each element is a
 * tag with its type and length, then its bytes, padded to a multiple of 8.
 */
final class Mat5Stream implements Closeable {
  private static final int BUFFER = 1 << 14;

  /** Where the variable's first tag, or its compressed form, lies in the file. */
  private final long start;

  private final boolean compressed;
  final ByteOrder order;

  private final Path file;
  private final Inflater inflater = new Inflater();
  private final DataInputStream in;
  private final byte[] scratch = new byte[BUFFER];
  private long position;
  private int type;
  private long length;
  private int padding;

  /** A stream over a channel, which it does not close. */
  Mat5Stream(Path file, FileChannel channel, long start, boolean compressed, ByteOrder order)
      throws IOException {
    this.file = file;
    this.start = start;
    this.compressed = compressed;
    this.order = order;
    InputStream stored = Channels.newInputStream(channel.position(start));
    InputStream plain = compressed ? new InflaterInputStream(stored, inflater, BUFFER) : stored;
    in = new DataInputStream(new BufferedInputStream(plain, BUFFER));
  }

  /** Reads the next tag. An element of up to 4 bytes has its length in the top half of its type. */
  void next() throws IOException {
    int word = word();
    boolean small = word >>> 16 != 0;
    type = word & 0xffff;
    length = small ? word >>> 16 : word() & 0xffffffffL;
    padding = (int) (small ? 4 - length : -length & 7);
    if (padding < 0) {
      throw Faults.damaged(file, "a short element claims " + length + " bytes");
    }
  }

  /** The type in the last tag. */
  int type() {
    return type;
  }

  /** The length in the last tag. */
  long length() {
    return length;
  }

  /** The bytes that have been read so far. */
  long position() {
    return position;
  }

  /** The bytes of the element whose tag was read last, which must be few. */
  ByteBuffer content(int most) throws IOException {
    if (length > most) {
      throw Faults.damaged(file, "a name or size takes up " + length + " bytes");
    }
    byte[] bytes = new byte[(int) length];
    in.readFully(bytes);
    position += length;
    skip(padding);
    return ByteBuffer.wrap(bytes).order(order);
  }

  /** Passes over the element whose tag was read last. */
  void skipContent() throws IOException {
    skip(length + padding);
  }

  void skip(long bytes) throws IOException {
    long left = bytes;
    // Files seek past their end in silence, so the last bytes are always read.
    while (!compressed && left > BUFFER) {
      long skipped = in.skip(left - BUFFER);
      left -= skipped;
      if (skipped == 0) {
        break;
      }
    }
    for (; left > 0; left -= BUFFER) {
      in.readFully(scratch, 0, (int) Math.min(left, BUFFER));
    }
    position += bytes;
  }

  /** The numbers that this stream is about to give, to be read later. */
  StoredArray array(SampleType stored, int[] shape) throws IOException {
    if (!compressed) {
      return StreamedArray.plain(file, start + position, stored, order, shape);
    }
    return StreamedArray.packed(file, opener(file, start, order, position), stored, order, shape);
  }

  private static StreamedArray.Opener opener(Path file, long start, ByteOrder order, long offset) {
    return () -> {
      FileChannel channel = FileChannel.open(file);
      try {
        Mat5Stream variable = new Mat5Stream(file, channel, start, true, order);
        variable.skip(offset);
        return new FilterInputStream(variable.in) {
          @Override
          public void close() throws IOException {
            try {
              variable.verify();
            } finally {
              variable.close();
              channel.close();
            }
          }
        };
      } catch (IOException e) {
        channel.close();
        throw e;
      }
    };
  }

  /** Inflates to the end, where the checksum is that tells whether what was read is sound. */
  void verify() throws IOException {
    int count = 0;
    while (compressed && count >= 0) {
      count = in.read(scratch);
    }
  }

  private int word() throws IOException {
    int word = in.readInt();
    position += Integer.BYTES;
    return order == ByteOrder.BIG_ENDIAN ? word : Integer.reverseBytes(word);
  }

  @Override
  public void close() {
    inflater.end();
  }
}

package org.eventtemplates.io.array.internal;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** A file that may be gzipped, read from its start. Its content decides, not its name. */
public final class Unpacked extends DataInputStream {
  private static final int BUFFER = 1 << 16;

  private final boolean gzipped;

  private Unpacked(InputStream in, boolean gzipped) {
    super(in);
    this.gzipped = gzipped;
  }

  /** Opens a file. A gzipped one that is damaged gives an EOFException or a ZipException. */
  public static Unpacked open(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER);
    try {
      in.mark(2);
      boolean gzipped = in.read() == 0x1f && in.read() == 0x8b;
      in.reset();
      return new Unpacked(
          gzipped ? new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER) : in, gzipped);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Whether the file is gzipped. */
  public boolean isGzipped() {
    return gzipped;
  }

  /** Whether no byte is left. */
  public boolean isAtEnd() throws IOException {
    mark(1);
    boolean ended = read() < 0;
    reset();
    return ended;
  }

  /** The next bytes. Memory is taken as they arrive, so a false length costs nothing. */
  public ByteBuffer next(int length, ByteOrder order) throws IOException {
    byte[] bytes = new byte[Math.min(length, BUFFER)];
    readFully(bytes);
    while (bytes.length < length) {
      int filled = bytes.length;
      bytes = Arrays.copyOf(bytes, (int) Math.min(length, 2L * filled));
      readFully(bytes, filled, bytes.length - filled);
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  /** Passes over bytes that must be there. */
  public void pass(long count) throws IOException {
    // Files seek past their end in silence, so the last byte is always read.
    for (long left = count; left > 0; left--) {
      left -= left > 1 ? skip(left - 1) : 0;
      readByte();
    }
  }

  /** Unpacks to the end, where the checksum is that tells whether what was read is sound. */
  public void verify() throws IOException {
    while (gzipped && read() >= 0) {
      skip(Integer.MAX_VALUE);
    }
  }
}

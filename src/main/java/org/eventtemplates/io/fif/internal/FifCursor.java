package org.eventtemplates.io.fif.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.eventtemplates.io.array.internal.Unpacked;

/** A place in a FIF file, which may be gzipped. Going back means starting again. */
final class FifCursor implements Closeable {
  private final Path file;
  private Unpacked in;
  private long position;

  FifCursor(Path file) throws IOException {
    this.file = file;
    this.in = Unpacked.open(file);
  }

  void moveTo(long target) throws IOException {
    if (target < position) {
      in.close();
      in = Unpacked.open(file);
      position = 0;
    }
    in.pass(target - position);
    position = target;
  }

  /** Whether the file has a byte at this position, and does not end just before it. */
  boolean reaches(long target) throws IOException {
    moveTo(target);
    return !in.isAtEnd();
  }

  ByteBuffer read(long from, int length) throws IOException {
    moveTo(from);
    position += length;
    return in.next(length, ByteOrder.BIG_ENDIAN);
  }

  void verify() throws IOException {
    in.verify();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

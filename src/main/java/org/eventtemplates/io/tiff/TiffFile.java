package org.eventtemplates.io.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.model.InputException;

/** An open TIFF or BigTIFF file, for one thread. No read goes past its end. */
final class TiffFile implements Closeable {
  final Path path;
  final long size;
  final ByteOrder order;

  /** The bytes in an offset: 4, or 8 in BigTIFF. */
  final int word;

  final long firstDirectory;

  private final RandomAccessFile file;

  TiffFile(Path path) throws IOException {
    if (Files.exists(path) && !Files.isReadable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    this.path = path;
    this.file = new RandomAccessFile(path.toFile(), "r");
    try {
      size = file.length();
      ByteBuffer head = ByteBuffer.allocate(16);
      file.readFully(head.array(), 0, (int) Math.min(16, size));
      order = head.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      int version = head.order(order).getShort(2);
      if (head.getShort(0) != 0x4949 && head.getShort(0) != 0x4d4d
          || version != 42 && version != 43) {
        throw new InputException(
            path
                + ": it is not a TIFF file. Open it in Fiji and save it with File > Save As > Tiff.");
      }
      word = version == 42 ? 4 : 8;
      firstDirectory = unsigned(head, word, word);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** The description of a file's first image. */
  static String description(Path path) throws IOException {
    try (TiffFile file = new TiffFile(path)) {
      return new Directory(file, file.firstDirectory).text(Directory.DESCRIPTION);
    }
  }

  /** An unsigned number of 1, 2, 4 or 8 bytes. */
  static long unsigned(ByteBuffer bytes, int at, int width) {
    switch (width) {
      case 1:
        return bytes.get(at) & 0xffL;
      case 2:
        return bytes.getShort(at) & 0xffffL;
      case 4:
        return bytes.getInt(at) & 0xffffffffL;
      default:
        return bytes.getLong(at);
    }
  }

  boolean holds(long position, long length) {
    return position >= 0 && length >= 0 && length <= size - position;
  }

  /** Stops unless the file holds these bytes. */
  void require(long position, long length) {
    if (!holds(position, length)) {
      throw damaged("it refers to data past its end, at byte " + Long.toUnsignedString(position));
    }
  }

  ByteBuffer read(long position, int length) throws IOException {
    require(position, length);
    ByteBuffer bytes = ByteBuffer.allocate(length).order(order);
    read(position, bytes.array(), length);
    return bytes;
  }

  void read(long position, byte[] out, int length) throws IOException {
    require(position, length);
    file.seek(position);
    file.readFully(out, 0, length);
  }

  InputException damaged(String cause) {
    return Faults.damaged(path, cause);
  }

  InputException unsupported(String what) {
    return new InputException(
        path
            + ": "
            + what
            + ", which is not read. Open it in Fiji, with Bio-Formats if need be,"
            + " and save it with File > Save As > Tiff.");
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}

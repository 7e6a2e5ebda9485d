package org.eventtemplates.io.array.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import org.eventtemplates.model.InputException;

/**
 * Room for the frames of a movie that cannot be read from its file in any order. A small movie is
 * held in memory. A large one lies in a temporary file that is mapped and deleted at once, so its
 * space is freed with this object, or when the process ends in whatever way.
 */
public final class Spool {
  private static final int MAPPED_BYTES = 1 << 30;
  private static final int SHARE_OF_HEAP = 16;

  private final int frameBytes;
  private final int framesInPart;
  private final ByteBuffer[] parts;

  /** Room for the frames of a file. Memory and disk are taken only as frames are written. */
  public Spool(Path file, int frames, int frameBytes) throws IOException {
    this.frameBytes = frameBytes;
    long bytes = (long) frames * frameBytes;
    boolean small = bytes <= Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP;
    framesInPart = Math.max(1, (small ? 1 << 16 : MAPPED_BYTES) / frameBytes);
    parts = new ByteBuffer[(frames - 1) / framesInPart + 1];
    if (small) {
      return;
    }
    Path folder = Paths.get(System.getProperty("java.io.tmpdir"));
    if (!Files.isWritable(folder) || bytes > 0.9 * folder.toFile().getUsableSpace()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: unpacking it takes %,d MB, for which %s has no room. Save it uncompressed, or"
                  + " name another folder with -Djava.io.tmpdir.",
              file,
              bytes >> 20,
              folder));
    }
    try (FileChannel channel =
        FileChannel.open(
            Files.createTempFile(folder, "event-templates", ".tmp"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      long partBytes = (long) framesInPart * frameBytes;
      for (int part = 0; part < parts.length; part++) {
        long start = part * partBytes;
        parts[part] =
            channel.map(FileChannel.MapMode.READ_WRITE, start, Math.min(partBytes, bytes - start));
      }
    }
  }

  /** The bytes of a frame, to read or write. */
  public synchronized ByteBuffer frame(int index) {
    int part = index / framesInPart;
    if (parts[part] == null) {
      parts[part] = ByteBuffer.allocate(framesInPart * frameBytes);
    }
    ByteBuffer bytes = parts[part].duplicate();
    bytes.position(index % framesInPart * frameBytes);
    bytes.limit(bytes.position() + frameBytes);
    return bytes.slice();
  }
}

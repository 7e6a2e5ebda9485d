package org.eventtemplates.io.raw;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.eventtemplates.internal.Internal;

/** A file that several threads can read at any positions. */
@Internal
public final class BinaryFile implements Closeable {
  private final Path path;
  private final FileChannel channel;

  /** Opens a file. */
  public BinaryFile(Path path) throws IOException {
    this.path = path;
    this.channel = FileChannel.open(path);
  }

  /** Fills the first {@code length} bytes of an array from a position in the file. */
  public void read(long position, byte[] bytes, int length) {
    ByteBuffer out = ByteBuffer.wrap(bytes, 0, length);
    try {
      while (out.hasRemaining()) {
        if (channel.read(out, position + out.position()) < 0) {
          throw Faults.damaged(path, "it ends before byte " + (position + out.limit()));
        }
      }
    } catch (ClosedChannelException e) {
      throw new CancellationException("the thread that read " + path + " was interrupted");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}

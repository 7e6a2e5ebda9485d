package org.eventtemplates.io.array.internal;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.zip.ZipException;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.model.Monitor;

/** An array whose values follow one another, in a file or in a stream that is unpacked from one. */
public final class StreamedArray extends StoredArray {
  private static final int BLOCK_BYTES = 1 << 18;

  private final Opener opener;
  private final OptionalLong start;

  /** Opens a stream at an array's first value. Closing it may check a sum over the bytes. */
  public interface Opener {
    /** The stream. */
    InputStream open() throws IOException;
  }

  private StreamedArray(
      Path file, SampleType type, ByteOrder order, int[] shape, Opener opener, OptionalLong start) {
    super(file, type, order, shape);
    this.opener = opener;
    this.start = start;
  }

  /** Values that lie in a file as they are, from byte {@code start} on. */
  public static StreamedArray plain(
      Path file, long start, SampleType type, ByteOrder order, int... shape) throws IOException {
    requireRoom(file, type, shape, start < 0 ? -1 : Files.size(file) - start);
    Opener opener = () -> Channels.newInputStream(FileChannel.open(file).position(start));
    return new StreamedArray(file, type, order, shape, opener, OptionalLong.of(start));
  }

  /** Values that are unpacked from a file. */
  public static StreamedArray packed(
      Path file, Opener opener, SampleType type, ByteOrder order, int... shape) throws IOException {
    requireRoom(file, type, shape, (double) Files.size(file) * DEFLATE_RATIO);
    return new StreamedArray(file, type, order, shape, opener, OptionalLong.empty());
  }

  private static void requireRoom(Path file, SampleType type, int[] shape, double bytes) {
    if (Arrays.stream(shape).anyMatch(length -> length < 0)
        || (double) product(shape) * type.bytes() > bytes) {
      throw Faults.damaged(
          file,
          "it is truncated, or too short for the " + product(shape) + " values that it claims");
    }
  }

  @Override
  protected OptionalLong plainStart() {
    return start;
  }

  @Override
  protected void scan(Predicate<Block> wanted, BiConsumer<Block, ByteBuffer> sink, Monitor monitor)
      throws IOException {
    int[] box = new int[shape.length];
    for (int axis = box.length - 1, room = BLOCK_BYTES / type.bytes(); axis >= 0; axis--) {
      box[axis] = Math.max(1, Math.min(room, shape[axis]));
      room /= box[axis];
    }
    byte[] bytes = new byte[(int) product(box) * type.bytes()];
    try (DataInputStream in = new DataInputStream(opener.open())) {
      for (int number = 0, count = blocks(box); number < count; number++) {
        monitor.progress("Reading", (double) number / count);
        Block block = block(box, number);
        in.readFully(bytes, 0, (int) product(block.size) * type.bytes());
        if (wanted.test(block)) {
          sink.accept(block, ByteBuffer.wrap(bytes));
        }
      }
    } catch (EOFException | ZipException e) {
      throw Faults.damaged(file, "its compressed samples are truncated or fail their checksum");
    }
  }
}

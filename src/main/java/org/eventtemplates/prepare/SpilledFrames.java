package org.eventtemplates.prepare;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/**
 * A movie that was computed pixel by pixel, kept as 32-bit floats in a temporary file so that it
 * can be read frame by frame. The file is mapped and deleted at once, so its space is freed with
 * this object, or when the process ends in whatever way.
 */
final class SpilledFrames implements Frames {
  /** Neighbouring pixels that are turned from traces into frames together: one cache line. */
  private static final int LANES = 16;

  private final int pixels;
  private final int count;

  /** Each tile holds this many pixels of every frame, frame after frame. */
  private final int width;

  private final FloatBuffer[] tiles;

  /** Reads each channel once, in order, through a buffer of about {@code tileBytes}. */
  SpilledFrames(Signal source, Path folder, long tileBytes, String stage, Monitor monitor)
      throws IOException {
    pixels = source.channels();
    count = source.samples();
    width = (int) Math.max(1, Math.min(pixels, tileBytes / (4L * count)));
    tiles = new FloatBuffer[(pixels - 1) / width + 1];
    if (4.0 * width * count > 1 << 30 || 8.0 * pixels * count > folder.toFile().getUsableSpace()) {
      throw new IOException("it would take more than half of the free space");
    }
    ByteBuffer buffer = ByteBuffer.allocate(4 * width * count).order(ByteOrder.nativeOrder());
    try (FileChannel file =
        FileChannel.open(
            Files.createTempFile(folder, "event-templates", ".tmp"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      for (int tile = 0; tile < tiles.length; tile++) {
        monitor.progress(stage, (double) tile / tiles.length);
        fill(buffer, source, tile * width);
        // A channel copies all that it is given to native memory, so it gets a little at a time.
        for (int at = 0; at < buffer.capacity(); ) {
          at +=
              file.write(
                  ByteBuffer.wrap(buffer.array(), at, Math.min(1 << 18, buffer.capacity() - at)));
        }
      }
      for (int tile = 0; tile < tiles.length; tile++) {
        tiles[tile] =
            file.map(
                    FileChannel.MapMode.READ_ONLY,
                    (long) tile * buffer.capacity(),
                    buffer.capacity())
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
      }
    }
  }

  private void fill(ByteBuffer tile, Signal source, int first) {
    int used = Math.min(width, pixels - first);
    Parallel.forEach(
        (used - 1) / LANES + 1,
        group -> {
          double[][] traces = new double[Math.min(LANES, used - group * LANES)][];
          for (int i = 0; i < traces.length; i++) {
            traces[i] = source.copy(first + group * LANES + i);
          }
          for (int t = 0; t < count; t++) {
            for (int i = 0; i < traces.length; i++) {
              tile.putFloat(4 * (t * width + group * LANES + i), (float) traces[i][t]);
            }
          }
        });
  }

  @Override
  public int pixels() {
    return pixels;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public boolean mayHaveMissing() {
    return true;
  }

  @Override
  public Trace frame(int index) {
    return (from, length, out, at) -> {
      for (int pixel = from; pixel < from + length; ) {
        FloatBuffer tile = tiles[pixel / width];
        int start = index * width + pixel % width;
        int part = Math.min(from + length - pixel, width - pixel % width);
        for (int i = 0; i < part; i++) {
          out[at + pixel - from + i] = tile.get(start + i);
        }
        pixel += part;
      }
    };
  }
}

package org.eventtemplates.io.array.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Trace;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.FormatSettings;
import org.eventtemplates.settings.internal.InputSettings;

/** Frames that are plain numbers of one type, times a gain and plus an offset. */
public final class ArrayFrames implements Frames {
  /** The most pixels in a frame, over all its planes. */
  public static final int MOST_PIXELS = 1 << 27;

  private final IntFunction<ByteBuffer> source;
  private final SampleType type;
  private final ByteOrder order;
  private final int pixels;
  private final int count;

  /** For each pixel, its place in a stored frame; null if they lie in order. */
  private int[] places;

  private double gain = 1;
  private double offset;

  /** Frames whose bytes come from a function of their index. */
  public ArrayFrames(
      IntFunction<ByteBuffer> source, SampleType type, ByteOrder order, int pixels, int count) {
    this.source = source;
    this.type = type;
    this.order = order;
    this.pixels = pixels;
    this.count = count;
  }

  /**
   * An array as a movie. It stays in its file if its frames lie there in one piece.
   *
   * @param axes the array's axes of time, z, y and x; -1 for z if there is none
   */
  public static ArrayFrames of(StoredArray array, int[] axes, Monitor monitor) throws IOException {
    long[] steps = new long[array.shape.length];
    long step = 1;
    for (int axis = steps.length - 1; axis >= 0; axis--) {
      steps[axis] = step;
      step *= axis == axes[0] ? 1 : array.shape[axis];
    }
    steps[axes[0]] = step;
    boolean inOrder = array.longAxes()[0] == axes[0] || array.shape[axes[0]] == 1;
    int pixels = Limits.check(array.file, "pixels in a frame", steps[axes[0]], MOST_PIXELS);
    int count = array.shape[axes[0]];
    int width = array.type.bytes();
    Limits.requireHeap(array.file, 2L * pixels * width + (long) Integer.BYTES * pixels);
    IntFunction<ByteBuffer> source;
    if (inOrder && array.plainStart().isPresent()) {
      source = inFile(array.file, array.plainStart().getAsLong(), pixels * width);
    } else {
      Spool spool = new Spool(array.file, count, pixels * width);

      array.forEachLine(
          steps,
          (bytes, from, to, length) -> {
            byte[] line = new byte[length * width];
            bytes.position(from * width);
            bytes.get(line);
            if (steps.length - 1 != axes[0]) {
              ByteBuffer frame = spool.frame((int) (to / pixels));
              frame.position((int) (to % pixels) * width);
              frame.put(line);
              return;
            }
            for (int i = 0; i < length; i++) {
              ByteBuffer frame = spool.frame((int) (to / pixels) + i);
              frame.position((int) (to % pixels) * width);
              frame.put(line, i * width, width);
            }
          },
          monitor);
      source = spool::frame;
    }
    ArrayFrames frames = new ArrayFrames(source, array.type, array.order, pixels, count);
    int across = array.shape[axes[3]];
    int down = array.shape[axes[2]];
    IntUnaryOperator place =
        p ->
            (int)
                (p % across * steps[axes[3]]
                    + p / across % down * steps[axes[2]]
                    + (axes[1] < 0 ? 0 : p / across / down * steps[axes[1]]));
    if (IntStream.range(0, pixels).anyMatch(p -> place.applyAsInt(p) != p)) {
      frames.places = IntStream.range(0, pixels).map(place).toArray();
    }
    return frames;
  }

  /** Reads each frame from a file when it is asked for, and keeps no file open. */
  public static IntFunction<ByteBuffer> inFile(Path file, long start, int frameBytes) {
    return index -> {
      byte[] bytes = new byte[frameBytes];
      try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
        in.seek(start + (long) index * frameBytes);
        in.readFully(bytes);
      } catch (IOException e) {
        throw lost(file, index, e);
      }
      return ByteBuffer.wrap(bytes);
    };
  }

  /** Stops if the options ask a movie for a marker column. */
  public static void refuseMarkerColumn(Path file, ReadOptions options) {
    if (options.eventColumn().isPresent()) {
      throw new InputException(
          file
              + ": a movie has no marker column. List the events in a table and give "
              + EventSettings.EVENTS
              + ".");
    }
  }

  /** Stops if the options ask a movie of one colour for channels, or for a marker column. */
  public static void refuseChannels(Path file, ReadOptions options) {
    refuseMarkerColumn(file, options);
    if (!options.channels().isEmpty()) {
      throw new InputException(
          file
              + ": its channels are pixels. Choose them with "
              + FormatSettings.MASK
              + ", and leave out "
              + InputSettings.CHANNELS
              + ".");
    }
  }

  /** The error for a frame that was there when its file was opened. */
  public static InputException lost(Path file, int frame, IOException cause) {
    return new InputException(
        file
            + ": frame "
            + (frame + 1)
            + " cannot be read ("
            + (cause instanceof EOFException ? "the file has become shorter" : cause.getMessage())
            + "). Keep the file in place while it is fitted.",
        cause);
  }

  /** These frames with each stored number multiplied by a gain, and an offset added. */
  public ArrayFrames scaled(double newGain, double newOffset) {
    ArrayFrames copy = new ArrayFrames(source, type, order, pixels, count);
    copy.places = places;
    copy.gain = newGain;
    copy.offset = newOffset;
    return copy;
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
    return type == SampleType.FLOAT32 || type == SampleType.FLOAT64;
  }

  @Override
  public Trace frame(int index) {
    ByteBuffer bytes = source.apply(index).order(order);
    return (from, length, out, at) -> {
      if (places != null) {
        for (int i = 0; i < length; i++) {
          out[at + i] = type.get(bytes, places[from + i]) * gain + offset;
        }
      } else if (type == SampleType.FLOAT32) {
        for (int i = 0; i < length; i++) {
          out[at + i] = bytes.getFloat(Float.BYTES * (from + i)) * gain + offset;
        }
      } else if (type == SampleType.INT16) {
        for (int i = 0; i < length; i++) {
          out[at + i] = bytes.getShort(Short.BYTES * (from + i)) * gain + offset;
        }
      } else {
        for (int i = 0; i < length; i++) {
          out[at + i] = type.get(bytes, from + i) * gain + offset;
        }
      }
    };
  }
}

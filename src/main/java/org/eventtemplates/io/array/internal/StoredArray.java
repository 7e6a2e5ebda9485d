package org.eventtemplates.io.array.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleMatrix;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.model.Monitor;

/** A numeric array that has been found in a file but not loaded. Its last axis changes fastest. */
public abstract class StoredArray {
  /** The most bytes that one byte of deflated data can stand for. */
  public static final int DEFLATE_RATIO = 1032;

  /** The file that holds it. */
  protected final Path file;

  /** How a number is stored. */
  protected final SampleType type;

  final ByteOrder order;
  final int[] shape;

  /** An array whose file is known to be large enough for it. */
  protected StoredArray(Path file, SampleType type, ByteOrder order, int... shape) {
    this.file = file;
    this.type = type;
    this.order = order;
    this.shape = shape.length == 0 ? new int[] {1} : shape.clone();
  }

  /** The number of values in an array with these lengths; it saturates. */
  public static long product(int... lengths) {
    return (long) Arrays.stream(lengths).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** The lengths of the axes, the slowest first. */
  public final int[] shape() {
    return shape.clone();
  }

  /** The number of values. */
  public final long size() {
    return product(shape);
  }

  /** The axes that are longer than 1. */
  public final int[] longAxes() {
    return IntStream.range(0, shape.length).filter(axis -> shape[axis] > 1).toArray();
  }

  /** Whether the numbers are stored as integers. */
  public final boolean isIntegral() {
    return type != SampleType.FLOAT32 && type != SampleType.FLOAT64;
  }

  /** Where the values start, if they lie in the file as they are and in one piece. */
  protected OptionalLong plainStart() {
    return OptionalLong.empty();
  }

  /** Hands each wanted block to a sink, perhaps from several threads, with all its box's bytes. */
  protected abstract void scan(
      Predicate<Block> wanted, BiConsumer<Block, ByteBuffer> sink, Monitor monitor)
      throws IOException;

  /** The number of boxes of this size that tile the array. */
  protected final int blocks(int[] box) {
    int[] counts = new int[box.length];
    Arrays.setAll(counts, axis -> shape[axis] == 0 ? 0 : (shape[axis] - 1) / box[axis] + 1);
    return Limits.check(file, "chunks", product(counts), Limits.SAMPLES);
  }

  /** One of those boxes. */
  protected final Block block(int[] box, int number) {
    return new Block(shape, box, number);
  }

  /** All values, in stored order. */
  public final double[] values() throws IOException {
    int count = Limits.check(file, "values in an array", size(), Limits.SAMPLES);
    Limits.requireHeap(file, (long) Double.BYTES * count);
    double[] values = new double[count];
    long[] steps = new long[shape.length];
    Arrays.setAll(steps, axis -> product(Arrays.copyOfRange(shape, axis + 1, shape.length)));
    forEachLine(
        steps,
        (bytes, from, to, length) -> {
          for (int i = 0; i < length; i++) {
            values[(int) to + i] = type.get(bytes, from + i);
          }
        },
        Monitor.SILENT);
    return values;
  }

  /** Takes neighbours along the last axis. */
  interface LineSink {
    void put(ByteBuffer bytes, int from, long to, int length);
  }

  /** Hands over every line of every block, with its place when the axes have these steps. */
  final void forEachLine(long[] steps, LineSink sink, Monitor monitor) throws IOException {
    int last = shape.length - 1;
    scan(
        block -> true,
        (block, bytes) -> {
          bytes.order(order);
          long lines = product(Arrays.copyOf(block.size, last));
          for (int line = 0; line < lines; line++) {
            int from = 0;
            long to = block.origin[last] * steps[last];
            for (int axis = last - 1, left = line; axis >= 0; left /= block.size[axis--]) {
              from += left % block.size[axis] * block.stride[axis];
              to += (block.origin[axis] + left % block.size[axis]) * steps[axis];
            }
            sink.put(bytes, from, to, block.size[last]);
          }
        },
        monitor);
  }

  /**
   * Loads some channels. One more axis may be longer than 1, if it is the slowest and the channels
   * change fastest: its stretches of time are then joined end to end.
   *
   * @param channelAxis -1 if there is one channel
   */
  public final SampleMatrix matrix(int timeAxis, int channelAxis, int[] chosen, Monitor monitor)
      throws IOException {
    int channels = channelAxis < 0 ? 1 : shape[channelAxis];
    int samples = Limits.check(file, "samples", size() / channels, Limits.SAMPLES);
    SampleMatrix matrix = new SampleMatrix(file, type, order, channels, samples, chosen);
    if (plainStart().isPresent() && channelAxis > timeAxis) {
      matrix.readFrames(file, plainStart().getAsLong(), monitor);
    } else if (plainStart().isPresent()) {
      matrix.readChannels(file, plainStart().getAsLong(), monitor);
    } else {
      BitSet wanted = new BitSet();
      Arrays.stream(chosen).forEach(wanted::set);
      scan(
          block -> channelAxis < 0 || !among(wanted, block, channelAxis).isEmpty(),
          (block, bytes) -> put(matrix, block, bytes, timeAxis, channelAxis, wanted),
          monitor);
    }
    return matrix;
  }

  private static BitSet among(BitSet channels, Block block, int axis) {
    return channels.get(block.origin[axis], block.origin[axis] + block.size[axis]);
  }

  private void put(
      SampleMatrix into, Block block, ByteBuffer bytes, int time, int channel, BitSet wanted) {
    if (channel >= 0 && block.stride[Math.max(time, channel)] != 1) {
      throw Faults.damaged(file, "its chunks are padded along an axis of length 1");
    }
    if (channel >= 0 && channel < time) {
      for (int row : among(wanted, block, channel).stream().toArray()) {
        bytes.position(row * block.stride[channel] * type.bytes());
        into.putTile(bytes, block.origin[channel] + row, 1, block.origin[time], block.size[time]);
      }
      return;
    }
    boolean epochs = time > 0 && channel > 0;
    for (int k = 0; k < (epochs ? block.size[0] : 1); k++) {
      bytes.position(k * block.stride[0] * type.bytes());
      int sample = (epochs ? (block.origin[0] + k) * shape[time] : 0) + block.origin[time];
      int first = channel < 0 ? 0 : block.origin[channel];
      into.putTile(bytes, first, block.stride[time], sample, block.size[time]);
    }
  }
}

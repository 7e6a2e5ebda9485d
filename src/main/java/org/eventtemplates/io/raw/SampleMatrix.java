package org.eventtemplates.io.raw;

import java.io.DataInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.Limits;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/**
 * The chosen channels of a matrix of numbers of one type. Frames, which hold one sample of every
 * channel, are transposed in blocks that fit in the processor's cache.
 */
@Internal
public final class SampleMatrix {
  private static final int BLOCK_BYTES = 1 << 18;
  private static final int BLOCKS_IN_TASK = 32;

  private final SampleType type;
  private final ByteOrder order;
  private final int channels;
  private final int samples;
  private final int[] chosen;
  private final Slabs<SampleArray> columns;
  private final int blockFrames;

  /** Room for the chosen channels, if the heap has it. The file must be known to hold them. */
  public SampleMatrix(
      Path file, SampleType type, ByteOrder order, int channels, int samples, int[] chosen) {
    Limits.requireHeap(file, (long) SampleArray.bytes(type) * samples * chosen.length);
    this.type = type;
    this.order = order;
    this.channels = channels;
    this.samples = samples;
    this.chosen = chosen.clone();
    blockFrames = Math.max(1, Math.min(samples, BLOCK_BYTES / type.bytes() / channels));
    int[] lengths = new int[chosen.length];
    Arrays.fill(lengths, samples);
    columns = new Slabs<>(lengths, SampleArray.bytes(type), length -> SampleArray.of(type, length));
  }

  /** Reads a file that holds one frame after another, from byte {@code start} on. */
  public void readFrames(Path file, long start, Monitor monitor) throws IOException {
    long task = (long) blockFrames * BLOCKS_IN_TASK;
    try (BinaryFile in = new BinaryFile(file)) {
      Parallel.forEach(
          (int) ((samples + task - 1) / task),
          index -> {
            monitor.progress("Reading", (double) index * task / samples);
            byte[] bytes = new byte[blockFrames * channels * type.bytes()];
            SampleArray block = SampleArray.of(type, blockFrames * channels);
            int end = (int) Math.min(samples, (index + 1) * task);
            for (int frame = (int) (index * task); frame < end; frame += blockFrames) {
              int count = Math.min(blockFrames, end - frame);
              long position = start + (long) frame * channels * type.bytes();
              in.read(position, bytes, count * channels * type.bytes());
              transpose(bytes, block, frame, count);
            }
          });
    }
  }

  /** Reads a stream of one frame after another. */
  public void readFrames(DataInput in, Monitor monitor) throws IOException {
    byte[] bytes = new byte[blockFrames * channels * type.bytes()];
    SampleArray block = SampleArray.of(type, blockFrames * channels);
    for (int frame = 0; frame < samples; frame += blockFrames) {
      monitor.progress("Reading", (double) frame / samples);
      int count = Math.min(blockFrames, samples - frame);
      in.readFully(bytes, 0, count * channels * type.bytes());
      transpose(bytes, block, frame, count);
    }
  }

  private void transpose(byte[] bytes, SampleArray block, int frame, int count) {
    block.decode(ByteBuffer.wrap(bytes).order(order), 0, count * channels);
    for (int c = 0; c < chosen.length; c++) {
      columns.array(c).gather(block, chosen[c], channels, columns.start(c) + frame, count);
    }
  }

  /** Reads a file that holds one channel after another, from byte {@code start} on. */
  public void readChannels(Path file, long start, Monitor monitor) throws IOException {
    int block = Math.min(samples, BLOCK_BYTES / type.bytes());
    try (BinaryFile in = new BinaryFile(file)) {
      Parallel.forEach(
          chosen.length,
          c -> {
            monitor.progress("Reading", (double) c / chosen.length);
            byte[] bytes = new byte[block * type.bytes()];
            for (int from = 0; from < samples; from += block) {
              int count = Math.min(block, samples - from);
              long position = start + ((long) chosen[c] * samples + from) * type.bytes();
              in.read(position, bytes, count * type.bytes());
              columns
                  .array(c)
                  .decode(ByteBuffer.wrap(bytes).order(order), columns.start(c) + from, count);
            }
          });
    }
  }

  /**
   * Takes a rectangle of the matrix, stored frame by frame with {@code width} channels in each.
   * Channels past the matrix's last are padding.
   */
  public void putTile(ByteBuffer tile, int firstChannel, int width, int firstFrame, int frames) {
    SampleArray block = SampleArray.of(type, width * frames);
    block.decode(tile.slice().order(order), 0, width * frames);
    for (int c = 0; c < chosen.length; c++) {
      int place = chosen[c] - firstChannel;
      if (place >= 0 && place < width) {
        columns.array(c).gather(block, place, width, columns.start(c) + firstFrame, frames);
      }
    }
  }

  /** What was read, times a gain for each channel's position in the file. */
  public Signal signal(IntToDoubleFunction gain) {
    List<Trace> traces = new ArrayList<>();
    for (int c = 0; c < chosen.length; c++) {
      traces.add(columns.part(c, columns.array(c).trace(gain.applyAsDouble(chosen[c]))));
    }
    return Signal.of(samples, traces);
  }
}

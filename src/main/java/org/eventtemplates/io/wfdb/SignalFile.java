package org.eventtemplates.io.wfdb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.raw.BinaryFile;
import org.eventtemplates.io.raw.Companions;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Monitor;

/** A file of frames, each with the samples of one or more signals in turn. */
final class SignalFile {
  private static final int BLOCK_SAMPLES = 1 << 15;
  private static final int BLOCKS_IN_TASK = 32;

  final Path path;
  final long bytes;
  private final SampleFormat format;
  private final long start;
  private final int frameSamples;

  /** The file of these consecutive lines of a header. */
  SignalFile(Path header, List<SignalLine> lines) throws IOException {
    SignalLine first = lines.get(0);
    long samples = 0;
    for (SignalLine line : lines) {
      if (line.format != first.format) {
        throw Faults.damaged(header, "the signals of one file have different formats");
      }
      samples += line.perFrame;
    }
    path = Companions.require(header, first.fileName, "signal file");
    bytes = Files.size(path);
    format = first.format;
    start = first.byteOffset;
    frameSamples = Limits.check(header, "samples in a frame", samples, Limits.FRAME);
  }

  /** The whole frames that the file holds. */
  long frames() {
    return format.samples(Math.max(0, bytes - start)) / frameSamples;
  }

  /** Hands the first frames to each column, block by block. */
  void read(int frames, List<Column> columns, Monitor monitor) throws IOException {
    int groups = Math.max(1, BLOCK_SAMPLES / frameSamples / SampleFormat.ALIGNMENT);
    int block = groups * SampleFormat.ALIGNMENT;
    // Each difference builds on the one before, so those files are read in order.
    int task = format == SampleFormat.DIFFERENCES ? Math.max(1, frames) : block * BLOCKS_IN_TASK;
    try (BinaryFile in = new BinaryFile(path)) {
      Parallel.forEach(
          (int) ((frames + (long) task - 1) / task),
          index -> {
            int first = index * task;
            monitor.progress("Reading", (double) first / frames);
            read(in, first, first + Math.min(task, frames - first), block, columns);
          });
    }
  }

  private void read(BinaryFile in, int first, int end, int block, List<Column> columns) {
    int most = Math.min(block, end - first) * frameSamples;
    byte[] packed = new byte[(int) format.bytes(most)];
    int[] samples = new int[most + SampleFormat.ALIGNMENT];
    for (int frame = first; frame < end; frame += block) {
      int count = Math.min(block, end - frame);
      long position = start + format.bytes((long) frame * frameSamples);
      int length = (int) Math.min(format.bytes(count * frameSamples), bytes - position);
      in.read(position, packed, length);
      format.decode(packed, samples, count * frameSamples);
      for (Column column : columns) {
        column.take(samples, frameSamples, frame, count);
      }
    }
  }
}

package org.eventtemplates.io.edf;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.raw.BinaryFile;
import org.eventtemplates.io.raw.Counts;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Monitor;

/** Collects signals' samples from all data records, each signal at its own rate. */
final class SampleLoader {
  private static final int TASK_BYTES = 1 << 23;
  private static final int PIECE = 1 << 13;

  private final EdfHeader header;
  private final List<SignalHeader> signals;
  private final Counts[] counts;
  private final int[] inFileOrder;

  private SampleLoader(EdfHeader header, List<SignalHeader> signals) {
    this.header = header;
    this.signals = signals;
    int bits = Byte.SIZE * header.sampleBytes;
    long total = 0;
    for (SignalHeader signal : signals) {
      total +=
          Limits.check(
              header.file, "samples", (long) signal.samples * header.records, Limits.SAMPLES);
    }
    Limits.requireHeap(header.file, total * Counts.bytes(bits));
    counts =
        Counts.allocate(bits, signals.stream().mapToInt(s -> s.samples * header.records).toArray());
    inFileOrder =
        IntStream.range(0, counts.length)
            .boxed()
            .sorted(Comparator.comparingLong(s -> signals.get(s).start))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** The stored values of these signals. */
  static Counts[] load(EdfHeader header, List<SignalHeader> signals, Monitor monitor)
      throws IOException {
    SampleLoader loader = new SampleLoader(header, signals);
    int task = (int) Math.max(1, TASK_BYTES / header.recordBytes);
    try (BinaryFile file = new BinaryFile(header.file)) {
      Parallel.forEach(
          (header.records - 1) / task + 1,
          index -> {
            int first = index * task;
            monitor.progress("Reading", (double) first / header.records);
            loader.read(file, first, first + Math.min(task, header.records - first));
          });
    }
    return loader.counts;
  }

  private void read(BinaryFile file, int first, int end) {
    RecordCursor cursor = new RecordCursor(header, file, signals);
    int[] values = new int[PIECE];
    for (int record = first; record < end; record++) {
      for (int s : inFileOrder) {
        SignalHeader signal = signals.get(s);
        for (int from = 0; from < signal.samples; from += PIECE) {
          int count = Math.min(PIECE, signal.samples - from);
          int at = cursor.fetch(record, signal, from, count);
          decode(cursor.bytes(), at, values, count);
          counts[s].put(record * signal.samples + from, values, 0, 1, count);
        }
      }
    }
  }

  private void decode(byte[] in, int at, int[] out, int count) {
    if (header.sampleBytes == 2) {
      for (int i = 0, b = at; i < count; i++, b += 2) {
        out[i] = in[b + 1] << 8 | in[b] & 0xff;
      }
    } else {
      for (int i = 0, b = at; i < count; i++, b += 3) {
        out[i] = in[b + 2] << 16 | (in[b + 1] & 0xff) << 8 | in[b] & 0xff;
      }
    }
  }
}

package org.eventtemplates.io.edf;

import java.io.IOException;
import java.util.Collections;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.raw.Counts;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/** A channel of event codes: the low 16 bits of BDF's stored values, or of EDF's physical ones. */
final class TriggerChannel {
  private static final int CODE_BITS = 0xffff;
  private static final int NEW_EPOCH_BIT = 1 << 16;
  private static final int BLOCK = 4096;

  private final EdfHeader header;
  private final SignalHeader signal;
  private final Trace values;
  private final int samples;

  TriggerChannel(EdfHeader header, SignalHeader signal) throws IOException {
    this.header = header;
    this.signal = signal;
    Counts counts = SampleLoader.load(header, Collections.singletonList(signal), Monitor.SILENT)[0];
    values =
        header.sampleBytes == 3
            ? counts.trace(1, 0, Counts.ALL_VALID)
            : signal.calibrated(counts, Monitor.SILENT);
    samples = signal.samples * header.records;
  }

  /** The codes, as a recording at the channel's own rate. */
  Recording codes() {
    Trace masked =
        (from, count, out, at) -> {
          values.read(from, count, out, at);
          for (int i = at; i < at + count; i++) {
            out[i] = Math.round(out[i]) & CODE_BITS;
          }
        };
    return Recording.of(
        signal.samples / header.duration,
        Collections.singletonList(new Channel(signal.label, "")),
        Signal.of(samples, Collections.singletonList(masked)));
  }

  /** Where a BioSemi recorder resumed after a pause, for this many samples in a record. */
  IntStream resumptions(int perRecord) {
    if (header.sampleBytes != 3 || !signal.unit.equals("Boolean")) {
      return IntStream.empty();
    }
    IntStream.Builder starts = IntStream.builder();
    double[] block = new double[BLOCK];
    boolean high = true;
    int found = 0;
    for (int from = 0; from < samples; from += BLOCK) {
      int count = Math.min(BLOCK, samples - from);
      values.read(from, count, block, 0);
      for (int i = 0; i < count; i++) {
        boolean now = ((int) block[i] & NEW_EPOCH_BIT) != 0;
        if (now && !high) {
          Limits.check(header.file, "runs", ++found, Limits.RUNS);
          starts.add((int) ((long) (from + i) * perRecord / signal.samples));
        }
        high = now;
      }
    }
    return starts.build();
  }
}

package org.eventtemplates.io.edf;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.raw.Counts;
import org.eventtemplates.io.raw.Triggers;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/**
 * A trigger line. Its codes are the low 16 bits of BDF's stored values, or of EDF's physical ones.
 */
final class TriggerChannel {
  private static final int CODE_BITS = 0xffff;
  private static final int NEW_EPOCH_BIT = 1 << 16;
  private static final int BLOCK = 4096;

  private final EdfHeader header;
  private final SignalHeader signal;
  private final Trace stored;
  private final Trace physical;
  private final Trace values;
  private final int samples;

  TriggerChannel(EdfHeader header, SignalHeader signal) throws IOException {
    this.header = header;
    this.signal = signal;
    Counts counts = SampleLoader.load(header, Collections.singletonList(signal), Monitor.SILENT)[0];
    physical = signal.calibrated(counts, Monitor.SILENT);
    stored = counts.trace(1, 0, Counts.ALL_VALID);
    values = header.sampleBytes == 3 ? stored : physical;
    samples = signal.samples * header.records;
  }

  /**
   * The line as a recording at its own rate: its codes, or its physical values if it is analog.
   *
   * @param cut whether the user gave a threshold
   */
  Recording values(boolean cut) {
    Trace masked =
        (from, count, out, at) -> {
          values.read(from, count, out, at);
          for (int i = at; i < at + count; i++) {
            out[i] = Math.round(out[i]) & CODE_BITS;
          }
        };
    Recording codes = recording(masked);
    if (isBioSemiStatus()) {
      return codes;
    }
    // The gain makes fractions of whole codes, so the stored values tell codes from noise.
    return !cut
            && Triggers.holdsCodes(recording(stored))
            && (header.sampleBytes == 3 || spansAUnit())
        ? codes
        : recording(physical);
  }

  /** Rounding to whole codes would leave nothing of a line of less than a volt. */
  private boolean spansAUnit() {
    DoubleSummaryStatistics range =
        Arrays.stream(recording(physical).signal().copy(0)).summaryStatistics();
    return range.getMax() - range.getMin() > 0.75;
  }

  private boolean isBioSemiStatus() {
    return header.sampleBytes == 3 && signal.unit.equals("Boolean");
  }

  private Recording recording(Trace trace) {
    return Recording.of(
        signal.samples / header.duration,
        Collections.singletonList(new Channel(signal.label, "")),
        Signal.of(samples, Collections.singletonList(trace)));
  }

  /** Where a BioSemi recorder resumed after a pause, for this many samples in a record. */
  IntStream resumptions(int perRecord) {
    if (!isBioSemiStatus()) {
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

package org.eventtemplates.io.wfdb;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.eventtemplates.io.raw.Counts;
import org.eventtemplates.model.Trace;

/** Picks one signal out of its file's frames, undoing its skew and bringing it to a common rate. */
final class Column {
  private final SignalLine line;
  private final int place;
  private final int frames;
  private final int held;
  private final Averaging averaging;
  private final Counts counts;
  private final AtomicInteger sum = new AtomicInteger();
  private int level;

  /**
   * Room for one signal.
   *
   * @param place where the signal's samples start in a frame
   * @param frames the length of the record
   * @param inFile the frames in the file, which a skewed signal may run out of
   */
  Column(SignalLine line, int place, int frames, long inFile, Averaging averaging) {
    this.line = line;
    this.place = place;
    this.frames = frames;
    this.held = (int) Math.max(0, Math.min(frames, inFile - line.skew));
    this.averaging = averaging;
    this.counts = Counts.allocate(line.format.bits(), held * averaging.perFrame)[0];
    this.level = line.initialValue;
  }

  /** The frames of the file that must be read for this signal. */
  int framesNeeded() {
    return held == 0 ? 0 : Math.max(frames, held + line.skew);
  }

  /** Takes its samples from {@code count} frames, of which the first is number {@code first}. */
  void take(int[] samples, int frameSamples, int first, int count) {
    if (line.format == SampleFormat.DIFFERENCES) {
      addUp(samples, frameSamples, count);
    }
    addToChecksum(samples, frameSamples, Math.min(count, frames - first));
    int from = Math.max(0, line.skew - first);
    int end = (int) Math.min(count, (long) held + line.skew - first);
    if (line.perFrame == 1 && from < end) {
      counts.put(
          first + from - line.skew, samples, from * frameSamples + place, frameSamples, end - from);
      return;
    }
    for (int frame = from; frame < end; frame++) {
      int at = frame * frameSamples + place;
      averaging.apply(samples, at, line);
      counts.put(
          (first + frame - line.skew) * averaging.perFrame, samples, at, 1, averaging.perFrame);
    }
  }

  private void addUp(int[] samples, int frameSamples, int count) {
    for (int at = place; at < count * frameSamples; at += frameSamples) {
      for (int i = at; i < at + line.perFrame; i++) {
        level += samples[i];
        samples[i] = level;
      }
    }
  }

  private void addToChecksum(int[] samples, int frameSamples, int count) {
    int total = 0;
    for (int k = 0; k < line.perFrame; k++) {
      for (int frame = 0; frame < count; frame++) {
        total += samples[frame * frameSamples + place + k];
      }
    }
    sum.addAndGet(total);
  }

  /** Whether the samples that were taken contradict a checksum in the header. */
  boolean failsChecksum() {
    return held > 0 && line.checksum != 0 && line.checksum != sum.shortValue();
  }

  /** The signal in physical units; missing where its skew reaches past the end of the file. */
  Trace trace() {
    double gain = 1 / line.gain;
    Trace stored = counts.trace(gain, -line.baseline * gain, line.format.invalid());
    if (held == frames) {
      return stored;
    }
    int length = held * averaging.perFrame;
    return (from, count, out, at) -> {
      int present = Math.max(0, Math.min(count, length - from));
      stored.read(from, present, out, at);
      Arrays.fill(out, at + present, at + count, Double.NaN);
    };
  }
}

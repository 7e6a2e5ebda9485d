package org.eventtemplates.io.edf;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.model.Clock;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Sampling;

/** When each data record starts, and where there are gaps between them. */
final class Timeline {
  /** The time of the first sample on the axis of the annotations, in seconds. */
  final double origin;

  /** The records that do not follow on from the one before. */
  final BitSet afterGap = new BitSet();

  private final EdfHeader header;

  /** Each record's time on the axis of the annotations; null if there are no gaps. */
  private final double[] onsets;

  Timeline(EdfHeader header, Annotations annotations, Monitor monitor) throws IOException {
    this.header = header;
    if (header.annotations.isEmpty() && header.discontinuous) {
      throw Faults.damaged(header.file, "it is discontinuous, yet has no annotations to keep time");
    }
    double[] stated = header.annotations.isEmpty() ? new double[1] : annotations.recordOnsets();
    origin = Double.isNaN(stated[0]) ? 0 : stated[0];
    stated[0] = origin;
    if (!header.signals.isEmpty()) {
      findGaps(stated, monitor);
    }
    Limits.check(header.file, "runs", afterGap.cardinality(), Limits.RUNS);
    onsets = afterGap.isEmpty() ? null : stated;
  }

  private void findGaps(double[] stated, Monitor monitor) {
    double halfSample = header.duration / header.mostSamples() / 2;
    for (int record = 1; record < stated.length; record++) {
      if (Double.isNaN(stated[record]) && !header.discontinuous) {
        stated[record] = stated[record - 1] + header.duration;
      }
      double step = stated[record] - stated[record - 1];
      if (header.discontinuous && !(step > header.duration / 2)) {
        throw Faults.damaged(
            header.file,
            "data record " + (record + 1) + " gives no time after the end of the one before");
      }
      if (!header.discontinuous && step < header.duration - halfSample) {
        monitor.warn(
            header.file
                + ": the times of its data records overlap. They are taken as continuous, as its"
                + " header says; check that the events are in place.");
        afterGap.clear();
        return;
      }
      afterGap.set(record, Math.abs(step - header.duration) > halfSample);
    }
    if (!header.discontinuous && !afterGap.isEmpty()) {
      monitor.warn(
          header.file + " is marked as continuous, but has gaps. Each gap starts a new run.");
    }
  }

  /** Seconds from the first sample, for this many samples in a record; -1 inside a gap. */
  Clock clock(int perRecord) {
    double rate = perRecord / header.duration;
    if (onsets == null) {
      return Clock.uniform(rate);
    }
    return Clock.of(
        seconds -> {
          double time = seconds + origin;
          int found = Arrays.binarySearch(onsets, time + 0.5 / rate);
          int record = Math.max(0, found >= 0 ? found : -found - 2);
          double inside = (time - onsets[record]) * rate;
          if (Sampling.nearest(inside) >= perRecord && afterGap.get(record + 1)) {
            return -1;
          }
          return (double) record * perRecord + (record == 0 ? inside : Math.max(-0.499, inside));
        });
  }
}

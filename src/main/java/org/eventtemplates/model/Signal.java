package org.eventtemplates.model;

import java.util.ArrayList;
import java.util.List;

/**
 * The data X: T samples of C channels, read a stretch of one channel at a time. NaN marks a missing
 * sample. Implementations never change, and may be read from several threads at once.
 */
public interface Signal {
  /** The number of channels (C). */
  int channels();

  /** The number of samples in each channel (T). */
  int samples();

  /**
   * Copies {@code count} samples of a channel from {@code from} on into {@code out} at {@code at}.
   */
  void read(int channel, int from, int count, double[] out, int at);

  /** A copy of one whole channel. */
  default double[] copy(int channel) {
    double[] out = new double[samples()];
    read(channel, 0, out.length, out, 0);
    return out;
  }

  /** A view of some of the channels, in the order given. */
  default Signal select(int[] channels) {
    List<Trace> traces = new ArrayList<>();
    for (int channel : channels) {
      traces.add((from, count, out, at) -> read(channel, from, count, out, at));
    }
    return of(samples(), traces);
  }

  /** A signal over {@code rows[channel][sample]}, which is not copied. */
  static Signal of(double[]... rows) {
    List<Trace> traces = new ArrayList<>();
    for (double[] row : rows) {
      if (row.length != rows[0].length) {
        throw new InputException("The channels differ in length. Give each the same samples.");
      }
      traces.add(Trace.of(row));
    }
    return of(rows.length == 0 ? 0 : rows[0].length, traces);
  }

  /** A signal with one trace for each channel. */
  static Signal of(int samples, List<Trace> traces) {
    return new TraceSignal(samples, traces);
  }
}

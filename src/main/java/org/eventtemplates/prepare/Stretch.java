package org.eventtemplates.prepare;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Trace;

/**
 * Samples that are filtered as one: a run, or its part between two long gaps of excluded samples.
 * It knows how the filter starts at each of its ends.
 *
 * <p>A low-pass forgets within a few samples, and starts on the signal's mirror image. A high-pass
 * would ring for many seconds from whatever hum, spike or noise the end sample holds. For it, the
 * signal goes on for ever as the line that fits its last half period.
 */
final class Stretch {
  /**
   * Gaps up to this share of the longest period are bridged by a line, which disturbs less than a
   * restart. Longer ones may hide a jump in level, which would ring.
   */
  private static final double LONGEST_BRIDGE = 0.05;

  final int start;
  final int end;
  private final Butterworth filter;

  private Stretch(int start, int end, Butterworth filter) {
    this.start = start;
    this.end = end;
    this.filter = filter;
  }

  /** The stretches in order. Each starts and ends with a sample that is not excluded. */
  static List<Stretch> of(Runs runs, BitSet excluded, Butterworth filter) {
    double longestBridge = Math.max(2, LONGEST_BRIDGE * filter.longestPeriod());
    List<Stretch> stretches = new ArrayList<>();
    for (int run = 0; run < runs.count(); run++) {
      int first = runs.start(run);
      int length = runs.end(run) - first;
      BitSet gaps = excluded.get(first, first + length);
      int start = gaps.nextClearBit(0);
      int next = start;
      while (next < length) {
        int gap = gaps.nextSetBit(next);
        int end = gap < 0 ? length : gap;
        next = gaps.nextClearBit(end);
        if (next >= length || next - end > longestBridge) {
          stretches.add(new Stretch(first + start, first + end, filter));
          start = next;
        }
      }
    }
    return stretches;
  }

  /** The state in which the forward pass reaches the first sample. */
  double[] forwardState(Trace input) {
    if (!filter.passesLevel()) {
      double[] line = line(input, start);
      return filter.onLine(line[0], line[1]);
    }
    int padding = Math.min(filter.padding(), end - start - 1);
    double[] head = new double[padding + 1];
    input.read(start, head.length, head, 0);
    for (int i = 1; i <= padding; i++) {
      head[i] = 2 * head[0] - head[i];
    }
    double[] state = filter.settled(head[padding]);
    filter.backward(head, 1, head.length, state);
    return state;
  }

  /** The state in which the backward pass reaches the last sample, given the forward pass's end. */
  double[] backwardState(Trace input, double[] forwardState) {
    if (!filter.passesLevel()) {
      double[] line = line(input, end - fitted());
      return filter.backFromLine(forwardState, line[0] + fitted() * line[1], line[1]);
    }
    int padding = Math.min(filter.padding(), end - start - 1);
    double[] tail = new double[padding + 1];
    input.read(end - tail.length, tail.length, tail, 0);
    for (int i = 0; i < padding; i++) {
      tail[i] = 2 * tail[padding] - tail[i];
    }
    filter.backward(tail, 0, padding, forwardState.clone());
    double[] state = filter.settled(tail[0]);
    filter.forward(tail, 0, padding, state);
    return state;
  }

  private int fitted() {
    return (int) Math.max(1, Math.min(end - start, filter.longestPeriod() / 2));
  }

  /** The first value and the slope of the line that fits half a period from a sample on. */
  private double[] line(Trace input, int from) {
    double n = fitted();
    double[] x = new double[Math.min(fitted(), Storage.CHUNK)];
    double pivot = 0;
    double sum = 0;
    double moment = 0;
    for (int done = 0; done < n; done += x.length) {
      int count = Math.min(x.length, fitted() - done);
      input.read(from + done, count, x, 0);
      pivot = done == 0 ? x[0] : pivot;
      for (int i = 0; i < count; i++) {
        sum += x[i] - pivot;
        moment += (done + i - (n - 1) / 2) * (x[i] - pivot);
      }
    }
    double slope = n < 2 ? 0 : 12 * moment / (n * (n * n - 1));
    return new double[] {pivot + sum / n - slope * (n - 1) / 2, slope};
  }
}

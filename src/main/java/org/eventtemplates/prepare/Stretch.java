package org.eventtemplates.prepare;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Trace;

/**
 * Samples that are filtered as one: a run, or its part between two long gaps of excluded samples.
 * It knows how the filter starts at each of its ends.
 */
final class Stretch {
  /**
   * Gaps up to this share of the longest period are bridged by a line, which disturbs less than a
   * restart. Longer ones may hide a jump in level, which would ring.
   */
  private static final double LONGEST_BRIDGE = 0.05;

  private static final int LONGEST_LEVEL_FIT = 1 << 16;

  final int start;
  final int end;
  private final boolean afterGap;
  private final boolean beforeGap;
  private final Butterworth filter;

  private Stretch(int start, int end, boolean afterGap, boolean beforeGap, Butterworth filter) {
    this.start = start;
    this.end = end;
    // A low-pass follows the signal to the very edge; only a high-pass needs another start there.
    this.afterGap = afterGap && !filter.passesLevel();
    this.beforeGap = beforeGap && !filter.passesLevel();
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
          stretches.add(new Stretch(first + start, first + end, start > 0, end < length, filter));
          start = next;
        }
      }
    }
    return stretches;
  }

  /** The state in which the forward pass reaches the first sample. */
  double[] forwardState(Trace input) {
    int padding = Math.min(filter.padding(), end - start - 1);
    double[] head = new double[padding + 1];
    input.read(start, head.length, head, 0);
    for (int i = 1; i <= padding && !afterGap; i++) {
      head[i] = 2 * head[0] - head[i];
    }
    double[] state = filter.settled(afterGap ? startingLevel(input) : head[padding]);
    filter.backward(head, 1, head.length, state);
    return state;
  }

  /** The state in which the backward pass reaches the last sample, given the forward pass's end. */
  double[] backwardState(Trace input, double[] forwardState) {
    int padding = Math.min(filter.padding(), end - start - 1);
    double[] tail = new double[padding + 1];
    input.read(end - tail.length, tail.length, tail, 0);
    for (int i = 0; i < padding && !beforeGap; i++) {
      tail[i] = 2 * tail[padding] - tail[i];
    }
    filter.backward(tail, 0, padding, forwardState.clone());
    boolean fromZero = beforeGap || padding == 0 && !filter.passesLevel();
    double[] state = filter.settled(fromZero ? 0 : tail[0]);
    filter.forward(tail, 0, padding, state);
    return state;
  }

  /**
   * Where a line through the first half period begins. Starting from one noisy sample instead would
   * put a step into the high-pass after every gap.
   */
  private double startingLevel(Trace input) {
    double wanted = Math.min(LONGEST_LEVEL_FIT, filter.longestPeriod() / 2);
    double[] x = new double[(int) Math.max(1, Math.min(end - start, wanted))];
    input.read(start, x.length, x, 0);
    double n = x.length;
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += (2 * n - 1 - 3 * i) * (x[i] - x[0]);
    }
    return x[0] + 2 * sum / (n * (n + 1));
  }
}

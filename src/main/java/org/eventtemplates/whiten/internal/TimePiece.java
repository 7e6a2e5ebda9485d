package org.eventtemplates.whiten.internal;

import java.lang.ref.SoftReference;

/**
 * Consecutive rows of one run. Arrays over a piece start with its <em>lead</em>: the rows before it
 * that a filter needs.
 */
public final class TimePiece {
  final int run;
  final int lead;

  /** The number of its own rows, and the place of the first among all rows. */
  final int rows;

  final int firstRow;

  /** The samples that it spans, lead included. */
  final int from;

  final int to;

  private final BinnedTime time;
  private SoftReference<Bins> known = new SoftReference<>(null);

  TimePiece(
      BinnedTime time, int run, int firstSlot, int lastSlot, int lead, int rows, int firstRow) {
    this.time = time;
    this.run = run;
    this.lead = lead;
    this.rows = rows;
    this.firstRow = firstRow;
    int start = time.design.runs().start(run);
    from = start + firstSlot * time.width;
    to = (int) Math.min(time.design.runs().end(run), start + (lastSlot + 1L) * time.width);
  }

  /** Which samples make up each row. They must not be changed. */
  synchronized Bins bins() {
    Bins bins = known.get();
    if (bins == null) {
      bins = new Bins();
      known = new SoftReference<>(bins);
    }
    return bins;
  }

  /** The samples of each row, counted from the piece's first. */
  final class Bins {
    /** Each row's slot, counted from the first. */
    final int[] slots = new int[lead + rows];

    /** The used samples, and where those of each row begin among them. */
    final int[] samples = new int[Math.min(to - from, slots.length * time.width)];

    final int[] edges = new int[slots.length + 1];

    private Bins() {
      int row = -1;
      int count = 0;
      for (int t = time.mask.nextClearBit(from); t < to; t = time.mask.nextClearBit(t + 1)) {
        int slot = (t - from) / time.width;
        if (row < 0 || slots[row] != slot) {
          slots[++row] = slot;
        }
        samples[count++] = t - from;
        edges[row + 1] = count;
      }
    }

    /** Each row's mean of x, which holds the piece's samples, less a level. */
    double[] average(double[] x, double less) {
      double[] out = new double[slots.length];
      for (int row = 0, i = 0; row < out.length; row++) {
        double sum = 0;
        for (int end = edges[row + 1]; i < end; i++) {
          sum += x[samples[i]] - less;
        }
        out[row] = sum / (i - edges[row]);
      }
      return out;
    }
  }
}

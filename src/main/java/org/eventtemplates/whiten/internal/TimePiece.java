package org.eventtemplates.whiten.internal;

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

  /** Works out which samples make up each row. */
  Bins bins() {
    return new Bins();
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

    /** Sets one column of the rows to the means of x, which holds the piece's samples. */
    void average(double[] x, double less, double[][] out, int column) {
      for (int row = 0; row < slots.length; row++) {
        double sum = 0;
        for (int i = edges[row]; i < edges[row + 1]; i++) {
          sum += x[samples[i]] - less;
        }
        out[row][column] = sum / (edges[row + 1] - edges[row]);
      }
    }
  }
}

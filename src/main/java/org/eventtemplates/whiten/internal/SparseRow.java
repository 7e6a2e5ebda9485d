package org.eventtemplates.whiten.internal;

import java.util.Arrays;

/** Collects the few entries of a long row, in any order and with repeats. */
final class SparseRow {
  private final double[] sums;
  private final boolean[] touched;
  private final int[] columns;
  private int count;

  /** The columns of the row before, which the rows of a continuous input share. */
  private int[] last = new int[0];

  SparseRow(int length) {
    sums = new double[length];
    touched = new boolean[length];
    columns = new int[length];
  }

  void add(int column, double value) {
    if (!touched[column]) {
      touched[column] = true;
      columns[count++] = column;
    }
    sums[column] += value;
  }

  /** The columns that have entries. */
  int[] columns() {
    boolean same = last.length == count;
    for (int i = 0; same && i < count; i++) {
      same = last[i] == columns[i];
    }
    last = same ? last : Arrays.copyOf(columns, count);
    return last;
  }

  /** The entries in the order of {@link #columns()}; the row is then empty again. */
  double[] take() {
    double[] out = new double[count];
    for (int i = 0; i < count; i++) {
      out[i] = sums[columns[i]];
      sums[columns[i]] = 0;
      touched[columns[i]] = false;
    }
    count = 0;
    return out;
  }
}

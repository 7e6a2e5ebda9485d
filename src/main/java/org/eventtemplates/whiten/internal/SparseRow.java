package org.eventtemplates.whiten.internal;

import java.util.Arrays;

/** Collects the few entries of a long row, in any order and with repeats. */
final class SparseRow {
  private final double[] sums;
  private final boolean[] touched;
  private final int[] columns;
  private int count;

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
    return Arrays.copyOf(columns, count);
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

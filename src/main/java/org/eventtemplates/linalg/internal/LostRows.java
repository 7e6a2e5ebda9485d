package org.eventtemplates.linalg.internal;

import java.util.Arrays;

/**
 * The rows R of a design that masks and the ends of runs take out. In a stretch of rows an event
 * fills a strip along one diagonal.
 */
public final class LostRows {
  private int[] strips = new int[48];
  private double[] weights = new double[16];
  private int count;
  private int rows;
  private long entries;

  /** Adds a weight to {@code length} entries, down the diagonal from a row and a column. */
  public void add(int row, int column, int length, double weight) {
    if (count == weights.length) {
      strips = Arrays.copyOf(strips, 6 * count);
      weights = Arrays.copyOf(weights, 2 * count);
    }
    strips[3 * count] = row;
    strips[3 * count + 1] = column;
    strips[3 * count + 2] = length;
    weights[count++] = weight;
    rows = Math.max(rows, row + length);
    entries += length;
  }

  /** The number of rows up to the last entry. */
  public int rows() {
    return rows;
  }

  long entries() {
    return entries;
  }

  /** Takes Rᵀ·R·x off {@code out}. */
  void subtractSquare(double[] x, double[] out) {
    double[] values = new double[rows];
    for (int i = 0; i < count; i++) {
      add(values, strips[3 * i], weights[i], x, strips[3 * i + 1], strips[3 * i + 2]);
    }
    for (int i = 0; i < count; i++) {
      add(out, strips[3 * i + 1], -weights[i], values, strips[3 * i], strips[3 * i + 2]);
    }
  }

  private static void add(double[] y, int at, double weight, double[] x, int from, int length) {
    for (int k = 0; k < length; k++) {
      y[at + k] += weight * x[from + k];
    }
  }
}

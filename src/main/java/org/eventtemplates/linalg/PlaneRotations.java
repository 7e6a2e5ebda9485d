package org.eventtemplates.linalg;

/** A batch of plane rotations of neighbouring rows. */
final class PlaneRotations {
  private final int[] row;
  private final double[] cosines;
  private final double[] sines;
  private int count;

  /** Room for some dozens of sweeps over so many rows. */
  PlaneRotations(int size) {
    row = new int[Math.min(size, 64) * size + 1];
    cosines = new double[row.length];
    sines = new double[row.length];
  }

  /** Adds a rotation of rows i and i + 1. */
  void add(int i, double cos, double sin) {
    row[count] = i;
    cosines[count] = cos;
    sines[count++] = sin;
  }

  boolean isFull() {
    return count == row.length;
  }

  /** Rotates the rows of b. */
  void applyTo(double[][] b) {
    Parallel.pulse();
    for (int r = 0; r < count; r++) {
      rotate(b[row[r]], b[row[r] + 1], cosines[r], sines[r]);
    }
  }

  /** Rotates them back. */
  void undo(double[][] b) {
    Parallel.pulse();
    for (int r = count - 1; r >= 0; r--) {
      rotate(b[row[r]], b[row[r] + 1], cosines[r], -sines[r]);
    }
  }

  private static void rotate(double[] x, double[] y, double cos, double sin) {
    for (int j = 0; j < x.length; j++) {
      double first = x[j];
      double second = y[j];
      x[j] = cos * first - sin * second;
      y[j] = sin * first + cos * second;
    }
  }
}

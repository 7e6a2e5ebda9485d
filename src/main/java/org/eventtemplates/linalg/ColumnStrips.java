package org.eventtemplates.linalg;

import java.util.Arrays;
import java.util.function.Consumer;

/** A copy of a matrix in strips that each stay in one thread's cache while their rows are mixed. */
final class ColumnStrips {
  private static final int WIDTH = 96;

  private final double[][][] strips;
  private final int rows;
  private final int columns;

  ColumnStrips(double[][] matrix) {
    rows = matrix.length;
    columns = Dense.columns(matrix);
    strips = new double[(columns + WIDTH - 1) / WIDTH][][];
    Arrays.setAll(strips, s -> Dense.slice(matrix, s * WIDTH, Math.min(columns, (s + 1) * WIDTH)));
  }

  /** Changes each strip in place. */
  ColumnStrips each(Consumer<double[][]> change) {
    Parallel.forEach(strips.length, s -> change.accept(strips[s]));
    return this;
  }

  /** The matrix that they now make. */
  double[][] joined() {
    double[][] out = Dense.zeros(rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int s = 0; s < strips.length; s++) {
        System.arraycopy(strips[s][i], 0, out[i], s * WIDTH, strips[s][i].length);
      }
    }
    return out;
  }
}

package org.eventtemplates.linalg.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/** The product F·W·Fᵀ of a stored F, with a row for each unknown, and a stored symmetric W. */
public final class Sandwich implements SquareMatrix {
  private final double[][] outer;
  private final double[][] inner;

  /** The rows of F·W that have been needed. */
  private final double[][] weighted;

  /** A view of two arrays, which are not copied. */
  public Sandwich(double[][] outer, double[][] inner) {
    this.outer = outer;
    this.inner = inner;
    weighted = new double[outer.length][];
  }

  @Override
  public int size() {
    return outer.length;
  }

  @Override
  public double[][] times(double[][] b) {
    double[][] left = Dense.multiply(Dense.multiply(Dense.transpose(b), outer), inner);
    return Dense.multiply(outer, Dense.transpose(left));
  }

  @Override
  public synchronized double[] entries(int[] rows, int[] columns) {
    int[] missing = Arrays.stream(rows).filter(i -> weighted[i] == null).distinct().toArray();
    double[][] found =
        Dense.multiply(
            Arrays.stream(missing).mapToObj(i -> outer[i]).toArray(double[][]::new), inner);
    for (int i = 0; i < missing.length; i++) {
      weighted[missing[i]] = found[i];
    }
    double[] out = new double[rows.length];
    Arrays.setAll(out, i -> Vectors.dot(weighted[rows[i]], outer[columns[i]]));
    return out;
  }
}

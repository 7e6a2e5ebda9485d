package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/**
 * Evenly spaced nodes in each term's window, from its first lag to its last, and the P × N matrix F
 * that interpolates between them with local polynomials. With a node at each lag, F = I.
 */
public final class LagNodes {
  private static final int STENCIL = 8;

  private final int[] lengths;
  private final int[] offsets;

  /** For each lag, the first node that it depends on, and the weights from there on. */
  private final int[] first;

  private final double[][] weights;

  /** For each node between which lags are interpolated, its weights in them, and their range. */
  private final double[][] shapes;

  private final int[][] reaches;

  /** So many nodes in windows of these lengths. */
  public LagNodes(int[] lengths, int[] counts) {
    this.lengths = lengths;
    offsets = new int[lengths.length + 1];
    first = new int[Arrays.stream(lengths).sum()];
    weights = new double[first.length][];
    for (int m = 0, row = 0; m < lengths.length; m++) {
      offsets[m + 1] = offsets[m] + counts[m];
      int width = counts[m] == lengths[m] ? 1 : STENCIL;
      for (int lag = 0; lag < lengths[m]; lag++, row++) {
        double at = lag / spacing(m);
        int start =
            width == 1 ? lag : Math.max(0, Math.min(counts[m] - width, (int) at - width / 2 + 1));
        first[row] = offsets[m] + start;
        weights[row] = lagrange(at - start, width);
      }
    }
    shapes = new double[size()][];
    reaches = new int[size()][];
    for (int m = 0, row = 0; m < lengths.length; m++) {
      for (int lag = 0; lag < lengths[m]; lag++, row++) {
        for (int i = 0; counts[m] < lengths[m] && i < STENCIL; i++) {
          int node = first[row] + i;
          if (shapes[node] == null) {
            shapes[node] = new double[lengths[m]];
            reaches[node] = new int[] {lag, lag};
          }
          shapes[node][lag] = weights[row][i];
          reaches[node][1]++;
        }
      }
    }
  }

  private static double[] lagrange(double at, int width) {
    double[] weights = new double[width];
    for (int i = 0; i < width; i++) {
      weights[i] = 1;
      for (int j = 0; j < width; j++) {
        weights[i] *= j == i ? 1 : (at - j) / (i - j);
      }
    }
    return weights;
  }

  /** The number of terms. */
  public int terms() {
    return lengths.length;
  }

  /** The number of nodes of all terms (N). */
  public int size() {
    return offsets[lengths.length];
  }

  /** The number of nodes of a term. */
  public int count(int term) {
    return offsets[term + 1] - offsets[term];
  }

  /** The first node of a term. */
  public int offset(int term) {
    return offsets[term];
  }

  /** The number of samples from one node of a term to the next. */
  public double spacing(int term) {
    return count(term) == 1 ? 1 : (lengths[term] - 1.0) / (count(term) - 1);
  }

  /** The product F·x, for x with N rows. */
  public double[][] interpolate(double[][] x) {
    double[][] out = Dense.zeros(first.length, Dense.columns(x));
    for (int row = 0; row < first.length; row++) {
      for (int i = 0; i < weights[row].length; i++) {
        Vectors.add(out[row], weights[row][i], x[first[row] + i], 0, out[row].length);
      }
    }
    return out;
  }

  /** The product Fᵀ·x, for x with P rows. */
  public double[][] gather(double[][] x) {
    double[][] out = Dense.zeros(size(), Dense.columns(x));
    for (int row = 0; row < first.length; row++) {
      for (int i = 0; i < weights[row].length; i++) {
        Vectors.add(out[first[row] + i], weights[row][i], x[row], 0, x[row].length);
      }
    }
    return out;
  }

  /** Adds a multiple of one lag's row of F to a row over the nodes. */
  void addLag(int lag, double factor, SparseRow row) {
    for (int i = 0; i < weights[lag].length; i++) {
      row.add(first[lag] + i, factor * weights[lag][i]);
    }
  }

  /** Some rows over the nodes. */
  interface Gathered {
    /** Adds one of them to another row. */
    void addTo(int which, SparseRow row);
  }

  /** Rows over the nodes from factors {@code [lag][row]} at evenly spaced lags that span a term. */
  Gathered gather(int lag, int step, double[][] factors) {
    if (step > 1 || weights[lag].length == 1) {
      return (which, row) -> {
        for (int i = 0; i < factors.length; i++) {
          if (factors[i][which] != 0) {
            addLag(lag + i * step, factors[i][which], row);
          }
        }
      };
    }
    int from = first[lag];
    double[][] sums =
        Dense.zeros(first[lag + factors.length - 1] + STENCIL - from, factors[0].length);
    for (int k = 0; k < sums.length; k++) {
      int[] reach = reaches[from + k];
      Vectors.combine(sums[k], shapes[from + k], factors, reach[0], reach[1], 0, sums[k].length);
    }
    return (which, row) -> {
      for (int k = 0; k < sums.length; k++) {
        if (sums[k][which] != 0) {
          row.add(from + k, sums[k][which]);
        }
      }
    };
  }

  /** Adds a multiple of one lag's row of F to a dense row. */
  public void addLag(int lag, double factor, double[] row) {
    for (int i = 0; i < weights[lag].length; i++) {
      row[first[lag] + i] += factor * weights[lag][i];
    }
  }

  /** The entry of F·x·Fᵀ for two lags, each counted over all terms. */
  public double entry(double[][] x, int row, int column) {
    double sum = 0;
    for (int i = 0; i < weights[row].length; i++) {
      for (int j = 0; j < weights[column].length; j++) {
        sum += weights[row][i] * x[first[row] + i][first[column] + j] * weights[column][j];
      }
    }
    return sum;
  }
}

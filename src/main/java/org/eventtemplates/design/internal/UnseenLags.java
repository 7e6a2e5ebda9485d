package org.eventtemplates.design.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.eventtemplates.linalg.Vectors;

/**
 * The fine lags on whose phase no event falls. Their columns are zero, so no fit can settle them,
 * and they are read off a polynomial through the lags around them instead.
 */
public final class UnseenLags {
  /** The most lags on each side that a polynomial goes through. */
  private static final int REACH = 4;

  /** For each unseen column, the columns that it is read from, and their weights. */
  private final Map<Integer, int[]> sources = new TreeMap<>();

  private final Map<Integer, double[]> weights = new TreeMap<>();

  /** A set with no lags. */
  public UnseenLags() {}

  /** Adds a term that has the columns {@code from} up to {@code to}, and sees these, ascending. */
  public void add(int from, int to, int[] seen) {
    for (int column = from; column < to && seen.length > 0; column++) {
      int next = -Arrays.binarySearch(seen, column) - 1;
      if (next >= 0) {
        int reach = Math.min(REACH, Math.min(next, seen.length - next));
        int[] nodes = {seen[Math.min(next, seen.length - 1)]};
        // A polynomial through unevenly spaced lags can magnify their noise; a line never does.
        for (; reach > 0; reach--) {
          nodes = Arrays.copyOfRange(seen, next - reach, next + reach);
          if (Vectors.dot(lagrange(nodes, column), lagrange(nodes, column)) <= 1) {
            break;
          }
        }
        sources.put(column, nodes);
        weights.put(column, lagrange(nodes, column));
      }
    }
  }

  private static double[] lagrange(int[] nodes, int at) {
    double[] shares = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      shares[i] = 1;
      for (int other : nodes) {
        shares[i] *= other == nodes[i] ? 1 : (double) (at - other) / (nodes[i] - other);
      }
    }
    return shares;
  }

  /** How many there are. */
  public int count() {
    return sources.size();
  }

  /** Coefficients {@code [P][C]} with these lags interpolated; the other rows are shared. */
  public double[][] filled(double[][] coefficients) {
    double[][] out = sources.isEmpty() ? coefficients : coefficients.clone();
    sources.forEach(
        (column, nodes) -> {
          double[] row = new double[out[column].length];
          for (int i = 0; i < nodes.length; i++) {
            Vectors.add(row, weights.get(column)[i], coefficients[nodes[i]], 0, row.length);
          }
          out[column] = row;
        });
    return out;
  }

  /** A weighted sum of the {@link #filled} coefficients, as weights on the seen ones alone. */
  public double[] folded(double[] contrast) {
    double[] out = contrast.clone();
    sources.forEach(
        (column, nodes) -> {
          for (int i = 0; i < nodes.length; i++) {
            out[nodes[i]] += weights.get(column)[i] * contrast[column];
          }
          out[column] = 0;
        });
    return out;
  }

  /** Each column, or for an unseen one the nearest that is seen. */
  public int[] nearest(int[] columns) {
    return Arrays.stream(columns).map(this::nearest).toArray();
  }

  private int nearest(int column) {
    int[] nodes = sources.getOrDefault(column, new int[] {column});
    return Arrays.stream(nodes)
        .reduce((a, b) -> Math.abs(b - column) < Math.abs(a - column) ? b : a)
        .orElse(column);
  }
}

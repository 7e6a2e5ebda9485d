package org.eventtemplates.estimate.search.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Symmetric three-tap kernels that between them touch every basin of the risk. In units of the root
 * of A's scale, a kernel has the response p + 2q·(1 − cos ω), and keeps the frequencies where that
 * is below about 1. For each q on a geometric ladder, p runs through the notches at every frequency
 * that the pass band or the window can resolve, and geometrically through the kernels with no
 * notch.
 */
final class ThreeTapGrid {
  /** The ratio between neighbouring values of q, and of p where there is no notch. */
  static final double RATIO = 2.2;

  /** The response above which a frequency is as good as removed. */
  private static final double STOP = 4;

  /** The share of the attainable gain that the window's edges may bring from outside the band. */
  private static final double LEAKAGE = 0.25;

  /** The points as {p, q}, a row for each q, with p ascending. */
  final List<double[][]> rows = new ArrayList<>();

  private final int length;

  /** The least-squares energy in excess of the noise, summed up to each frequency. */
  private final double[] excess;

  /** The value of 2·(1 − cos ω) at each frequency. */
  private final double[] depths;

  ThreeTapGrid(SpectralRisk model) {
    length = model.groups.stream().mapToInt(group -> group.length).max().orElse(0);
    excess = new double[length + 2];
    depths = new double[length];
    Arrays.setAll(depths, k -> 2 - 2 * Math.cos(Math.PI * k / length));
    for (CosineModes group : model.groups) {
      for (int i = 0; i < group.gram.length; i++) {
        int bin = 1 + (int) Math.round(group.frequency(i / group.terms) / Math.PI * length);
        excess[bin] += Math.max(0, group.energy[i] - group.noise[i]);
      }
    }
    for (int bin = 1; bin < excess.length; bin++) {
      excess[bin] += excess[bin - 1];
    }
    double largest = Math.min(KernelFamily.BOUND / 3, length * (double) length);
    for (double q = 0.02; q < RATIO * largest; q *= RATIO) {
      double scale = q;
      rows.add(
          gains(q).stream().sorted().map(p -> new double[] {p, scale}).toArray(double[][]::new));
    }
  }

  /** A generous bound on how far below the zero template's loss a point's can lie. */
  double attainable(double[] point) {
    double p = point[0];
    double q = point[1];
    int low = Math.max(0, bin((-STOP - p) / q) - 4);
    int high = Math.min(length + 1, bin((STOP - p) / q) + 3);
    double all = excess[length + 1];
    boolean passes =
        p < STOP && p + 4 * q > -STOP
            || Math.min(Math.abs(p), Math.abs(p + 4 * q)) < 100 * q / length / length;
    return LEAKAGE * all
        + (passes || p * (p + 4 * q) < 0 ? excess[high] - excess[low] : LEAKAGE * all);
  }

  /**
   * The points that no neighbour in their own row or the rows beside it beats, as {row, column}.
   */
  List<int[]> minima(double[][] values) {
    List<int[]> found = new ArrayList<>();
    for (int r = 0; r < rows.size(); r++) {
      for (int c = 0; c < values[r].length; c++) {
        double value = values[r][c];
        boolean lowest =
            Double.isFinite(value)
                && (c == 0 || value < values[r][c - 1])
                && (c + 1 == values[r].length || value <= values[r][c + 1]);
        for (int other = r - 1; lowest && other <= r + 1; other += 2) {
          if (other >= 0 && other < rows.size()) {
            double[] point = rows.get(r)[c];
            // A valley runs along one notch, or without a notch along one gain at 0 Hz.
            lowest =
                value <= values[other][nearest(other, point[0] / point[1] * rows.get(other)[0][1])]
                    && (point[0] < 0 || value <= values[other][nearest(other, point[0])]);
          }
        }
        if (lowest) {
          found.add(new int[] {r, c});
        }
      }
    }
    return found;
  }

  private int nearest(int row, double p) {
    double[][] points = rows.get(row);
    int found =
        Arrays.binarySearch(
            points, new double[] {p}, Comparator.comparingDouble(point -> point[0]));
    int above = Math.min(points.length - 1, found >= 0 ? found : -found - 1);
    return above > 0 && p - points[above - 1][0] < points[above][0] - p ? above - 1 : above;
  }

  /** The frequency bin at which 2·(1 − cos ω) takes a value. */
  private int bin(double value) {
    return Math.abs(Arrays.binarySearch(depths, value) + 1);
  }

  private List<Double> gains(double q) {
    List<Double> gains = new ArrayList<>();
    // With a large q the response changes by this much over a fraction of the first frequency bin.
    double finest = Math.max(0.08, q * Math.pow(1.5 / length, 2));
    double spacing = Math.PI / (length + 1);
    for (double depth = finest / 2; depth < 2 * q; ) {
      double slope = Math.sqrt(depth * (4 * q - depth)) * spacing;
      // Once a band holds a single frequency, a larger q changes nothing more.
      if (slope < 40) {
        gains.add(-depth);
        gains.add(depth - 4 * q);
      }
      depth += Math.max(Math.max(finest, Math.min(0.6, 0.6 * depth)), 0.5 * slope);
    }
    gains.add(-2 * q);
    for (double p = finest / 2; p < Math.max(30, q < 100 ? 10 * q : Math.min(q, 1e3)); p *= RATIO) {
      gains.add(p);
      gains.add(-p - 4 * q);
    }
    return gains;
  }
}

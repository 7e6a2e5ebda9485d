package org.eventtemplates.estimate.search.internal;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;

/**
 * Newton's method for a positive function of a few variables of order 1, from its values alone. It
 * takes differences along the axes of the last Hessian, each step sized to change the function by
 * the same small share. So the derivatives stay accurate in a valley a million times longer than it
 * is wide, where general optimisers stall, and axes learnt on a cheap model carry over to the real
 * function.
 */
final class Newton {
  /** The share by which curvature changes the function over a difference step. */
  private static final double PROBE = 1e-5;

  private static final double LONGEST_PROBE = 0.1;
  private static final double LONGEST_STEP = 1.5;

  private final ToDoubleFunction<double[]> function;
  private final boolean parallel;
  private double[] point;
  private double value;
  private double[][] axes;
  private double rival = Double.POSITIVE_INFINITY;

  /** Starts at a point; {@code parallel} lets several values be computed at once. */
  Newton(ToDoubleFunction<double[]> function, boolean parallel, double[] start) {
    this.function = function;
    this.parallel = parallel;
    point = start.clone();
    value = function.applyAsDouble(point);
    axes = Dense.identity(start.length);
    Dense.scale(axes, 1e-4);
  }

  /** Starts where a search of a similar function stands, with its axes. */
  Newton(ToDoubleFunction<double[]> function, boolean parallel, Newton other) {
    this(function, parallel, other.point);
    axes = other.axes;
  }

  double[] point() {
    return point.clone();
  }

  /** The difference steps, as rows. */
  double[][] axes() {
    return axes;
  }

  double value() {
    return value;
  }

  /** The function halfway to where another descent stands. */
  double midway(Newton other) {
    double[] middle = new double[point.length];
    Arrays.setAll(middle, i -> (point[i] + other.point[i]) / 2);
    return function.applyAsDouble(middle);
  }

  /** Lets a descent give up once it is plain that it will not get below this value. */
  Newton against(double best) {
    rival = best;
    return this;
  }

  /** Goes downhill until less than the share {@code tolerance} of the value is left to gain. */
  Newton descend(double tolerance, int mostSteps) {
    int steps = 0;
    while (steps < mostSteps && value > 0 && Double.isFinite(value) && step(tolerance)) {
      steps++;
    }
    return this;
  }

  /** Takes the axes of the Hessian where it stands, and stays there. */
  Newton orient() {
    double[] origin = point;
    double before = value;
    step(0);
    point = origin;
    value = before;
    return this;
  }

  /** One step; false when there is no more to gain. */
  private boolean step(double tolerance) {
    int n = point.length;
    double[] gradient = new double[n];
    double[][] hessian = differentiate(gradient);
    if (!Double.isFinite(Dense.inner(hessian, hessian))) {
      return false;
    }
    SymmetricEigen eigen = SymmetricEigen.of(hessian);
    double[][] principal = Dense.multiply(eigen.rows(), axes);
    double[] move = new double[n];
    double expected = 0;
    boolean trusted = true;
    boolean bowl = true;
    for (int i = 0; i < n; i++) {
      double slope = Vectors.dot(eigen.rows()[i], gradient);
      double curvature = eigen.values()[i];
      double norm = Math.sqrt(Vectors.dot(principal[i], principal[i]));
      double size = Math.max(Math.abs(curvature), 1e-12);
      // Along negative curvature even a zero slope, as at a saddle, is worth a step.
      double wanted =
          curvature < -0.1 * PROBE ? Math.max(Math.abs(slope) / size, 10) : Math.abs(slope) / size;
      double length = Math.copySign(Math.min(wanted, LONGEST_STEP / norm), -slope);
      Vectors.add(move, length, principal[i], 0, n);
      expected -= length * (slope + curvature * length / 2);
      bowl &= curvature > 0 && wanted <= LONGEST_STEP / norm;
      trusted &= size < 100 * PROBE;
      double rescale = Math.min(Math.sqrt(2 * PROBE / size), Math.min(100, LONGEST_PROBE / norm));
      Vectors.scale(principal[i], rescale, 0, n);
    }
    axes = principal;
    if (expected < 0.01 * tolerance) {
      return !trusted;
    }
    double gained = searchLine(move, expected);
    double miss = gained / expected - 1;
    if (trusted && bowl && Math.abs(miss) < 0.5 && value * (1 - gained) > rival * (1 - tolerance)) {
      return false;
    }
    return !trusted
        || gained > 0 && gained * Math.min(1, Math.max(9 * miss * miss, 0.02)) > tolerance;
  }

  /** The Hessian and gradient along the axes, as shares of the value. */
  private double[][] differentiate(double[] gradient) {
    int n = point.length;
    double[][] changes = Dense.zeros(n + 1, n);
    double[] up = new double[n];
    int[][] pairs = new int[n * (n + 3) / 2][];
    for (int i = 0, k = 0; i <= n; i++) {
      for (int j = 0; j <= Math.min(i, n - 1); j++) {
        pairs[k++] = new int[] {i, j};
      }
    }
    // Row n holds the steps back; the diagonal the steps forward; the rest, two steps forward.
    Parallel.forEach(
        pairs.length,
        parallel,
        k -> {
          int i = pairs[k][0];
          int j = pairs[k][1];
          double[] x = point.clone();
          Vectors.add(x, i == n ? -1 : 1, axes[j], 0, n);
          if (i != n && i != j) {
            Vectors.add(x, 1, axes[i], 0, n);
          }
          changes[i][j] = function.applyAsDouble(x) / value - 1;
        });
    Arrays.setAll(up, i -> changes[i][i]);
    double[][] hessian = Dense.zeros(n, n);
    for (int i = 0; i < n; i++) {
      gradient[i] = (up[i] - changes[n][i]) / 2;
      hessian[i][i] = up[i] + changes[n][i];
      for (int j = 0; j < i; j++) {
        hessian[i][j] = changes[i][j] - up[i] - up[j];
        hessian[j][i] = hessian[i][j];
      }
    }
    return hessian;
  }

  /** Moves to a lower point along a direction, if there is one, and returns the share gained. */
  private double searchLine(double[] move, double expected) {
    double[] origin = point;
    double before = value;
    double length = 1;
    while (!tryPoint(origin, move, length)) {
      length /= 3;
      if (length * expected < 1e-9 || length < 1e-4) {
        return 0;
      }
    }
    boolean promising = length == 1 && 1 - value / before > 1.15 * expected;
    while (promising && length < 8) {
      length *= 2;
      promising = tryPoint(origin, move, length);
    }
    return 1 - value / before;
  }

  private boolean tryPoint(double[] origin, double[] move, double length) {
    double[] x = origin.clone();
    Vectors.add(x, length, move, 0, x.length);
    double found = function.applyAsDouble(x);
    if (found < value) {
      point = x;
      value = found;
      return true;
    }
    return false;
  }
}

package org.eventtemplates.estimate.search.internal;

import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * Descends on a costly function with the help of a cheap model of it. The model's error is smooth,
 * so its slope, from one more value along each axis, is all that a step needs; the model supplies
 * the curvature.
 */
final class GuidedDescent {
  private static final int MOST_ROUNDS = 8;

  /** The steps on the corrected model, which is trusted only so far. */
  private static final int MODEL_STEPS = 4;

  private final ToDoubleFunction<double[]> exact;
  private final ToDoubleFunction<double[]> model;
  private final boolean parallel;
  private Newton guide;
  private double[] point;
  private double value;

  /** Where the error's slope was last found, and that slope. */
  private double[] lastOrigin;

  private double[] lastSlope;

  /** Starts where a descent of the model stands, and where the exact value is known. */
  GuidedDescent(
      ToDoubleFunction<double[]> exact,
      ToDoubleFunction<double[]> model,
      boolean parallel,
      Newton start,
      double value) {
    this.exact = exact;
    this.model = model;
    this.parallel = parallel;
    this.guide = start;
    this.value = value;
    point = start.point();
  }

  double[] point() {
    return point.clone();
  }

  double value() {
    return value;
  }

  /** A descent of the exact function alone, from where this one stands. */
  Newton onExact() {
    return new Newton(exact, parallel, guide);
  }

  /**
   * Goes on until less than a share of the value is left to gain, or too little to beat a rival, or
   * it has all but reached that; false if the model misleads.
   */
  boolean descend(double tolerance, Goal rival) {
    // A contender may be given up on what it expects to gain, so it takes no short cuts.
    boolean contends = Double.isFinite(rival.value);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Newton step =
          new Newton(corrected(!contends), false, guide).descend(tolerance / 10, MODEL_STEPS);
      double expected = 1 - step.value() / value;
      if (!(expected >= (contends ? tolerance / 10 : tolerance))) {
        return expected < tolerance;
      }
      if (value - 3 * expected * value > rival.value) {
        return true;
      }
      double found = exact.applyAsDouble(step.point());
      if (!(found < value)) {
        return expected < tolerance;
      }
      double gained = 1 - found / value;
      guide = step;
      point = step.point();
      value = found;
      double miss = gained / expected - 1;
      if (gained * Math.min(1, Math.max(9 * miss * miss, 0.02)) <= tolerance
          || rival.isReached(point, value)) {
        return true;
      }
      if (Math.abs(miss) > 0.5 && round > 0) {
        return false;
      }
    }
    return false;
  }

  /**
   * The model, with the value and the slope of the exact function at the present point, and if
   * asked the curvature that the last step showed.
   */
  private ToDoubleFunction<double[]> corrected(boolean bent) {
    double[] origin = point;
    double[][] axes = guide.axes();
    double error = value - model.applyAsDouble(origin);
    double[] rises = new double[axes.length];
    Parallel.forEach(
        axes.length,
        parallel,
        i -> {
          double[] x = origin.clone();
          Vectors.add(x, 1, axes[i], 0, x.length);
          rises[i] = exact.applyAsDouble(x) - model.applyAsDouble(x) - error;
        });
    DMatrixRMaj slope = new DMatrixRMaj(axes.length, 1);
    CommonOps_DDRM.solve(new DMatrixRMaj(axes), new DMatrixRMaj(rises), slope);
    ToDoubleFunction<double[]> bend =
        bent && lastOrigin != null ? bend(origin, slope.data, axes) : move -> 0;
    lastOrigin = origin;
    lastSlope = slope.data;
    return x -> {
      double[] move = x.clone();
      Vectors.add(move, -1, origin, 0, move.length);
      return model.applyAsDouble(x)
          + error
          + Vectors.dot(slope.data, move)
          + bend.applyAsDouble(move);
    };
  }

  /** The least curvature of the error that explains how its slope changed over the last step. */
  private ToDoubleFunction<double[]> bend(double[] origin, double[] slope, double[][] axes) {
    double[] step = origin.clone();
    double[] change = slope.clone();
    Vectors.add(step, -1, lastOrigin, 0, step.length);
    Vectors.add(change, -1, lastSlope, 0, step.length);
    // A move's share of that step, in the measure that makes the axes orthonormal.
    DMatrixRMaj dual = new DMatrixRMaj(step.length, 1);
    CommonOps_DDRM.solve(new DMatrixRMaj(Dense.gram(axes)), new DMatrixRMaj(step), dual);
    return move -> {
      double along = Vectors.dot(dual.data, move) / Vectors.dot(dual.data, step);
      return along * (Vectors.dot(change, move) - along * Vectors.dot(change, step) / 2);
    };
  }
}

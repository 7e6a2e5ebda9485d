package org.eventtemplates.estimate.search.internal;

import java.util.stream.IntStream;

/** A minimum that has been found. A descent that comes close to it would only find it again. */
final class Goal {
  static final Goal NONE = new Goal(null, Double.POSITIVE_INFINITY);

  /**
   * How close that is: an eighth of the grid's step in each coordinate, and a share of the value.
   */
  private static final double DISTANCE = Math.log(ThreeTapGrid.RATIO) / 8;

  private static final double EXCESS = 1e-4;

  final double value;
  private final double[] point;

  /** A minimum at some coordinates, or with null only a value to beat. */
  Goal(double[] point, double value) {
    this.point = point;
    this.value = value;
  }

  /** Whether a descent stands just above it, or above its negative, which has the same penalty. */
  boolean isReached(double[] at, double found) {
    return point != null
        && found >= value
        && found <= (1 + EXCESS) * value
        && (isNear(at, 1) || isNear(at, -1));
  }

  private boolean isNear(double[] at, int sign) {
    return IntStream.range(0, at.length)
        .allMatch(i -> Math.abs(at[i] - sign * point[i]) < DISTANCE);
  }
}

package org.eventtemplates.model;

import java.util.Arrays;
import java.util.Optional;

/**
 * Where a sensor lies on the head: x toward the right ear, y toward the nose and z upward, from an
 * origin inside the head. Any unit of length will do if a recording's channels share it.
 */
public final class Position {
  private final double[] coordinates;

  private Position(double... coordinates) {
    this.coordinates = coordinates;
  }

  /** The position; empty for the origin or a value that is not finite, which mean "unknown". */
  public static Optional<Position> of(double x, double y, double z) {
    double size = Math.abs(x) + Math.abs(y) + Math.abs(z);
    return size > 0 && Double.isFinite(size)
        ? Optional.of(new Position(x, y, z))
        : Optional.empty();
  }

  /** The distance to the right of the origin. */
  public double x() {
    return coordinates[0];
  }

  /** The distance in front of the origin. */
  public double y() {
    return coordinates[1];
  }

  /** The height above the origin. */
  public double z() {
    return coordinates[2];
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Position && Arrays.equals(((Position) other).coordinates, coordinates);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(coordinates);
  }

  @Override
  public String toString() {
    return Arrays.toString(coordinates);
  }
}

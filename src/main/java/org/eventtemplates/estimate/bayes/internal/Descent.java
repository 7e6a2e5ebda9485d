package org.eventtemplates.estimate.bayes.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/**
 * Lowers the cost of an {@link Evidence} by limited-memory BFGS. Each step starts from the expected
 * curvature where it stands, which varies over many orders of magnitude between hyperparameters, so
 * that about ten evaluations do what takes a general optimiser a hundred.
 */
final class Descent {
  /** A change in log likelihood too small to matter. */
  private static final double TOLERANCE = 0.02;

  /** The longest move of one hyperparameter in a step, in its prior standard deviations. */
  private static final double LONGEST_MOVE = 1.5;

  private static final int MEMORY = 6;
  private static final int SHORTENINGS = 8;

  private final List<double[]> moves = new ArrayList<>();
  private final List<double[]> changes = new ArrayList<>();

  private Descent() {}

  /** The best point after at most this many steps, before each of which {@code tick} runs. */
  static Evidence from(Evidence start, int steps, Runnable tick) {
    Descent descent = new Descent();
    Evidence here = start;
    for (int step = 0; step < steps && here.isFinite(); step++) {
      tick.run();
      double[] direction = descent.direction(here);
      if (-Vectors.dot(direction, here.gradient) < TOLERANCE) {
        break;
      }
      Optional<Evidence> next = along(here, direction);
      if (!next.isPresent()) {
        break;
      }
      descent.remember(here, next.get());
      here = next.get();
    }
    return here;
  }

  private static Optional<Evidence> along(Evidence here, double[] direction) {
    double slope = Vectors.dot(direction, here.gradient);
    double length =
        Math.min(1, LONGEST_MOVE / Arrays.stream(direction).map(Math::abs).max().orElse(1));
    for (int trial = 0; trial < SHORTENINGS; trial++, length /= 3) {
      double[] parameters = here.parameters.clone();
      Vectors.add(parameters, length, direction, 0, parameters.length);
      Evidence there = here.at(parameters);
      if (there.cost() < here.cost() + 0.01 * length * slope) {
        return Optional.of(there);
      }
    }
    return Optional.empty();
  }

  private double[] direction(Evidence here) {
    int size = here.gradient.length;
    double[] rest = here.gradient.clone();
    double[] shares = new double[moves.size()];
    for (int i = shares.length - 1; i >= 0; i--) {
      shares[i] = Vectors.dot(moves.get(i), rest) / Vectors.dot(moves.get(i), changes.get(i));
      Vectors.add(rest, -shares[i], changes.get(i), 0, size);
    }
    double[] direction =
        Dense.transpose(here.curvature().solve(Dense.transpose(new double[][] {rest})))[0];
    for (int i = 0; i < shares.length; i++) {
      double back =
          Vectors.dot(changes.get(i), direction) / Vectors.dot(moves.get(i), changes.get(i));
      Vectors.add(direction, shares[i] - back, moves.get(i), 0, size);
    }
    Vectors.scale(direction, -1, 0, size);
    return direction;
  }

  private void remember(Evidence before, Evidence after) {
    double[] move = after.parameters.clone();
    double[] change = after.gradient.clone();
    Vectors.add(move, -1, before.parameters, 0, move.length);
    Vectors.add(change, -1, before.gradient, 0, move.length);
    if (Vectors.dot(move, change) > 0.1 * Vectors.dot(move, move)) {
      moves.add(move);
      changes.add(change);
    }
    if (moves.size() > MEMORY) {
      moves.remove(0);
      changes.remove(0);
    }
  }
}

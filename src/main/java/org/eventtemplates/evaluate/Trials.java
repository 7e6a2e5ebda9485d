package org.eventtemplates.evaluate;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;

/** One {@link Measure} on one recording: it sets problems, and scores their solutions. */
interface Trials {
  /**
   * A problem with so many events of each type.
   *
   * @throws InputException if the recording cannot supply one
   */
  Trial draw(int count, Random random, Monitor monitor);

  /**
   * Stops with an {@link InputException} if the errors of all draws at one K cannot be trusted.
   *
   * @param errors as {@code [method][draw]}, the zero template first; null for a failed method
   */
  default void check(double[][] errors) {}

  /** Σ (f − a)·(f − b) over rows {@code from} up to {@code to} of {@code [P][C]} matrices. */
  static double product(double[][] f, double[][] a, double[][] b, int from, int to) {
    double sum = 0;
    for (int row = from; row < to; row++) {
      for (int channel = 0; channel < f[row].length; channel++) {
        sum += (f[row][channel] - a[row][channel]) * (f[row][channel] - b[row][channel]);
      }
    }
    return sum;
  }

  /** Stops if the templates that stand for the truth are all zero. */
  static double[][] requireResponse(double[][] templates, String name) {
    for (double[] row : templates) {
      for (double value : row) {
        if (value != 0) {
          return templates;
        }
      }
    }
    throw new InputException(
        "The "
            + name
            + " is zero throughout, so there is no response to recover. Check the"
            + " channels and the event times.");
  }

  /** The equations to fit, and the error of templates {@code [P][C]}. */
  final class Trial {
    final NormalEquations equations;
    final ToDoubleFunction<double[][]> error;

    Trial(NormalEquations equations, ToDoubleFunction<double[][]> error) {
      this.equations = equations;
      this.error = error;
    }
  }
}

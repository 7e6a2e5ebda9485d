package org.eventtemplates.plot;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.eventtemplates.model.internal.Montage;

/**
 * The thin-plate spline through the values at a montage's sensors: the surface that bends least.
 */
final class ScalpField {
  static final int SIZE = 49;

  /** Nothing is drawn farther than this from every sensor. The 10-20 system leaves no such gap. */
  private static final double REACH = 0.5;

  private final Montage montage;
  private final DecompositionSolver solver;

  /** The basis at each point of the grid, row by row; null out of reach. */
  private final double[][] grid = new double[SIZE * SIZE][];

  ScalpField(Montage montage) {
    this.montage = montage;
    int n = montage.size();
    double[][] system = new double[n + 3][n + 3];
    for (int i = 0; i < n; i++) {
      system[i] = basis(montage.x(i), montage.y(i));
      for (int k = n; k < n + 3; k++) {
        system[k][i] = system[i][k];
      }
    }
    solver = new LUDecomposition(new Array2DRowRealMatrix(system, false), 0).getSolver();
    for (int i = 0; i < grid.length; i++) {
      grid[i] = basis(2.0 * (i % SIZE) / (SIZE - 1) - 1, 1 - 2.0 * (i / SIZE) / (SIZE - 1));
    }
  }

  private double[] basis(double x, double y) {
    int n = montage.size();
    double[] basis = new double[n + 3];
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < n; i++) {
      double dx = x - montage.x(i);
      double dy = y - montage.y(i);
      double square = dx * dx + dy * dy;
      basis[i] = square > 0 ? square * Math.log(square) : 0;
      nearest = Math.min(nearest, square);
    }
    basis[n] = 1;
    basis[n + 1] = x;
    basis[n + 2] = y;
    return nearest <= REACH * REACH ? basis : null;
  }

  /** The field over the square around the head, the front row first; NaN out of reach. */
  double[][] through(double[] values) {
    double[] weights =
        solver.solve(new ArrayRealVector(Arrays.copyOf(values, values.length + 3))).toArray();
    double[][] field = new double[SIZE][SIZE];
    for (int i = 0; i < grid.length; i++) {
      double sum = grid[i] == null ? Double.NaN : 0;
      for (int k = 0; grid[i] != null && k < weights.length; k++) {
        sum += grid[i][k] * weights[k];
      }
      field[i / SIZE][i % SIZE] = sum;
    }
    return field;
  }
}

package org.eventtemplates.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eventtemplates.internal.Internal;

/**
 * The decomposition a = V·diag(values)·Vᵀ with V kept as the steps that made it. For products with
 * a few columns, that saves most of the work of a {@link SymmetricEigen}.
 */
@Internal
public final class EigenBasis {
  private final double[] values;
  private final UnaryOperator<double[][]> project;
  private final UnaryOperator<double[][]> expand;

  private EigenBasis(
      double[] values, UnaryOperator<double[][]> project, UnaryOperator<double[][]> expand) {
    this.values = values;
    this.project = project;
    this.expand = expand;
  }

  /** Decomposes a symmetric matrix. */
  public static EigenBasis of(double[][] a) {
    double unit = SymmetricEigen.unit(a);
    Tridiagonal reduced = SymmetricEigen.reduced(a, unit);
    List<PlaneRotations> batches = new ArrayList<>();
    if (!new ImplicitQl(reduced, batches::add).run(ImplicitQl.MOST_SWEEPS)) {
      SymmetricEigen eigen = SymmetricEigen.of(a);
      return new EigenBasis(
          eigen.values(),
          b -> Dense.multiply(eigen.rows(), b),
          b -> Dense.multiply(Dense.transpose(eigen.rows()), b));
    }
    Vectors.scale(reduced.diagonal, unit, 0, a.length);
    return new EigenBasis(
        reduced.diagonal,
        b ->
            new ColumnStrips(b)
                .each(
                    strip -> {
                      reduced.applyTo(strip);
                      batches.forEach(batch -> batch.applyTo(strip));
                    })
                .joined(),
        b ->
            new ColumnStrips(b)
                .each(
                    strip -> {
                      for (int k = batches.size() - 1; k >= 0; k--) {
                        batches.get(k).undo(strip);
                      }
                      reduced.undo(strip);
                    })
                .joined());
  }

  /** The eigenvalues, in no particular order. */
  public double[] values() {
    return values;
  }

  /** The product Vᵀ·b. */
  public double[][] project(double[][] b) {
    return project.apply(b);
  }

  /** The product V·b. */
  public double[][] expand(double[][] b) {
    return expand.apply(b);
  }
}

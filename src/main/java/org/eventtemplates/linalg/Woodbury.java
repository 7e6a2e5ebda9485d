package org.eventtemplates.linalg;

import java.util.Optional;
import org.eventtemplates.internal.Internal;

/** The inverse of a − uᵀ·u, for a few rows u, as that of a plus a term yᵀ·y of low rank. */
@Internal
public final class Woodbury implements Inverse {
  private final Inverse base;
  private final double[][] rows;
  private final double[][] columns;

  private Woodbury(Inverse base, double[][] rows) {
    this.base = base;
    this.rows = rows;
    this.columns = Dense.transpose(rows);
  }

  /**
   * The inverse after taking away uᵀ·u; empty if what is left is not positive definite.
   *
   * @param base an inverse that makes a new {@link #matrix()} each time: banded or Toeplitz
   */
  public static Optional<Inverse> downdate(Inverse base, double[][] u) {
    if (u.length == 0) {
      return Optional.of(base);
    }
    double[][] solved = base.times(Dense.transpose(u));
    double[][] capacitance = Dense.identity(u.length);
    Dense.addProduct(capacitance, -1, u, solved);
    Dense.symmetrize(capacitance);
    return Cholesky.inPlace(capacitance)
        .map(factor -> new Woodbury(base, factor.whiten(Dense.transpose(solved))));
  }

  @Override
  public double[][] times(double[][] b) {
    double[][] out = base.times(b);
    Dense.addProduct(out, 1, columns, Dense.multiply(rows, b));
    return out;
  }

  @Override
  public double traceWith(double[][] n) {
    return base.traceWith(n) + Dense.inner(rows, Dense.multiply(rows, n));
  }

  @Override
  public double[][] matrix() {
    double[][] out = base.matrix();
    Dense.addProduct(out, 1, columns, rows);
    return out;
  }
}

package org.eventtemplates.estimate.search.internal;

import org.eventtemplates.design.Gram;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Inverse;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.linalg.internal.BlockMatrix;
import org.eventtemplates.noise.NoiseModel;

/**
 * The estimated risk plus ‖OLS‖², which is positive and free of cancellation: ‖G·B − OLS‖² +
 * 2C·tr(A⁻¹·W·G).
 */
public final class Loss {
  final Gram system;

  /** The least-squares coefficients, in no more than P columns. */
  final double[][] ols;

  /** A⁻¹·W at variance 1. */
  final BlockMatrix ratio;

  /** The noise variance summed over channels. */
  final double noise;

  /** ‖OLS‖², which is the loss of the zero template. */
  final double energy;

  private final double[][] moments;

  /** The loss of fits to these equations. */
  public Loss(NormalEquations equations, NoiseModel model) {
    system = equations.system();
    ols = equations.compactOls();
    moments = equations.compactMoments();
    ratio = model.unitProducts(equations).ratio();
    noise = model.variance() * equations.channels();
    energy = Dense.inner(ols, ols);
  }

  /** The loss of the zero template. */
  public double ofZero() {
    return energy;
  }

  /** The loss of a kernel; infinite if it cannot be solved for. */
  public double loss(double[] kernel) {
    // Where a stored inverse loses a few digits, generators soon lose them all.
    return system
        .inverse(kernel)
        .filter(inverse -> system.isStored() || !system.losesDigits(kernel))
        .map(this::loss)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The loss of the fit G·B. */
  public double loss(Inverse inverse) {
    return distance(inverse.times(moments)) + 2 * noise * ratio.traceWith(inverse);
  }

  /** The loss of the fit F·Fᵀ·B, for an F of a few columns. */
  public double ofProjection(double[][] root) {
    double[][] fit = Dense.multiply(root, Dense.multiply(Dense.transpose(root), moments));
    return distance(fit) + 2 * noise * Dense.inner(root, ratio.times(root));
  }

  /** For each channel, how far the fit G·B lies from least squares. */
  double[] distances(Inverse inverse) {
    double[] sums = new double[Dense.columns(ols)];
    for (double[] row : lack(inverse.times(moments))) {
      Vectors.addProducts(sums, row, row, 0, sums.length);
    }
    return sums;
  }

  private double distance(double[][] fit) {
    double[][] change = lack(fit);
    return Dense.inner(change, change);
  }

  /** Turns a fit into its difference from least squares, on the range of A. */
  private double[][] lack(double[][] change) {
    Dense.add(change, -1, ols);
    double[][] unseen = Dense.multiply(system.nullSpace(), change);
    Dense.addProduct(change, -1, Dense.transpose(system.nullSpace()), unseen);
    return change;
  }
}

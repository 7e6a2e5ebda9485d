package org.eventtemplates.estimate;

import java.util.function.ToDoubleFunction;
import org.eventtemplates.design.Gram;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Inverse;
import org.eventtemplates.noise.NoiseModel;

/**
 * Stein's unbiased estimate of a kernel's squared error, summed over channels (the paper's Theorem
 * 2, and Theorem 1 for white noise): ‖G·B‖² − 2⟨G·B, A⁻¹·B⟩ + 2C·tr(A⁻¹·W·G). Its mean is the
 * expected squared error less ‖Φ‖², so the zero template scores 0. For a singular A it is the error
 * on the range of A.
 */
public final class Risk implements ToDoubleFunction<double[]> {
  final Gram system;

  /** The least-squares coefficients, in no more than P columns. */
  final double[][] ols;

  /** The symmetric part of A⁻¹·W, at variance 1. */
  final double[][] ratio;

  /** The noise variance summed over channels. */
  final double noise;

  /** ‖OLS‖², which is the loss of the zero template. */
  final double energy;

  private final double[][] moments;

  Risk(NormalEquations equations, NoiseModel model) {
    system = equations.system();
    ols = equations.compactOls();
    moments = equations.compactMoments();
    ratio = Dense.copy(model.unitRatio(equations));
    Dense.symmetrize(ratio);
    noise = model.variance() * equations.channels();
    energy = Dense.inner(ols, ols);
  }

  /** The risk as a function of the kernel, for asking about many kernels. */
  public static Risk of(NormalEquations equations, NoiseModel noise) {
    return new Risk(equations, noise);
  }

  /** The risk of one kernel. */
  public static double of(NormalEquations equations, NoiseModel noise, double[] kernel) {
    Tikhonov.requireRoom(equations.design(), kernel.length);
    return of(equations, noise).applyAsDouble(kernel);
  }

  @Override
  public double applyAsDouble(double[] kernel) {
    Inverse inverse = Tikhonov.inverse(system, kernel);
    if (system.losesDigits(kernel)) {
      double[][] refined = system.solve(kernel, inverse, Dense.identity(ols.length));
      Dense.symmetrize(refined);
      inverse = Inverse.of(refined);
    }
    return loss(inverse) - energy;
  }

  /** The risk to report for a kernel that a search has found. */
  double of(Candidate found) {
    return system.losesDigits(found.kernel) ? applyAsDouble(found.kernel) : found.loss - energy;
  }

  /** The risk plus ‖OLS‖², which is positive and free of cancellation; infinite if unsolvable. */
  double loss(double[] kernel) {
    return system.inverse(kernel).map(this::loss).orElse(Double.POSITIVE_INFINITY);
  }

  double loss(Inverse inverse) {
    double[][] change = inverse.times(moments);
    Dense.add(change, -1, ols);
    double[][] unseen = Dense.multiply(system.nullSpace(), change);
    Dense.addProduct(change, -1, Dense.transpose(system.nullSpace()), unseen);
    return Dense.inner(change, change) + 2 * noise * inverse.traceWith(ratio);
  }
}

package org.eventtemplates.estimate;

import java.util.function.ToDoubleFunction;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.search.internal.Candidate;
import org.eventtemplates.estimate.search.internal.Loss;
import org.eventtemplates.linalg.Inverse;
import org.eventtemplates.noise.NoiseModel;

/**
 * Stein's unbiased estimate of a kernel's squared error, summed over channels (the paper's Theorem
 * 2, and Theorem 1 for white noise): ‖G·B‖² − 2⟨G·B, A⁻¹·B⟩ + 2C·tr(A⁻¹·W·G). Its mean is the
 * expected squared error less ‖Φ‖², so the zero template scores 0. For a singular A it is the error
 * on the range of A.
 */
public final class Risk implements ToDoubleFunction<double[]> {
  final Loss loss;
  private final NormalEquations equations;

  private Risk(NormalEquations equations, NoiseModel model) {
    this.equations = equations;
    loss = new Loss(equations, model);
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
    Inverse inverse = Tikhonov.refinedInverse(equations, kernel);
    return loss.loss(inverse) - loss.ofZero();
  }

  /** The risk to report for a kernel that a search has found. */
  double of(Candidate found) {
    return equations.system().losesDigits(found.kernel())
        ? applyAsDouble(found.kernel())
        : found.loss() - loss.ofZero();
  }
}

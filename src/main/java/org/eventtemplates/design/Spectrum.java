package org.eventtemplates.design;

import java.util.Arrays;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.ValidConvolution;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.InputException;

/**
 * The generalized eigenvalues of (Rᵀ·R, A), with R the second difference, on the range of A. Under
 * the penalty λ·Rᵀ·R a mode keeps the share 1 / (1 + λ·roughness) of its least-squares value.
 */
@Internal
public final class Spectrum {
  private final double[] roughness;
  private final double[] energy;

  Spectrum(Gram system, double[][] moments) {
    // A singular A is replaced by A + shift·RᵀR, which has the same eigenvectors.
    int missing = system.nullSpace().length;
    double shift = missing == 0 ? 0 : system.scale();
    double root = Math.sqrt(shift);
    ValidConvolution difference = system.penalty(new double[] {1, -2, 1});
    double[][] whitener =
        Cholesky.inPlace(
                missing == 0
                    ? Dense.copy(system.matrix())
                    : system.completed(system.penalty(new double[] {root, -2 * root, root})))
            .orElseThrow(
                () ->
                    new InputException(
                        "The events leave the templates too poorly determined to choose lambda."
                            + " Shorten the window, or use the method sure-kernel."))
            .whitener();
    SymmetricEigen eigen =
        SymmetricEigen.projecting(
            Dense.gram(difference.apply(Dense.transpose(whitener))),
            Dense.multiply(whitener, moments));
    double[] values = eigen.values();
    Arrays.fill(values, 0, values.length - difference.rows(), 0);
    int unseen = (int) Arrays.stream(values).filter(value -> value * shift > 1 - 1e-9).count();
    int first = Math.max(0, missing - unseen);
    roughness = new double[values.length - missing];
    energy = new double[roughness.length];
    for (int i = 0; i < roughness.length; i++) {
      double seen = 1 - shift * values[first + i];
      roughness[i] = Math.max(0, values[first + i]) / seen;
      energy[i] = Vectors.dot(eigen.rows()[first + i], eigen.rows()[first + i]) / seen;
    }
  }

  /** Each mode's eigenvalue, ascending; exactly 0 for the straight lines, which cost nothing. */
  public double[] roughness() {
    return roughness.clone();
  }

  /** The sum of squares, over all channels, that each mode explains. */
  public double[] energy() {
    return energy.clone();
  }
}

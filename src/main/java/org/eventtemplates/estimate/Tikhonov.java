package org.eventtemplates.estimate;

import java.util.Arrays;
import java.util.Optional;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Gram;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Inverse;
import org.eventtemplates.linalg.Pseudoinverse;
import org.eventtemplates.linalg.internal.Sandwich;
import org.eventtemplates.model.InputException;

/** The fit for a penalty that is already chosen, from none at all to an infinite one. */
final class Tikhonov {
  /**
   * The largest λ, in units of {@link Gram#scale()}, that rounding leaves a solvable system for.
   */
  static final double LARGEST_LAMBDA = 1e12;

  /** The ridge, in units of the root of that scale, that stands for the zero template. */
  private static final double TOTAL_RIDGE = 1e9;

  private Tikhonov() {}

  static Fit unpenalised(NormalEquations equations) {
    return new Fit(
        Method.OLS.key(),
        equations.design(),
        equations.ols(),
        LinearSpread.of(equations, equations.system()::inverse));
  }

  static Fit withKernel(Method method, NormalEquations equations, double[] kernel) {
    requireRoom(equations.design(), kernel.length);
    Gram system = equations.system();
    double[][] coefficients = system.solve(kernel, inverse(system, kernel), equations.moments());
    Spread spread =
        LinearSpread.of(
            equations,
            () -> system.isStored() ? inverse(system, kernel) : refinedInverse(equations, kernel));
    return new Fit(method.key(), equations.design(), coefficients, spread).withKernel(kernel);
  }

  static Fit withLambda(Method method, NormalEquations equations, double lambda) {
    double[] kernel = secondDifference(Math.sqrt(lambda));
    if (lambda < infiniteLambda(equations)) {
      return withKernel(method, equations, kernel).withLambda(lambda);
    }
    double[][] root = straightLines(equations);
    double[][] rows = Dense.transpose(root);
    double[][] coefficients = Dense.multiply(root, Dense.multiply(rows, equations.moments()));
    Spread spread =
        new LinearSpread(
            noise ->
                new Sandwich(
                    root,
                    Dense.multiply(rows, noise.unitProducts(equations).matrix().times(root))));
    return new Fit(method.key(), equations.design(), coefficients, spread)
        .withKernel(kernel)
        .withLambda(lambda);
  }

  /** The limit of an ever larger ridge, reported as a ridge whose templates round to nothing. */
  static Fit zero(Method method, NormalEquations equations) {
    double[][] zeros = Dense.zeros(equations.design().unknowns(), equations.channels());
    Spread none = (noise, variances, plus, minus) -> Dense.zeros(plus.length, variances.length);
    return new Fit(method.key(), equations.design(), zeros, none)
        .withKernel(new double[] {TOTAL_RIDGE * Math.sqrt(equations.system().scale())});
  }

  static double[] secondDifference(double gain) {
    return new double[] {gain, 0 - 2 * gain, gain};
  }

  /** The λ from which on only a straight line is left of each template; it stands for infinity. */
  static double infiniteLambda(NormalEquations equations) {
    return equations.system().scale()
        * Math.max(LARGEST_LAMBDA, 1e4 / smoothest(equations.design()));
  }

  /** The eigenvalue of the smoothest curve that R penalises: that of a free beam, (4.73 / L)⁴. */
  static double smoothest(Design design) {
    return Math.pow(4.73 / design.longestWindow(), 4);
  }

  /** The columns F for which F·Fᵀ is G at infinite λ: least squares over a line for each term. */
  static double[][] straightLines(NormalEquations equations) {
    Design design = equations.design();
    int[] lengths = design.lengths();
    double[][] lines = Dense.zeros(design.unknowns(), 2 * lengths.length);
    for (int m = 0; m < lengths.length; m++) {
      double length = lengths[m];
      for (int lag = 0; lag < length; lag++) {
        double[] row = lines[design.offset(m) + lag];
        row[2 * m] = 1 / Math.sqrt(length);
        row[2 * m + 1] =
            length < 2
                ? 0
                : (lag - (length - 1) / 2) / Math.sqrt(length * (length * length - 1) / 12);
      }
    }
    double[][] rows = Dense.transpose(lines);
    double[][] small = Dense.multiply(rows, equations.system().times(lines));
    Dense.symmetrize(small);
    double[][] root = new Pseudoinverse(small, 1e-10 * equations.system().scale()).root();
    return root.length == 0
        ? Dense.zeros(lines.length, 1)
        : Dense.multiply(lines, Dense.transpose(root));
  }

  static void requireRoom(Design design, int taps) {
    int lags = design.longestWindow();
    if (lags < taps) {
      throw new InputException(
          "The window has "
              + lags
              + (lags == 1 ? " lag" : " lags")
              + ", fewer than the kernel's "
              + taps
              + " taps. Lengthen the window, shorten the kernel, or use the method ols.");
    }
  }

  /** The inverse, made column by column where it would otherwise lose digits. */
  static Inverse refinedInverse(NormalEquations equations, double[] kernel) {
    Gram system = equations.system();
    Inverse inverse = inverse(system, kernel);
    if (!system.losesDigits(kernel)) {
      return inverse;
    }
    double[][] refined =
        system.solve(kernel, inverse, Dense.identity(equations.design().unknowns()));
    Dense.symmetrize(refined);
    return Inverse.of(refined);
  }

  static Inverse inverse(Gram system, double[] kernel) {
    Optional<Inverse> inverse = system.inverse(kernel);
    return inverse.orElseThrow(
        () ->
            new InputException(
                "The kernel "
                    + Arrays.toString(kernel)
                    + " is so large that rounding loses the data."
                    + " Give a smaller kernel or lambda."));
  }
}

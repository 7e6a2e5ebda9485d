package org.eventtemplates.estimate;

import java.util.Arrays;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.joint.JointEstimator;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;

/** Makes the built-in estimators. */
public final class Estimators {
  /** The most taps of a learned kernel. */
  private static final int LONGEST_KERNEL = 9;

  private Estimators() {}

  /** The mean of the whole epochs, after taking off the drift that least squares fits. */
  public static Estimator average() {
    return new Named(
        Method.AVERAGE, false, (equations, noise, monitor) -> Average.fit(equations, monitor));
  }

  /** Ordinary least squares. */
  public static Estimator ols() {
    return new Named(
        Method.OLS, false, (equations, noise, monitor) -> Tikhonov.unpenalised(equations));
  }

  /** Least squares with the squared valid convolution of each template with a kernel as penalty. */
  public static Estimator tikhonov(double[] kernel) {
    if (kernel.length == 0 || !Arrays.stream(kernel).allMatch(Double::isFinite)) {
      throw new InputException("The kernel must be one or more finite numbers, as in 10,-20,10.");
    }
    double[] taps = kernel.clone();
    return new Named(
        Method.TIKHONOV,
        false,
        (equations, noise, monitor) -> Tikhonov.withKernel(Method.TIKHONOV, equations, taps));
  }

  /** The same with the kernel √λ·[1, −2, 1]. */
  public static Estimator tikhonov(double lambda) {
    if (!(lambda >= 0) || Double.isInfinite(lambda)) {
      throw new InputException("Lambda is " + lambda + ". Give a finite value of 0 or more.");
    }
    return new Named(
        Method.TIKHONOV,
        false,
        (equations, noise, monitor) -> Tikhonov.withLambda(Method.TIKHONOV, equations, lambda));
  }

  /** The λ of least generalized cross-validation error. */
  public static Estimator gcv() {
    return new Named(Method.GCV, false, (equations, noise, monitor) -> Gcv.fit(equations));
  }

  /** The λ at the corner of the L-curve; with no corner, least squares and a warning. */
  public static Estimator lCurve() {
    return new Named(
        Method.L_CURVE, false, (equations, noise, monitor) -> LCurve.fit(equations, monitor));
  }

  /** The λ of greatest evidence under white noise. */
  public static Estimator empiricalBayes() {
    return new Named(
        Method.EMPIRICAL_BAYES,
        false,
        (equations, noise, monitor) -> EmpiricalBayes.fit(equations));
  }

  /** The λ of least estimated {@link Risk}. */
  public static Estimator sureLambda() {
    return new Named(Method.SURE_LAMBDA, true, SureLambda::fit);
  }

  /**
   * The kernel of least estimated {@link Risk}. Where a ridge, a multiple of [1, −2, 1] or the zero
   * template does better than any kernel found of this length, that is the result.
   *
   * @param length 1 (ridge) to 9
   */
  public static Estimator sureKernel(int length, boolean symmetric) {
    if (length < 1 || length > LONGEST_KERNEL) {
      throw new InputException(
          "The kernel length is " + length + ". Give 1 to " + LONGEST_KERNEL + ".");
    }
    return new Named(Method.SURE_KERNEL, true, new SureKernel(length, symmetric)::fit);
  }

  /** The posterior mean under a prior over lags and channels that is learned from the recording. */
  public static Estimator joint() {
    return new Named(Method.JOINT, true, JointEstimator::fit);
  }

  /** Another estimator, applied to each channel alone at that channel's own noise variance. */
  public static Estimator perChannel(Estimator estimator) {
    return new PerChannel(estimator);
  }

  private interface Procedure {
    Fit fit(NormalEquations equations, NoiseModel noise, Monitor monitor);
  }

  private static final class Named implements Estimator {
    private final Method method;
    private final boolean needsNoise;
    private final Procedure procedure;

    Named(Method method, boolean needsNoise, Procedure procedure) {
      this.method = method;
      this.needsNoise = needsNoise;
      this.procedure = procedure;
    }

    @Override
    public String name() {
      return method.key();
    }

    @Override
    public boolean needsNoise() {
      return needsNoise;
    }

    @Override
    public Fit fit(NormalEquations equations, NoiseModel noise, Monitor monitor) {
      if (needsNoise && noise == null) {
        throw new InputException(
            "The method " + name() + " needs a noise model. Estimate or give one.");
      }
      return procedure.fit(equations, noise, monitor);
    }
  }
}

package org.eventtemplates.estimate;

import java.util.Arrays;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.bayes.internal.JointPosterior;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.settings.internal.Syntax;

/** Makes the built-in estimators. */
public final class Estimators {
  /** The most taps of a learned kernel. */
  private static final int LONGEST_KERNEL = 9;

  private static final String PENALISED =
      "Templates were fitted by Tikhonov-regularized least squares with ";
  private static final String CHOSEN =
      PENALISED + "a second-difference penalty, whose weight was chosen ";
  private static final String SURE = "by minimizing Stein's unbiased risk estimate (SURE).";

  private Estimators() {}

  /** The mean of the whole epochs, after taking off the drift that least squares fits. */
  public static Estimator average() {
    return new Named(
            Method.AVERAGE, false, (equations, noise, monitor) -> Average.fit(equations, monitor))
        .fixed("Templates were the means of the complete epochs, with no correction for overlap.")
        .errors("Standard errors account for this noise, but not for the bias from overlap.");
  }

  /** Ordinary least squares. */
  public static Estimator ols() {
    return new Named(
            Method.OLS, false, (equations, noise, monitor) -> Tikhonov.unpenalised(equations))
        .fixed("Templates were fitted by ordinary least squares.")
        .errors("Standard errors account for the overlap of responses and for this noise.");
  }

  /** Generalized least squares: unpenalised, with the noise whitened in time. */
  public static Estimator gls() {
    return new Named(Method.GLS, true, Gls::fit)
        .fixed(
            "Templates were fitted by generalized least squares, with the noise whitened in time by"
                + " an autoregressive filter.")
        .errors("Standard errors account for the overlap of responses and for the whitened noise.");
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
            (equations, noise, monitor) -> Tikhonov.withKernel(Method.TIKHONOV, equations, taps))
        .fixed(PENALISED + "the fixed penalty kernel [" + Syntax.NUMBERS.write(taps) + "].");
  }

  /** The same with the kernel √λ·[1, −2, 1]. */
  public static Estimator tikhonov(double lambda) {
    if (!(lambda >= 0) || Double.isInfinite(lambda)) {
      throw new InputException("Lambda is " + lambda + ". Give a finite value of 0 or more.");
    }
    return new Named(
            Method.TIKHONOV,
            false,
            (equations, noise, monitor) -> Tikhonov.withLambda(Method.TIKHONOV, equations, lambda))
        .fixed(
            PENALISED + "a second-difference penalty of fixed weight " + Words.exact(lambda) + ".");
  }

  /** The λ of least generalized cross-validation error. */
  public static Estimator gcv() {
    return shared(Method.GCV, false, (equations, noise, monitor) -> Gcv.fit(equations, monitor))
        .learning(CHOSEN + "by generalized cross-validation.");
  }

  /** The λ at the corner of the L-curve; with no corner, least squares and a warning. */
  public static Estimator lCurve() {
    return shared(
            Method.L_CURVE, false, (equations, noise, monitor) -> LCurve.fit(equations, monitor))
        .learning(CHOSEN + "by the L-curve criterion.");
  }

  /** The λ of greatest evidence under white noise. */
  public static Estimator empiricalBayes() {
    return shared(
            Method.EMPIRICAL_BAYES,
            false,
            (equations, noise, monitor) -> EmpiricalBayes.fit(equations, monitor))
        .learning(CHOSEN + "by maximizing the marginal likelihood (empirical Bayes).");
  }

  /** The λ of least estimated {@link Risk}. */
  public static Estimator sureLambda() {
    return shared(Method.SURE_LAMBDA, true, SureLambda::fit).learning(CHOSEN + SURE);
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
    return shared(Method.SURE_KERNEL, true, new SureKernel(length, symmetric))
        .learning(
            PENALISED
                + (symmetric ? "a symmetric" : "an unconstrained")
                + " penalty kernel of up to "
                + Words.count(length, "tap")
                + ", learned "
                + SURE);
  }

  /** The posterior mean under a prior over lags and channels that is learned from the recording. */
  public static Estimator joint() {
    return new Named(Method.JOINT, true, Estimators::posteriorMean)
        .learning(
            "Templates were posterior means under a Gaussian prior over lags and channels"
                + " (smoothness, temporal envelope, a response shared by the event types, strength of"
                + " each type and spatial patterns), learned from the data by marginal likelihood, with"
                + " the noise whitened in time and over channels and noisy stretches weighted down;"
                + " this joint estimator is the program's own extension of that framework.")
        .errors(
            "Standard errors are the root mean square distance from the estimate under the posterior"
                + " of a widened prior, so they allow for shrinkage.");
  }

  private static Fit posteriorMean(NormalEquations equations, NoiseModel noise, Monitor monitor) {
    String name = Method.JOINT.key();
    return JointPosterior.of(equations, noise, monitor)
        .map(
            found ->
                new Fit(
                    name, equations.design(), found.coefficients(), new NodeSpread(found::moments)))
        .orElseGet(
            () ->
                new Fit(
                    name,
                    equations.design(),
                    equations.ols(),
                    Tikhonov.unpenalised(equations).spread()));
  }

  /** Another estimator, applied to each channel alone at that channel's own noise variance. */
  public static Estimator perChannel(Estimator estimator) {
    Procedure procedure = estimator instanceof Named ? ((Named) estimator).procedure : null;
    return new PerChannel(
        estimator, procedure instanceof SharedRegularizer ? (SharedRegularizer) procedure : null);
  }

  /** A method that learns one regularizer for all types and channels. */
  private static Named shared(Method method, boolean needsNoise, Procedure learner) {
    return new Named(method, needsNoise, new SharedRegularizer(method, learner));
  }

  interface Procedure {
    Fit fit(NormalEquations equations, NoiseModel noise, Monitor monitor);
  }

  private static final class Named implements Estimator {
    private final Method method;
    private final boolean needsNoise;
    private final Procedure procedure;
    private boolean learns;
    private String sentence;
    private String errors = Estimator.super.describeErrors();

    Named(Method method, boolean needsNoise, Procedure procedure) {
      this.method = method;
      this.needsNoise = needsNoise;
      this.procedure = procedure;
    }

    Named fixed(String text) {
      sentence = text;
      return this;
    }

    Named learning(String text) {
      learns = true;
      return fixed(text);
    }

    Named errors(String text) {
      errors = text;
      return this;
    }

    @Override
    public boolean learns() {
      return learns;
    }

    @Override
    public String describe() {
      return sentence;
    }

    @Override
    public String describeErrors() {
      return errors;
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

package org.eventtemplates.estimate.joint;

import java.util.Optional;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.estimate.Spread;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;

/**
 * The posterior mean of the templates under a prior over lags and channels together, learned from
 * the recording. No setting depends on the signal's unit or rate, and nothing is random.
 *
 * <ol>
 *   <li>The channels are whitened by the residual, and the noise's spectrum is measured ({@code
 *       Disturbance}).
 *   <li>Long windows are described by fewer nodes than lags, if the data allow ({@code
 *       Resolution}).
 *   <li>Spatial patterns are sorted into a few groups, each with its own prior in time: a spectrum,
 *       an envelope and a strength for each term ({@code Patterns}, {@code TransientPrior}). Priors
 *       are fitted by marginal likelihood ({@code Evidence}).
 *   <li>The result is averaged over the true patterns ({@code Shares}) and over rival priors, among
 *       them no response at all ({@code Mixture}).
 * </ol>
 *
 * <p>A noise model that was estimated from the residual is estimated again after whitening. Any
 * other keeps its correlation in time and its mean variance. Standard errors are the posterior's
 * standard deviations, so they allow for the bias that the learned prior expects.
 */
public final class JointEstimator {
  private JointEstimator() {}

  /** The fit behind {@link org.eventtemplates.estimate.Estimators#joint()}. */
  public static Fit fit(NormalEquations equations, NoiseModel noise, Monitor monitor) {
    monitor.progress(Learning.STAGE, 0);
    Fit fit = posterior(equations, noise, monitor).orElseGet(() -> leastSquares(equations));
    monitor.progress(Learning.STAGE, 1);
    return fit;
  }

  /** The fit; empty if there is no noise to speak of, or no signal. */
  private static Optional<Fit> posterior(
      NormalEquations equations, NoiseModel model, Monitor monitor) {
    if (model.variance() == 0) {
      return Optional.empty();
    }
    Disturbance noise = new Disturbance(equations, model, monitor);
    if (noise.span.size() == 0) {
      return Optional.empty();
    }
    Design design = equations.design();
    Nodes nodes =
        new Nodes(design.lengths(), Resolution.nodes(equations, noise.span, noise.pooled));
    return new Learning(new Observation(equations, noise.span, nodes), noise, monitor)
        .run()
        .map(
            mixture -> {
              double[][] coefficients = noise.span.expand(mixture.mean());
              noise.whitening.addExactPart(coefficients, 1, equations.ols());
              return new Fit(
                  Method.JOINT.key(),
                  design,
                  coefficients,
                  new PosteriorSpread(mixture, noise.span));
            });
  }

  private static Fit leastSquares(NormalEquations equations) {
    return new Fit(
        Method.JOINT.key(),
        equations.design(),
        equations.ols(),
        Spread.linear(equations, equations::inverse));
  }
}

package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.Optional;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * The cost of some hyperparameters: minus the logarithm of their marginal likelihood and their own
 * prior density, less a constant. It comes with its gradient and an estimate of its curvature.
 */
final class Evidence {
  final Prior prior;
  final double[] parameters;
  final double[] gradient;

  /** One for each group. */
  final Posterior[] posteriors;

  private final PatternGroup[] groups;
  private final double[] costs;

  /** {@code [group][part][band][node]}. */
  private final double[][][][] slopes;

  private final double[][][][] information;

  Evidence(Prior prior, PatternGroup[] groups, double[] parameters) {
    this.prior = prior;
    this.groups = groups;
    this.parameters = parameters;
    posteriors = new Posterior[groups.length];
    costs = new double[groups.length];
    slopes = new double[groups.length][prior.parts.size()][][];
    information = new double[groups.length][prior.parts.size()][][];
    Parallel.forEach(groups.length, this::evaluate);
    gradient = parameters.clone();
    for (int g = 0; isFinite() && g < groups.length; g++) {
      for (int m = 0; m < slopes[g].length; m++) {
        prior.addGradient(gradient, slopes[g][m], g, m);
      }
    }
  }

  /** The same likelihood at other hyperparameters. */
  Evidence at(double[] others) {
    return new Evidence(prior, groups, others);
  }

  /** The same hyperparameters for other data. */
  Evidence of(PatternGroup[] others) {
    return new Evidence(prior, others, parameters);
  }

  /** Each group's posterior alone, with no cost or gradient; null where it cannot be had. */
  static Posterior[] posteriors(Prior prior, PatternGroup[] groups, double[] parameters) {
    Posterior[] out = new Posterior[groups.length];
    Parallel.forEach(
        groups.length,
        g -> out[g] = posterior(prior, groups[g], deviations(prior, parameters, g)).orElse(null));
    return out;
  }

  private static double[][][] deviations(Prior prior, double[] parameters, int group) {
    double[][][] deviations = new double[prior.parts.size()][][];
    Arrays.setAll(deviations, m -> prior.deviations(parameters, group, m));
    return deviations;
  }

  private static Optional<Posterior> posterior(
      Prior prior, PatternGroup group, double[][][] deviations) {
    double[][][] blocks = new double[deviations.length][][];
    Parallel.forEach(blocks.length, m -> blocks[m] = prior.bands(m).covariance(deviations[m]));
    return Posterior.of(prior.parts, blocks, group.errors, group.sections);
  }

  private void evaluate(int g) {
    PatternGroup group = groups[g];
    double[][][] deviations = deviations(prior, parameters, g);
    Optional<Posterior> posterior = posterior(prior, group, deviations);
    if (!posterior.isPresent()) {
      costs[g] = Double.POSITIVE_INFINITY;
      return;
    }
    posteriors[g] = posterior.get();
    double[][] weighted = posteriors[g].weigh(group.rows);
    costs[g] = group.cost(posteriors[g], weighted);
    Parallel.forEach(
        deviations.length,
        m -> {
          Bands bands = prior.bands(m);
          PriorPart part = prior.parts.get(m);
          double[][] freedom = bands.derivative(deviations[m], posteriors[g].precisionOf(part));
          slopes[g][m] = bands.derivative(deviations[m], Dense.gram(part.gather(weighted)));
          Dense.add(slopes[g][m], -group.size, freedom);
          Dense.scale(slopes[g][m], -0.5);
          information[g][m] = bands.information(freedom);
          Dense.scale(information[g][m], group.size);
        });
  }

  double cost() {
    return Vectors.sum(costs) + Vectors.dot(parameters, parameters) / 2;
  }

  /**
   * False if the prior is so large that rounding loses the noise; then nothing else has a value.
   */
  boolean isFinite() {
    return Double.isFinite(cost());
  }

  /** The factors of the expected curvature, which is at least the identity. */
  Cholesky curvature() {
    double[][] curvature = Dense.identity(parameters.length);
    for (int g = 0; g < groups.length; g++) {
      for (int m = 0; m < information[g].length; m++) {
        prior.addCurvature(curvature, information[g][m], g, m);
      }
    }
    return Cholesky.inPlace(curvature)
        .orElseThrow(() -> new ArithmeticException("curvature is not finite"));
  }
}

package org.eventtemplates.estimate.joint;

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

  private final Observation data;

  private final Group[] groups;
  private final double[] costs;

  /** {@code [group][term][band][node]}. */
  private final double[][][][] slopes;

  private final double[][][][] information;

  Evidence(Observation data, Prior prior, Group[] groups, double[] parameters) {
    this.data = data;
    this.prior = prior;
    this.groups = groups;
    this.parameters = parameters;
    posteriors = new Posterior[groups.length];
    costs = new double[groups.length];
    slopes = new double[groups.length][data.nodes.terms()][][];
    information = new double[groups.length][data.nodes.terms()][][];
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
    return new Evidence(data, prior, groups, others);
  }

  /** The same hyperparameters for other data. */
  Evidence of(Group[] others) {
    return new Evidence(data, prior, others, parameters);
  }

  private void evaluate(int g) {
    Group group = groups[g];
    int terms = data.nodes.terms();
    double[][][] deviations = new double[terms][][];
    double[][][] blocks = new double[terms][][];
    Arrays.setAll(deviations, m -> prior.deviations(parameters, g, m));
    Parallel.forEach(terms, m -> blocks[m] = prior.bands(m).covariance(deviations[m]));
    Optional<Posterior> posterior = Posterior.of(blocks, group.errors, data.unseen);
    if (!posterior.isPresent()) {
      costs[g] = Double.POSITIVE_INFINITY;
      return;
    }
    posteriors[g] = posterior.get();
    double[][] precision = posteriors[g].precision;
    double[][] weighted = Dense.multiply(group.rows, precision);
    costs[g] = (group.size * posteriors[g].logDeterminant + Dense.inner(weighted, group.rows)) / 2;
    Parallel.forEach(
        terms,
        m -> {
          Bands bands = prior.bands(m);
          int offset = data.nodes.offset(m);
          double[][] scatter =
              Dense.gram(Dense.slice(weighted, offset, offset + data.nodes.count(m)));
          double[][] freedom = bands.derivative(deviations[m], precision, offset);
          slopes[g][m] = bands.derivative(deviations[m], scatter, 0);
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

  /**
   * Minus the log marginal likelihood of the whole family, by Laplace's method about this point.
   */
  double integratedCost() {
    return cost() + curvature().logDeterminant() / 2;
  }
}

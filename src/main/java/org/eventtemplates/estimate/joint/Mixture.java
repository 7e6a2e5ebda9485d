package org.eventtemplates.estimate.joint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/** The posterior of the templates: an average over priors, and over the group of each pattern. */
final class Mixture {
  /** The weight below which a prior is not worth its arithmetic. */
  private static final double NEGLIGIBLE = 1e-9;

  /** No prior is right and its likelihood is approximate, so the odds count by their root. */
  private static final double TEMPERATURE = 2;

  final Nodes nodes;
  final Patterns patterns;
  final Shares shares;

  private final List<Double> costs = new ArrayList<>();
  private final List<Posterior[]> members = new ArrayList<>();

  Mixture(Nodes nodes, Patterns patterns, Shares shares) {
    this.nodes = nodes;
    this.patterns = patterns;
    this.shares = shares;
  }

  /** Adds one prior's posterior for each group, with minus its log marginal likelihood. */
  void add(double cost, Posterior[] posteriors) {
    costs.add(cost);
    members.add(posteriors);
  }

  /** The mean of every pattern's course if it were in this group, as {@code [D][N]}. */
  double[][] courses(int group) {
    return average(group, posterior -> posterior.means(patterns.courses));
  }

  /**
   * The covariance {@code [N][N]} of a course in this group, within each prior and between them.
   */
  double[][] covariance(int group) {
    double[][] mean = courses(group);
    return average(
        group,
        posterior -> {
          double[][] gaps = posterior.means(patterns.courses);
          Dense.add(gaps, -1, mean);
          for (int j = 0; j < gaps.length; j++) {
            double share = Math.max(0, shares.weights[group][j]) / patterns.size(group);
            Vectors.scale(gaps[j], Math.sqrt(share), 0, nodes.size());
          }
          double[][] covariance = posterior.covariance();
          Dense.add(covariance, 1, Dense.gram(gaps));
          return covariance;
        });
  }

  private double[][] average(int group, Function<Posterior, double[][]> quantity) {
    double least = Collections.min(costs);
    double total = costs.stream().mapToDouble(cost -> Math.exp((least - cost) / TEMPERATURE)).sum();
    double[][] sum = null;
    for (int i = 0; i < members.size(); i++) {
      double weight = Math.exp((least - costs.get(i)) / TEMPERATURE) / total;
      if (weight > NEGLIGIBLE) {
        double[][] part = quantity.apply(members.get(i)[group]);
        sum = sum == null ? Dense.zeros(part.length, nodes.size()) : sum;
        Dense.add(sum, weight, part);
      }
    }
    return sum;
  }

  /** The posterior mean in the coordinates of the {@link Span}, as {@code [P][D]}. */
  double[][] mean() {
    double[][] sum = Dense.zeros(patterns.courses.length, nodes.size());
    for (int g = 0; g < patterns.groups(); g++) {
      double[][] courses = courses(g);
      for (int j = 0; j < sum.length; j++) {
        Vectors.add(sum[j], shares.weights[g][j], courses[j], 0, nodes.size());
      }
    }
    return nodes.interpolate(Dense.multiply(Dense.transpose(sum), patterns.basis));
  }
}

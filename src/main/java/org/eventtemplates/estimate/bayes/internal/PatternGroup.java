package org.eventtemplates.estimate.bayes.internal;

import org.eventtemplates.linalg.Dense;

/**
 * Spatial patterns that share a prior and a noise covariance, as the marginal likelihood sees them.
 */
final class PatternGroup {
  /** The number of patterns. */
  final double size;

  /** Rows over the nodes whose outer products sum to those of the patterns' time courses. */
  final double[][] rows;

  /** The covariance V of each time course's error. */
  final double[][] errors;

  /** The sections between which those errors are taken as independent. */
  final TermSections sections;

  PatternGroup(double size, double[][] rows, double[][] errors, TermSections sections) {
    this.sections = sections;
    this.size = size;
    this.rows = rows;
    this.errors = errors;
  }

  /**
   * Minus the log likelihood under a prior, less a constant, given the rows times its precision.
   */
  double cost(Posterior posterior, double[][] weighted) {
    return (size * posterior.logDeterminant() + Dense.inner(weighted, rows)) / 2;
  }
}

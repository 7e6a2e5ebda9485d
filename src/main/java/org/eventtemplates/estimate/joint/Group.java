package org.eventtemplates.estimate.joint;

/**
 * Spatial patterns that share a prior and a noise covariance, as the marginal likelihood sees them.
 */
final class Group {
  /** The number of patterns. */
  final double size;

  /** Rows over the nodes whose outer products sum to those of the patterns' time courses. */
  final double[][] rows;

  /** The covariance V of each time course's error. */
  final double[][] errors;

  Group(double size, double[][] rows, double[][] errors) {
    this.size = size;
    this.rows = rows;
    this.errors = errors;
  }
}

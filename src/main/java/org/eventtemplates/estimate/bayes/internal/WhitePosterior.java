package org.eventtemplates.estimate.bayes.internal;

import java.util.function.BiConsumer;

/** A posterior of the nodes in each whitened channel. */
interface WhitePosterior {

  /** The mean, with a row for each of the N columns. */
  double[][] mean();

  /**
   * Gives the mean square error of that under the widened prior, as a sum of parts. Each is a
   * covariance over the nodes, times a row over the recording's channels.
   */
  void errors(BiConsumer<double[][], double[]> part);
}

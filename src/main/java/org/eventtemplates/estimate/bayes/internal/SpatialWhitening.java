package org.eventtemplates.estimate.bayes.internal;

/**
 * A mixing of the channels under which their noise is about uncorrelated and equally strong. What
 * has no noise at all, such as a constant channel or the sum of channels with an average reference,
 * is left out: least squares is exact there.
 */
interface SpatialWhitening {

  /** Rows {@code [n][C]} over the whitened channels. */
  double[][] whiten(double[][] rows);

  /** Rows over the whitened channels as {@code [n][C]}: the inverse of {@link #whiten}. */
  double[][] colour(double[][] rows);

  /** The weights over the recording's channels that give each of some rows over the whitened. */
  double[][] filters(double[][] rows);

  /** Adds to {@code out} the part of {@code rows} that whitening leaves out. */
  void addExactPart(double[][] out, double[][] rows);

  /**
   * The posterior once the whitened channels may differ in strength, in the way that suits them.
   */
  WhitePosterior refine(PatternPosterior even, ChannelModes modes, Runnable tick);

  /** How many independent channels the whitened ones amount to. */
  double dimension();

  /** Whether new noise comes out with unit variance; if not, its variance must be measured. */
  boolean isCalibrated();

  /** The variance of each channel's noise; 0 if it has none. */
  double[] variances();
}

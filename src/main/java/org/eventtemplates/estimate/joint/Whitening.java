package org.eventtemplates.estimate.joint;

import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Vectors;

/**
 * A mixing of the channels under which their noise is about uncorrelated and equally strong. What
 * has no noise at all, such as a constant channel or the sum of channels with an average reference,
 * is left out: least squares is exact there.
 */
interface Whitening {
  /** The ratio of noise to signal power below which a channel counts as free of noise. */
  double EXACT = 1e-10;

  /** Rows {@code [n][C]} over the whitened channels. */
  double[][] whiten(double[][] rows);

  /** Rows over the whitened channels as {@code [n][C]}: the inverse of {@link #whiten}. */
  double[][] colour(double[][] rows);

  /** Adds to {@code out} a multiple of the part of {@code rows} that whitening leaves out. */
  void addExactPart(double[][] out, double factor, double[][] rows);

  /** How many independent channels the whitened ones amount to. */
  double dimension();

  /** Whether new noise comes out with unit variance; if not, its variance must be measured. */
  boolean isCalibrated();

  /** The variance of each channel's noise; 0 if it has none. */
  double[] variances();

  /** Sets to 0 the variances that are no more than rounding, beside each channel's templates. */
  static void dropRounding(double[] variances, NormalEquations equations) {
    double[][] ols = equations.ols();
    double[] rss = equations.rss();
    double[] energy = new double[variances.length];
    for (double[] row : ols) {
      Vectors.addProducts(energy, row, row, 0, row.length);
    }
    for (int c = 0; c < variances.length; c++) {
      if (rss[c] == 0 || variances[c] <= EXACT * energy[c] / ols.length) {
        variances[c] = 0;
      }
    }
  }
}

package org.eventtemplates.design.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.eventtemplates.linalg.Dense;

/**
 * The count sketch that stands in for a streamed movie: pixel i goes, with a random sign, into
 * mixture i modulo their number. On average it keeps sums of products over pixels.
 */
public final class PixelMixture {
  private PixelMixture() {}

  /** Each pixel's sign. */
  public static double[] signs(int pixels) {
    double[] signs = new double[pixels];
    SplittableRandom random = new SplittableRandom(0);
    Arrays.setAll(signs, i -> random.nextBoolean() ? 1 : -1);
    return signs;
  }

  /** Rows of pixels as rows of so many mixtures. */
  public static double[][] of(double[][] rows, int mixtures) {
    double[] signs = signs(Dense.columns(rows));
    double[][] mixed = Dense.zeros(rows.length, mixtures);
    for (int r = 0; r < rows.length; r++) {
      for (int i = 0; i < signs.length; i++) {
        mixed[r][i % mixtures] += signs[i] * rows[r][i];
      }
    }
    return mixed;
  }
}

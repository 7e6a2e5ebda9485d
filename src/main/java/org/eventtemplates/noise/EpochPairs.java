package org.eventtemplates.noise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;

/**
 * Half the mean squared difference between epochs of one type. Over all pairs of n values the
 * squared differences sum to n times the squared deviations from the mean, so no pair is formed.
 */
final class EpochPairs {
  private EpochPairs() {}

  static double variance(NormalEquations equations) {
    Design design = equations.design();
    Signal signal = equations.sample().detrended();
    BitSet excluded = design.excluded();
    List<Term> terms = design.terms();
    int[][] starts = new int[terms.size()][];
    double[][] counts = new double[terms.size()][];
    double orderedPairs = 0;
    for (int m = 0; m < starts.length; m++) {
      Window window = design.window(m);
      starts[m] =
          Arrays.stream(design.epochs(m))
              .filter(t -> design.isInside(t, t + window.first(), t + window.last() + 1))
              .map(t -> t + window.first())
              .toArray();
      double[] count = new double[window.length()];
      Arrays.fill(count, starts[m].length);
      for (int start : starts[m]) {
        excluded.get(start, start + count.length).stream().forEach(lag -> count[lag]--);
      }
      counts[m] = count;
      orderedPairs += Arrays.stream(count).map(n -> n * (n - 1)).sum();
    }
    if (orderedPairs == 0) {
      throw new InputException(
          "Pairwise noise needs two whole epochs of one type, and no type has them. Choose another"
              + " noise model, or give the noise variance.");
    }
    double[] sums = new double[signal.channels()];
    Parallel.forEach(
        sums.length,
        c -> {
          for (int m = 0; m < starts.length; m++) {
            sums[c] += squaredDifferences(signal, c, starts[m], counts[m]);
          }
        });
    return Math.max(0, Vectors.sum(sums)) / orderedPairs / equations.channels();
  }

  /** Excluded samples read as 0, and so drop out of both sums. */
  private static double squaredDifferences(
      Signal signal, int channel, int[] starts, double[] counts) {
    int length = counts.length;
    double[] x = new double[length];
    double[] sums = new double[length];
    double[] squares = new double[length];
    for (int start : starts) {
      signal.read(channel, start, length, x, 0);
      Vectors.add(sums, 1, x, 0, length);
      Vectors.addProducts(squares, x, x, 0, length);
    }
    return Vectors.dot(counts, squares) - Vectors.dot(sums, sums);
  }
}

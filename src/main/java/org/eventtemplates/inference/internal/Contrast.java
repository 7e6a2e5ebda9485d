package org.eventtemplates.inference.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.whiten.internal.LagNodes;
import org.eventtemplates.whiten.internal.WhitenedSystem;

/**
 * A weighted sum of coefficients in each channel, from the unbiased fit. Arrays are by channel.
 *
 * <p>The fit's tails guard against a response that outlasts its window, but they cost precision:
 * with evenly spaced events only the first tells them from the template. So the sum is split into
 * its value with no tails and what free tails add to that, which are uncorrelated. The second part
 * counts as far as it stands clear of its own noise.
 */
public final class Contrast {
  /** The standard deviations at which the tails' part starts to count, and counts in full. */
  private static final double DOUBTFUL = 2;

  private static final double CLEAR = 4;

  private final double[] estimates;
  private final double[] errors;
  private final double freedom;

  /**
   * The sum with these weights on the nodes.
   *
   * @param outcomes the test of each term, which has measured the noise that its events met
   */
  Contrast(UnbiasedFit unbiased, double[] row, List<TestOutcome> outcomes) {
    LagNodes nodes = unbiased.fit.design().nodes();
    Split[] splits =
        IntStream.range(0, unbiased.whiteners.size())
            .mapToObj(k -> new Split(unbiased.fit.system(k), nodes, row))
            .toArray(Split[]::new);
    double[][] sums = unbiased.fit.times(k -> new double[][] {splits[k].bound, splits[k].added});
    int[] involved =
        IntStream.range(0, nodes.terms()).filter(m -> splits[0].byTerm[m] > 0).toArray();
    freedom = Arrays.stream(involved).mapToDouble(m -> outcomes.get(m).freedom).min().orElse(1);
    estimates = sums[0];
    errors = new double[estimates.length];
    for (int c = 0; c < errors.length; c++) {
      Split split = splits[unbiased.classes[c]];
      double noise = 0;
      for (int m : involved) {
        noise += split.byTerm[m] * outcomes.get(m).variances[c];
      }
      noise /= Vectors.sum(split.byTerm);
      double clarity = Math.abs(sums[1][c]) / Math.sqrt(noise * split.addedVariance);
      double share =
          clarity > DOUBTFUL ? Math.min(1, (clarity - DOUBTFUL) / (CLEAR - DOUBTFUL)) : 0;
      estimates[c] = Double.isNaN(split.variance) ? Double.NaN : estimates[c] + share * sums[1][c];
      errors[c] = Math.sqrt(noise * (split.variance + share * split.addedVariance));
    }
  }

  /** The sums; NaN if the design does not determine them. */
  public double[] estimates() {
    return estimates.clone();
  }

  /** Their standard errors; NaN where there can be no test. */
  public double[] standardErrors() {
    return errors.clone();
  }

  /** The two-sided p-values for a sum of 0. */
  public double[] pValues() {
    return IntStream.range(0, errors.length)
        .mapToDouble(c -> Tails.ofStudent(estimates[c] / errors[c], freedom))
        .toArray();
  }

  /** The two parts under one class's noise, as rows over the nodes and tails. */
  private static final class Split {
    final double[] bound;
    final double[] added;

    /** That of the first part under noise of variance 1; NaN if it is not determined. */
    final double variance;

    final double addedVariance;

    /** How much of that variance each term has. */
    final double[] byTerm;

    Split(WhitenedSystem system, LagNodes nodes, double[] row) {
      double[][] covariance = system.covariance();
      int first = nodes.size();
      double[][] ofTails = Arrays.copyOfRange(covariance, first, row.length);
      double[][] shared =
          Arrays.stream(ofTails)
              .map(tail -> new double[] {Vectors.dot(tail, row)})
              .toArray(double[][]::new);
      double[][] slopes =
          Cholesky.of(Dense.slice(ofTails, first, row.length))
              .map(factor -> factor.solve(shared))
              .orElse(Dense.zeros(shared.length, 1));
      added = new double[row.length];
      Arrays.setAll(added, i -> i < first ? 0 : slopes[i - first][0]);
      addedVariance =
          IntStream.range(0, shared.length).mapToDouble(i -> shared[i][0] * slopes[i][0]).sum();
      bound = row.clone();
      Vectors.add(bound, -1, added, 0, bound.length);
      double[] image = Dense.multiply(new double[][] {bound}, covariance)[0];
      variance = system.determined(bound, image) > 0.5 ? Vectors.dot(bound, image) : Double.NaN;
      byTerm =
          IntStream.range(0, nodes.terms())
              .mapToDouble(
                  m ->
                      Math.abs(
                          Vectors.dot(
                              bound, image, nodes.offset(m), nodes.offset(m) + nodes.count(m))))
              .toArray();
    }
  }
}

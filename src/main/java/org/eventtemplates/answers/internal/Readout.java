package org.eventtemplates.answers.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.estimate.Uncertainty;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;

/** A template of the result as a weighted sum, lag by lag, of a design's coefficients. */
final class Readout {
  /** Its name and lags. */
  final Term term;

  /** The design's terms that are summed. */
  final int[] parts;

  private final Design design;

  /** The coefficient of each part at the first lag. */
  private final int[] firsts;

  /** The weight of each part's coefficients. */
  final double[] weights;

  private Readout(Design design, Term term, int[] parts, double[] shares) {
    this.term = term;
    this.parts = parts;
    this.design = design;
    double[][] ones = new double[design.unknowns()][];
    Arrays.fill(ones, new double[] {1});
    double[][] scales = design.toValues(ones);
    firsts = new int[parts.length];
    weights = new double[parts.length];
    for (int k = 0; k < parts.length; k++) {
      Window whole = design.terms().get(parts[k]).window();
      firsts[k] = design.offset(parts[k]) + term.window().first() - whole.first();
      weights[k] = shares[k] * scales[firsts[k]][0];
    }
  }

  /** The templates that a design reports. */
  static List<Readout> of(Design design) {
    return design.reported().stream()
        .map(sum -> new Readout(design, sum.term(), sum.parts(), sum.weights()))
        .collect(Collectors.toList());
  }

  /** One of a design's terms less another. */
  static Readout difference(Design design, Term first, Term second) {
    int[] parts = {design.terms().indexOf(first), design.terms().indexOf(second)};
    return new Readout(design, Differences.term(first, second), parts, new double[] {1, -1});
  }

  /** The weight of each of its lags in a mean over some of them. */
  double[] mean(Window lags) {
    double[] shares = new double[term.window().length()];
    int from = lags.first() - term.window().first();
    Arrays.fill(shares, from, from + lags.length(), 1.0 / lags.length());
    return shares;
  }

  /** A weighted sum of its lags, as weights on all of the design's coefficients. */
  double[] contrast(double[] byLag) {
    double[] all = new double[design.unknowns()];
    for (int k = 0; k < parts.length; k++) {
      for (int i = 0; i < byLag.length; i++) {
        all[firsts[k] + i] += weights[k] * byLag[i];
      }
    }
    return design.unseenLags().folded(all);
  }

  /** The covariance of each lag with a weighted sum of the lags, as {@code [lag][C]}. */
  double[][] covariances(Uncertainty uncertainty, double[] byLag) {
    int length = byLag.length;
    int[] rows =
        Arrays.stream(firsts).flatMap(first -> IntStream.range(first, first + length)).toArray();
    double[] all = contrast(byLag);
    double[][] each =
        uncertainty.covariances(rows, Arrays.stream(rows).mapToDouble(row -> all[row]).toArray());
    int channels = each[0].length;
    for (int i = 0; i < length; i++) {
      Vectors.scale(each[i], weights[0], 0, channels);
      for (int k = 1; k < parts.length; k++) {
        Vectors.add(each[i], weights[k], each[k * length + i], 0, channels);
      }
    }
    return Arrays.copyOf(each, length);
  }
}

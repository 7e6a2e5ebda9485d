package org.eventtemplates.design;

import java.util.Arrays;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Term;

/**
 * A template of the result, as a weighted sum, lag by lag, of the templates of a design's terms.
 * Most are one term alone; the response at one value of a spline's covariate is a sum of several.
 */
@Internal
public final class Combination {
  private final Term term;
  private final int[] parts;
  private final double[] weights;

  Combination(Term term, int only) {
    this(term, new int[] {only}, new double[] {1});
  }

  Combination(Term term, int[] parts, double[] weights) {
    this.term = term;
    this.parts = parts;
    this.weights = weights;
  }

  /** The template's name and lags. */
  public Term term() {
    return term;
  }

  /** The design's terms that are summed. Where there are several, each has a unit of 1. */
  public int[] parts() {
    return parts.clone();
  }

  /** The weight of each part. */
  public double[] weights() {
    return weights.clone();
  }

  /** This template's rows, from the values {@code [P][C]} of all terms; rows may be shared. */
  double[][] of(Design design, double[][] values) {
    int length = term.window().length();
    if (parts.length == 1) {
      return Arrays.copyOfRange(values, design.offset(parts[0]), design.offset(parts[0]) + length);
    }
    double[][] rows = Dense.zeros(length, Dense.columns(values));
    for (int k = 0; k < parts.length; k++) {
      for (int i = 0; i < length; i++) {
        Vectors.add(rows[i], weights[k], values[design.offset(parts[k]) + i], 0, rows[i].length);
      }
    }
    return rows;
  }
}

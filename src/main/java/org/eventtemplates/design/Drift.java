package org.eventtemplates.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.model.InputException;

/**
 * The slow terms, and any confounds, that are fitted, unpenalised, to each run together with the
 * templates.
 */
public final class Drift {
  /** No terms: the noise has mean zero. */
  public static final Drift NONE = new Drift(0, 0);

  /** An offset. */
  public static final Drift CONSTANT = new Drift(1, 0);

  /** An offset and a slope. */
  public static final Drift LINEAR = new Drift(2, 0);

  private static final int MOST_COSINES = 1000;

  private final int polynomials;
  private final double period;
  private final List<String> confounds;

  private Drift(int polynomials, double period) {
    this(polynomials, period, Collections.emptyList());
  }

  private Drift(int polynomials, double period, List<String> confounds) {
    this.confounds = confounds;
    this.polynomials = polynomials;
    this.period = period;
  }

  /**
   * An offset, and the cosines of the discrete cosine basis with at least this period in samples.
   */
  public static Drift cosine(double periodInSamples) {
    if (!(periodInSamples > 2)) {
      throw new InputException(
          "The drift's cut-off period is two samples or less, so drift would explain everything."
              + " Give a longer period, in seconds.");
    }
    return new Drift(1, periodInSamples);
  }

  /** These slow terms, with some of a recording's side signals as confounds at lag 0. */
  public Drift withConfounds(List<String> names) {
    return names.equals(confounds) ? this : new Drift(polynomials, period, new ArrayList<>(names));
  }

  List<String> confounds() {
    return confounds;
  }

  /** The number of slow terms in a run of this length. */
  int terms(int length) {
    int cosines = period == 0 ? 0 : (int) (2.0 * length / period);
    if (cosines > MOST_COSINES) {
      throw new InputException(
          "That drift period needs "
              + cosines
              + " cosines in one run; the limit is "
              + MOST_COSINES
              + ". Give a longer period, or use a high-pass filter (band) instead.");
    }
    return Math.min(length, polynomials + cosines);
  }

  /** A row for each term, orthonormal over a whole run, at {@code count} samples of that run. */
  double[][] basis(int length, int from, int count) {
    double[][] rows = Dense.zeros(terms(length), count);
    if (rows.length > 0) {
      Arrays.fill(rows[0], 1 / Math.sqrt(length));
    }
    if (rows.length > 1 && period == 0) {
      double norm = Math.sqrt(length * ((double) length * length - 1) / 12);
      Arrays.setAll(rows[1], i -> (from + i - (length - 1) / 2.0) / norm);
    } else if (rows.length > 1) {
      fillCosines(rows, length, from, count);
    }
    return rows;
  }

  /** Steps from one cosine to the next by a rotation, which costs far less than a call to cos. */
  private static void fillCosines(double[][] rows, int length, int from, int count) {
    double[] stepCos = new double[count];
    double[] stepSin = new double[count];
    Arrays.setAll(stepCos, i -> Math.cos(Math.PI * (from + i + 0.5) / length));
    Arrays.setAll(stepSin, i -> Math.sin(Math.PI * (from + i + 0.5) / length));
    double[] cos = new double[count];
    double[] sin = new double[count];
    Arrays.fill(cos, Math.sqrt(2.0 / length));
    for (int k = 1; k < rows.length; k++) {
      double[] next = rows[k];
      for (int i = 0; i < count; i++) {
        next[i] = cos[i] * stepCos[i] - sin[i] * stepSin[i];
        sin[i] = sin[i] * stepCos[i] + cos[i] * stepSin[i];
      }
      cos = next;
    }
  }
}

package org.eventtemplates.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.design.internal.SideSignal;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Runs;

/**
 * The columns that are fitted to each run without a penalty or a template: its drift, then its
 * confounds. They are orthonormal over the whole run, excluded samples included.
 */
@Internal
public final class Nuisance {
  /** A column with less than this share of its energy left by others is their sum. */
  static final double COLLINEAR = 1e-10;

  private final Drift drift;
  private final Runs runs;

  /** For each run, what the drift and the earlier confounds leave of each confound. */
  private final List<List<double[]>> confounds = new ArrayList<>();

  Nuisance(Drift drift, Runs runs, List<SideSignal> signals) {
    this.drift = drift;
    this.runs = runs;
    boolean[] needed = new boolean[signals.size()];
    for (int run = 0; run < runs.count(); run++) {
      confounds.add(new ArrayList<>());
      for (int k = 0; k < needed.length; k++) {
        needed[k] |= add(run, signals.get(k));
      }
    }
    for (int k = 0; k < needed.length; k++) {
      if (!needed[k]) {
        throw new InputException(
            signals.get(k).subject()
                + " is collinear with the drift"
                + (k > 0 ? " and the confounds before it" : "")
                + ", so it adds nothing. Leave it out.");
      }
    }
  }

  /** The number of columns in a run. */
  public int terms(int run) {
    return slowTerms(run) + confounds.get(run).size();
  }

  /** How many of a run's columns are drift. */
  public int slowTerms(int run) {
    return drift.terms(length(run));
  }

  /** Whether the first column of each run is constant; it is unless there is no drift. */
  public boolean hasOffset() {
    return drift.terms(1) > 0;
  }

  /** A run's columns at samples {@code from} up to {@code to}, each as a new row. */
  public double[][] basis(int run, int from, int to) {
    int first = from - runs.start(run);
    double[][] slow = drift.basis(length(run), first, to - from);
    double[][] rows = Arrays.copyOf(slow, terms(run));
    for (int k = slow.length; k < rows.length; k++) {
      rows[k] =
          Arrays.copyOfRange(confounds.get(run).get(k - slow.length), first, first + to - from);
    }
    return rows;
  }

  /** What these columns leave of a whole signal. */
  double[] residual(double[] signal) {
    double[] left = new double[signal.length];
    for (int run = 0; run < runs.count(); run++) {
      double[] x = Arrays.copyOfRange(signal, runs.start(run), runs.end(run));
      projectOut(run, x);
      System.arraycopy(x, 0, left, runs.start(run), x.length);
    }
    return left;
  }

  /** Takes out of x, which holds one whole run, all that these columns explain. */
  private void projectOut(int run, double[] x) {
    double[] products = new double[terms(run)];
    for (int pass = 0; pass < 2; pass++) {
      for (int from = 0; from < x.length; from += Design.CHUNK) {
        int count = Math.min(Design.CHUNK, x.length - from);
        double[][] basis = basis(run, runs.start(run) + from, runs.start(run) + from + count);
        double[] part = Arrays.copyOfRange(x, from, from + count);
        for (int k = 0; k < basis.length; k++) {
          if (pass == 0) {
            products[k] += Vectors.dot(part, basis[k]);
          } else {
            Vectors.add(part, -products[k], basis[k], 0, count);
          }
        }
        System.arraycopy(part, 0, x, from, count);
      }
    }
  }

  /** Adds a confound to a run, unless the run's other columns already span it. */
  private boolean add(int run, SideSignal signal) {
    double[] x = Arrays.copyOfRange(signal.centred(), runs.start(run), runs.end(run));
    Vectors.shift(x, hasOffset() ? 0 : signal.mean(run), 0, x.length);
    double whole = Vectors.dot(x, x);
    projectOut(run, x);
    if (Vectors.dot(x, x) <= COLLINEAR * whole) {
      return false;
    }
    if (Vectors.dot(x, x) < 1e-2 * whole) {
      // What is left after much has cancelled is not yet orthogonal to the last digits.
      projectOut(run, x);
    }
    Vectors.scale(x, 1 / Math.sqrt(Vectors.dot(x, x)), 0, x.length);
    return confounds.get(run).add(x);
  }

  private int length(int run) {
    return runs.end(run) - runs.start(run);
  }
}

package org.eventtemplates.design;

import java.util.Arrays;
import org.eventtemplates.design.internal.InputSpectra;

/** Accumulates Dᵀ·x for one vector x, a stretch of samples at a time. */
final class Gatherer {
  private final Design design;
  private final double[][] sums;
  private final double[] spare;

  /** The sums of the dense trains; null if there are none. */
  private final InputSpectra.Products products;

  Gatherer(Design design) {
    this.design = design;
    sums = design.sparse.stream().map(train -> new double[train.length]).toArray(double[][]::new);
    spare = new double[design.longestWindow()];
    products = design.dense.isEmpty() ? null : design.spectra().new Products();
  }

  /** Takes in samples {@code from} up to {@code to} of a run; the excluded ones must be 0. */
  void add(int run, int from, int to, double[] x) {
    for (int m = 0; m < sums.length; m++) {
      design.sparse.get(m).gather(run, from, to, x, sums[m], spare);
    }
    if (products != null) {
      products.add(run, from, to, x);
    }
  }

  /** Returns the P sums, and starts again from zero. */
  double[] take() {
    double[] out = new double[design.unknowns()];
    for (int m = 0; m < sums.length; m++) {
      design.sparse.get(m).place(sums[m], 0, out);
      Arrays.fill(sums[m], 0);
    }
    for (int m = 0; m < design.dense.size(); m++) {
      double[] own = new double[design.dense.get(m).length];
      products.take(m, own);
      design.dense.get(m).place(own, 0, out);
    }
    return out;
  }
}

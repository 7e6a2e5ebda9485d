package org.eventtemplates.design;

import java.util.Arrays;
import java.util.List;

/** Accumulates Dᵀ·x for one vector x, a stretch of samples at a time. */
final class Gatherer {
  private final Design design;
  private final double[][] sums;
  private final double[] spare;

  Gatherer(Design design) {
    this.design = design;
    sums = design.trains.stream().map(train -> new double[train.length]).toArray(double[][]::new);
    spare = new double[design.longestWindow()];
  }

  /** Takes in samples {@code from} up to {@code to} of a run; the excluded ones must be 0. */
  void add(int run, int from, int to, double[] x) {
    for (int m = 0; m < sums.length; m++) {
      design.trains.get(m).gather(run, from, to, x, sums[m], spare);
    }
  }

  /** Returns the P sums, and starts again from zero. */
  double[] take() {
    List<Train> trains = design.trains;
    double[] out = new double[design.unknowns()];
    for (int m = 0; m < sums.length; m++) {
      trains.get(m).place(sums[m], 0, out);
      Arrays.fill(sums[m], 0);
    }
    return out;
  }
}

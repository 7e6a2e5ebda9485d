package org.eventtemplates.estimate.search.internal;

import java.util.Comparator;

/** A kernel with its exact {@link Loss}. */
public final class Candidate {
  static final Comparator<Candidate> BY_LOSS = Comparator.comparingDouble(c -> c.loss);

  final double[] kernel;
  final double loss;

  Candidate(double[] kernel, double loss) {
    this.kernel = kernel;
    this.loss = loss;
  }

  /** The kernel's taps. */
  public double[] kernel() {
    return kernel.clone();
  }

  /** The kernel's loss. */
  public double loss() {
    return loss;
  }

  /** This candidate, unless the other is better by more than rounding could explain. */
  Candidate unlessBeatenBy(Candidate other) {
    return other.loss < loss * (1 - 1e-12) ? other : this;
  }
}

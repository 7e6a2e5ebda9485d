package org.eventtemplates.estimate.search.internal;

/**
 * The fit at one λ, as sums over the modes of (Rᵀ·R, A). Each mode explains some energy in least
 * squares, of whose value the penalty keeps a share and loses the rest.
 */
public interface PathPoint {
  /** Σ lost²·energy: what the penalty adds to the residual sum of squares. */
  double addedRss();

  /** Σ kept·lost·energy: the penalty λ·‖R·Φ‖² itself. */
  double penalty();

  /** Σ lost: the degrees of freedom that the penalty gives back. */
  double lostModes();

  /** The first and the second derivative of {@link #addedRss} in ln λ. */
  double[] rssDerivatives();
}

package org.eventtemplates.linalg.internal;

import org.eventtemplates.linalg.Inverse;

/** W = Dᵀ·Σ·D and its products with inverses, in the form that suits the solver of A. */
public interface NoiseGram {
  /** W itself. */
  BlockMatrix matrix();

  /** A⁻¹·W, or its symmetric part. It is made once. */
  BlockMatrix ratio();

  /** G·W·G, the covariance of G·B, for one of the solver's inverses. */
  SquareMatrix sandwich(Inverse inverse);
}

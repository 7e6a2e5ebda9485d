package org.eventtemplates.linalg.internal;

import java.util.Optional;
import java.util.function.Supplier;
import org.eventtemplates.linalg.Inverse;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Stationary;

/** A matrix A = Dᵀ·D with drift projected out, and the inverses of A + S for a kernel's S. */
public interface GramSolver {
  /** The estimate of A's condition number above which its eigenvalues are looked at. */
  double SUSPECT = 1e7;

  /** The norm of a penalty, over {@link #scale()}, from which rounding shows in an inverse. */
  double HUGE = 1e9;

  /** A as an array, which the caller must not change. */
  double[][] matrix();

  /** A in its cheapest form. */
  BlockMatrix blocks();

  /** The same for {@link #inverse()}. */
  BlockMatrix inverseBlocks();

  /** The sum of A's squared entries, at least to about a part in a thousand. */
  double squaredNorm();

  /** The mean diagonal entry before drift is projected out. */
  double scale();

  /** Orthonormal rows that span A's null space. */
  double[][] nullSpace();

  /** The inverse of A, or its pseudo-inverse. */
  Inverse inverse();

  /** The (pseudo-)inverse of A + S, for a kernel that is not zero; empty if rounding loses A. */
  Optional<Inverse> inverse(double[] kernel);

  /** Solves (A + S)·x = b with that matrix's inverse, to all the digits that can be had. */
  double[][] solve(double[] kernel, Inverse inverse, double[][] b);

  /** Whether a kernel is so large that its inverse is better made by {@link #solve}. */
  boolean losesDigits(double[] kernel);

  /** The product A·x. */
  double[][] times(double[][] x);

  /** The noise matrix for a correlation in time, from whichever of its two forms suits. */
  NoiseGram withNoise(
      Stationary covariance, Supplier<double[][]> stored, Supplier<ShiftChange> shifted);

  /** Roughly the multiply-adds of one inverse, its trace and its product with some columns. */
  double cost(int columns);

  /** Roughly the bytes that this work needs. */
  double bytes();

  /** Whether memory allows each thread such work of its own. */
  default boolean allowsParallelSolves() {
    return bytes() * Parallel.threads() < Runtime.getRuntime().maxMemory() / 4.0;
  }
}

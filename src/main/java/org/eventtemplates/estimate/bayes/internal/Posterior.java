package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * What one prior covariance K makes of data with error covariance V. The columns fall into
 * sections, and the entries of V between those are taken as 0.
 */
final class Posterior {
  /** K is the sum of these parts, each with its block and within one section. */
  private final List<PriorPart> parts;

  private final double[][][] blocks;
  private final double[][] errors;
  private final TermSections sections;

  /** (K + V)⁻¹ in each section; null where it cannot be had. */
  private final double[][][] precisions;

  private final double[] logDeterminants;

  private Posterior(
      List<PriorPart> parts, double[][][] blocks, double[][] errors, TermSections sections) {
    this.parts = parts;
    this.blocks = blocks;
    this.errors = errors;
    this.sections = sections;
    precisions = new double[sections.count()][][];
    logDeterminants = new double[precisions.length];
    Parallel.forEach(precisions.length, this::invert);
  }

  /** The posterior; empty if rounding loses V beside K. */
  static Optional<Posterior> of(
      List<PriorPart> parts, double[][][] blocks, double[][] errors, TermSections sections) {
    return Optional.of(new Posterior(parts, blocks, errors, sections))
        .filter(found -> Arrays.stream(found.precisions).allMatch(Objects::nonNull));
  }

  /** The posterior under the prior that there is no response. */
  static Optional<Posterior> ofNothing(double[][] errors, TermSections sections) {
    return of(Collections.emptyList(), new double[0][][], errors, sections);
  }

  private void invert(int section) {
    double[][] total = sections.pickBoth(section, errors);
    for (int m = 0; m < blocks.length; m++) {
      if (sections.of(parts.get(m)) == section) {
        sections.local(parts.get(m)).addTo(total, blocks[m]);
      }
    }
    Optional<Cholesky> factor = Cholesky.inPlace(total);
    if (factor.isPresent()) {
      precisions[section] = factor.get().inverse();
      logDeterminants[section] = factor.get().logDeterminant();
    }
  }

  /** The log determinant of K + V. */
  double logDeterminant() {
    return Vectors.sum(logDeterminants);
  }

  /** Some rows times (K + V)⁻¹. */
  double[][] weigh(double[][] rows) {
    double[][] out = Dense.zeros(rows.length, errors.length);
    Parallel.forEach(
        precisions.length,
        s -> sections.place(out, s, Dense.multiply(sections.pick(s, rows), precisions[s])));
    return out;
  }

  /** (K + V)⁻¹ over the values of a part. */
  double[][] precisionOf(PriorPart part) {
    return sections.local(part).gatherBoth(precisions[sections.of(part)]);
  }

  /** The matrix M for which z·M·zᵀ is how much better this prior fits z than another does. */
  double[][] advantageOver(Posterior other) {
    double[][] difference = other.sections.joined(other.precisions);
    Dense.add(difference, -1, sections.joined(precisions));
    return difference;
  }

  /** The posterior under a multiple of this prior. */
  Posterior widened(double factor) {
    double[][][] wider = Arrays.stream(blocks).map(Dense::copy).toArray(double[][][]::new);
    Arrays.stream(wider).forEach(block -> Dense.scale(block, factor));
    return of(parts, wider, errors, sections).orElse(this);
  }

  /** The posterior mean for each row of data, {@code [n][N]}. */
  double[][] means(double[][] rows) {
    return Dense.transpose(priorTimes(Dense.transpose(weigh(rows))));
  }

  /**
   * The posterior covariance where there is one section, in a form that keeps its digits when K is
   * far above V.
   */
  double[][] covariance() {
    return Dense.symmetricProduct(priorTimes(precisions[0]), errors);
  }

  private double[][] priorTimes(double[][] columns) {
    double[][] out = Dense.zeros(columns.length, Dense.columns(columns));
    for (int m = 0; m < blocks.length; m++) {
      parts.get(m).addProduct(out, blocks[m], columns);
    }
    return out;
  }
}

package org.eventtemplates.estimate.bayes.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * What one prior covariance K makes of data with error covariance V. The columns fall into
 * sections, and the entries of V between those are taken as 0.
 */
final class Posterior {
  /** The most that rounding errors may grow in a covariance, which leaves it half its digits. */
  private static final double MOST_GROWTH = 1e8;

  private final double[][] errors;
  private final TermSections sections;

  /** (K + V)⁻¹ in each section; null where it cannot be had. */
  private final double[][][] precisions;

  private final double[] logDeterminants;

  /** K is the sum of these blocks, each over the columns of a part and within one section. */
  private final Map<PriorPart, double[][]> blocksByPart = new LinkedHashMap<>();

  private Posterior(
      List<PriorPart> parts, double[][][] blocks, double[][] errors, TermSections sections) {

    this.errors = errors;
    this.sections = sections;
    Map<String, PriorPart> firsts = new HashMap<>();
    for (int m = 0; m < blocks.length; m++) {
      PriorPart part = parts.get(m);
      PriorPart first = firsts.computeIfAbsent(Arrays.toString(part.offsets), key -> part);
      Dense.add(
          blocksByPart.computeIfAbsent(first, key -> Dense.zeros(part.length, part.length)),
          1,
          blocks[m]);
    }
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
    blocksByPart.forEach(
        (part, block) -> {
          if (sections.of(part) == section) {
            sections.local(part).addTo(total, block);
          }
        });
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
    double[][][] wider = blocksByPart.values().stream().map(Dense::copy).toArray(double[][][]::new);
    Arrays.stream(wider).forEach(block -> Dense.scale(block, factor));
    return of(new ArrayList<>(blocksByPart.keySet()), wider, errors, sections).orElse(this);
  }

  /** The posterior mean for each row of data, {@code [n][N]}. */
  double[][] means(double[][] rows) {
    return Dense.transpose(priorTimes(Dense.transpose(weigh(rows))));
  }

  /**
   * The posterior covariance where there is one section. K − K·(K + V)⁻¹·K needs no product of full
   * matrices, but K·(K + V)⁻¹·V keeps its digits when K is far above V.
   */
  double[][] covariance() {
    double[][] gain = priorTimes(precisions[0]);
    double[][] out = Dense.zeros(errors.length, errors.length);
    blocksByPart.forEach((part, block) -> part.addTo(out, block));
    double[] sizes = new double[out.length];
    Arrays.setAll(sizes, i -> out[i][i] * (1 + out[i][i] * precisions[0][i][i]));
    Dense.add(out, -1, priorTimes(Dense.transpose(gain)));
    Dense.symmetrize(out);
    return IntStream.range(0, out.length).allMatch(i -> sizes[i] <= MOST_GROWTH * out[i][i])
        ? out
        : Dense.symmetricProduct(gain, errors);
  }

  private double[][] priorTimes(double[][] columns) {
    double[][] out = Dense.zeros(columns.length, Dense.columns(columns));
    blocksByPart.forEach((part, block) -> part.addProduct(out, block, columns));
    return out;
  }
}

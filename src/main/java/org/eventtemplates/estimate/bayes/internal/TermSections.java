package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.whiten.internal.BinnedDesign;

/**
 * Sets of terms that the search for the prior takes as independent, which makes its matrices far
 * cheaper to factor. Each set keeps its own exact likelihood, and their product is largest at about
 * the same prior as the joint one. A small design is one section.
 */
final class TermSections {
  /** The columns of all terms up to which there is one section, and of a section otherwise. */
  private static final int MOST_UNDIVIDED = 400;

  private static final int COLUMNS = 200;

  /** The fewest terms in a section, so that what they share can be told from what they do not. */
  private static final int FEWEST_TERMS = 2;

  /** The section of each term, and of each column. */
  private final int[] ofTerm;

  private final int[] ofColumn;

  /** The columns of each section, ascending. */
  private final int[][] columns;

  /** Some number of sections, each of neighbours in the order of the families. */
  TermSections(BinnedDesign design, List<int[]> families, int count) {
    int[] terms = families.stream().flatMapToInt(Arrays::stream).toArray();
    ofTerm = new int[terms.length];
    ofColumn = new int[design.size()];
    for (int i = 0; i < terms.length; i++) {
      ofTerm[terms[i]] = i * count / terms.length;
      for (int column : design.columnsOf(terms[i])) {
        ofColumn[column] = ofTerm[terms[i]];
      }
    }
    columns = new int[count][];
    Arrays.setAll(
        columns, s -> IntStream.range(0, ofColumn.length).filter(i -> ofColumn[i] == s).toArray());
  }

  /** The number of sections that suits a design. */
  static int countFor(BinnedDesign design) {
    return design.size() <= MOST_UNDIVIDED
        ? 1
        : Math.max(1, Math.min(design.size() / COLUMNS, design.nodes().terms() / FEWEST_TERMS));
  }

  int count() {
    return columns.length;
  }

  /** The members of a family in each section that has any. */
  List<int[]> divide(int[] family) {
    return Arrays.stream(family)
        .map(m -> ofTerm[m])
        .distinct()
        .mapToObj(section -> Arrays.stream(family).filter(m -> ofTerm[m] == section).toArray())
        .collect(Collectors.toList());
  }

  /** The section that holds a part. */
  int of(PriorPart part) {
    return ofColumn[part.offsets[0]];
  }

  /** A part in the columns of its section. */
  PriorPart local(PriorPart part) {
    return part.renumbered(column -> Arrays.binarySearch(columns[of(part)], column));
  }

  /** A copy of a section's entries in some rows. */
  double[][] pick(int section, double[][] rows) {
    int[] own = columns[section];
    double[][] out = Dense.zeros(rows.length, own.length);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < own.length; j++) {
        out[i][j] = rows[i][own[j]];
      }
    }
    return out;
  }

  /** A copy of a section's block of a square matrix. */
  double[][] pickBoth(int section, double[][] matrix) {
    return pick(section, rows(section, matrix));
  }

  /** Puts back what {@link #pick} takes. */
  void place(double[][] rows, int section, double[][] entries) {
    int[] own = columns[section];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < own.length; j++) {
        rows[i][own[j]] = entries[i][j];
      }
    }
  }

  /** The square matrix with a block for each section. */
  double[][] joined(double[][][] blocks) {
    double[][] out = Dense.zeros(ofColumn.length, ofColumn.length);
    for (int s = 0; s < blocks.length; s++) {
      place(rows(s, out), s, blocks[s]);
    }
    return out;
  }

  private double[][] rows(int section, double[][] matrix) {
    return Arrays.stream(columns[section]).mapToObj(i -> matrix[i]).toArray(double[][]::new);
  }
}

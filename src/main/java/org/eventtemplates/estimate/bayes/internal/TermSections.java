package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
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

  TermSections(BinnedDesign design, List<int[]> families) {
    int[] terms = families.stream().flatMapToInt(Arrays::stream).toArray();
    int count =
        design.size() <= MOST_UNDIVIDED
            ? 1
            : Math.max(1, Math.min(design.size() / COLUMNS, terms.length / FEWEST_TERMS));
    ofTerm = new int[terms.length];
    ofColumn = new int[design.size()];
    for (int i = 0; i < terms.length; i++) {
      ofTerm[terms[i]] = i * count / terms.length;
      for (int column : design.columnsOf(terms[i])) {
        ofColumn[column] = ofTerm[terms[i]];
      }
    }
  }

  boolean areMany() {
    return Arrays.stream(ofTerm).anyMatch(section -> section > 0);
  }

  /** The members of a family in each section that has any. */
  List<int[]> divide(int[] family) {
    return Arrays.stream(family)
        .map(m -> ofTerm[m])
        .distinct()
        .mapToObj(section -> Arrays.stream(family).filter(m -> ofTerm[m] == section).toArray())
        .collect(Collectors.toList());
  }

  /** A covariance without its entries between sections. */
  double[][] within(double[][] covariance) {
    if (!areMany()) {
      return covariance;
    }
    double[][] out = new double[covariance.length][];
    for (int i = 0; i < out.length; i++) {
      out[i] = covariance[i].clone();
      for (int j = 0; j < out.length; j++) {
        out[i][j] = ofColumn[i] == ofColumn[j] ? out[i][j] : 0;
      }
    }
    return out;
  }
}

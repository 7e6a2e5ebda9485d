package org.eventtemplates.estimate.bayes.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.model.Term;
import org.eventtemplates.whiten.internal.BinnedDesign;

/** One independent part of the templates: the same values, added to one or more runs of columns. */
final class PriorPart {
  /** What a part describes. */
  enum Kind {
    /** Any smooth course over the window. */
    SMOOTH,
    /** One that starts and ends at zero. It stands in place of the first. */
    FADED,
    /** A jump at the event, and a decay from there. */
    DECAY,
    /** What follows the window. */
    TAIL
  }

  /** In place of a term: the part that several terms share. */
  static final int SHARED = -1;

  /** The term that it belongs to, or {@link #SHARED}. */
  final int term;

  final Kind kind;

  /** The first of its nodes that is not before the event. */
  final int onset;

  /** Whether its terms have a shared part. */
  final boolean hasSharing;

  final int length;

  /** The first column of each of its runs. */
  final int[] offsets;

  PriorPart(int term, Kind kind, int onset, boolean hasSharing, int length, int[] offsets) {
    this.term = term;
    this.kind = kind;
    this.onset = onset;
    this.hasSharing = hasSharing;
    this.length = length;
    this.offsets = offsets;
  }

  /**
   * Each term's own parts, and those that each family of terms shares.
   *
   * @param sharers divides a family into the sets that each have their own draw of its shared parts
   */
  static List<PriorPart> of(
      BinnedDesign design,
      List<Term> terms,
      List<int[]> families,
      Function<int[], List<int[]>> sharers) {
    List<PriorPart> parts = new ArrayList<>();
    for (int[] family : families) {
      int count = design.nodes().count(family[0]);
      int first = terms.get(family[0]).window().first();
      int onset = (int) Math.max(0, Math.ceil(-first / design.nodes().spacing(family[0]) - 1e-9));
      boolean sharing = family.length > 1;
      for (Kind kind : EnumSet.range(Kind.SMOOTH, design.hasTails() ? Kind.TAIL : Kind.DECAY)) {
        int length = kind == Kind.TAIL ? 1 : count;
        IntUnaryOperator offset = m -> design.columnsOf(m)[kind == Kind.TAIL ? count : 0];
        for (int m : family) {
          parts.add(
              new PriorPart(m, kind, onset, sharing, length, new int[] {offset.applyAsInt(m)}));
        }
        for (int[] set : sharing ? sharers.apply(family) : Collections.<int[]>emptyList()) {
          parts.add(
              new PriorPart(
                  SHARED, kind, onset, true, length, Arrays.stream(set).map(offset).toArray()));
        }
      }
    }
    return parts;
  }

  /** The terms that may share a response: those of event types, alike in all but their events. */
  static List<int[]> families(Design design) {
    List<int[]> families = new ArrayList<>();
    List<Term> terms = design.terms();
    for (int m = 0; m < terms.size(); m++) {
      int own = m;
      int[] family =
          IntStream.range(0, terms.size())
              .filter(k -> k == own || areAlike(terms.get(k), terms.get(own)))
              .toArray();
      if (family[0] == m) {
        families.add(family);
      }
    }
    return families;
  }

  private static boolean areAlike(Term a, Term b) {
    return a.isResponse()
        && b.isResponse()
        && a.window().equals(b.window())
        && a.hasDurations() == b.hasDurations()
        && a.oversampling() == b.oversampling();
  }

  /** The same part in columns that are numbered anew. */
  PriorPart renumbered(IntUnaryOperator column) {
    return new PriorPart(
        term, kind, onset, hasSharing, length, Arrays.stream(offsets).map(column).toArray());
  }

  /** Adds the covariance of its values to one over all columns. */
  void addTo(double[][] total, double[][] block) {
    for (int row : offsets) {
      for (int column : offsets) {
        for (int i = 0; i < length; i++) {
          for (int j = 0; j < length; j++) {
            total[row + i][column + j] += block[i][j];
          }
        }
      }
    }
  }

  /** Adds the product of that covariance with a matrix that has a row for each column. */
  void addProduct(double[][] out, double[][] block, double[][] matrix) {
    if (offsets.length == 1) {
      int end = offsets[0] + length;
      Dense.addProduct(
          Arrays.copyOfRange(out, offsets[0], end),
          1,
          block,
          Arrays.copyOfRange(matrix, offsets[0], end));
      return;
    }
    double[][] sums = Dense.zeros(length, Dense.columns(matrix));
    for (int offset : offsets) {
      Dense.add(sums, 1, Arrays.copyOfRange(matrix, offset, offset + length));
    }
    double[][] product = Dense.multiply(block, sums);
    for (int offset : offsets) {
      Dense.add(Arrays.copyOfRange(out, offset, offset + length), 1, product);
    }
  }

  /** Rows over all columns as rows over its values, by adding up its runs. */
  double[][] gather(double[][] rows) {
    double[][] out = Dense.zeros(rows.length, length);
    for (int offset : offsets) {
      for (int i = 0; i < rows.length; i++) {
        for (int j = 0; j < length; j++) {
          out[i][j] += rows[i][offset + j];
        }
      }
    }
    return out;
  }

  /** The same on both sides of a square matrix. */
  double[][] gatherBoth(double[][] matrix) {
    double[][] out = Dense.zeros(length, length);
    for (int offset : offsets) {
      Dense.add(out, 1, gather(Arrays.copyOfRange(matrix, offset, offset + length)));
    }
    return out;
  }
}

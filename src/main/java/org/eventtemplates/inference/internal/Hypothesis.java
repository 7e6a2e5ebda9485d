package org.eventtemplates.inference.internal;

import java.util.Arrays;
import org.eventtemplates.design.Design;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.model.Window;
import org.eventtemplates.whiten.internal.ClearResponses;
import org.eventtemplates.whiten.internal.LagNodes;

/**
 * That a weighted sum of templates is zero at every lag that they share. It is put as cosines over
 * those lags, so that the slow ones, which hold most of a response, can count for more.
 */
final class Hypothesis {

  /** The share of a template's nodes that cosines can be told apart on. */
  private static final double RESOLVED = 0.75;

  private static final int FEWEST_EVENTS = 3;

  final int[] terms;

  /** A row over the nodes for each cosine, fastest first. */
  final double[][] cosines;

  /** How many windows' worth of independent noise the sum is made from. */
  final double windows;

  final boolean hasEnoughEvents;

  /** The samples that the shared lags span. */
  private final double span;

  private final int slowest;

  Hypothesis(Design design, LagNodes nodes, int[] terms, double[] weights, boolean offsetFree) {
    this.terms = terms;
    Window[] lags =
        Arrays.stream(terms).mapToObj(m -> design.terms().get(m).window()).toArray(Window[]::new);
    int first = Arrays.stream(lags).mapToInt(Window::first).max().orElse(0);
    int length = Arrays.stream(lags).mapToInt(Window::last).min().orElse(0) - first + 1;
    double spacing = Arrays.stream(terms).mapToDouble(nodes::spacing).max().orElse(1);
    int count = spacing == 1 ? length : Math.max(1, (int) (RESOLVED * length / spacing));
    cosines = Dense.zeros(Math.max(0, offsetFree ? count - 1 : count), nodes.size());
    for (int row = 0; row < cosines.length; row++) {
      for (int i = 0; i < length; i++) {
        double wave = Math.cos(Math.PI * (count - 1 - row) * (i + 0.5) / length);
        for (int j = 0; j < terms.length; j++) {
          nodes.addLag(
              design.offset(terms[j]) + first + i - lags[j].first(),
              weights[j] * wave,
              cosines[row]);
        }
      }
    }
    span = (double) length / design.terms().get(terms[0]).oversampling();
    slowest = offsetFree ? 1 : 0;
    windows = Arrays.stream(terms).mapToDouble(m -> windows(design, m)).min().orElse(0);
    hasEnoughEvents = Arrays.stream(terms).allMatch(m -> design.onsets(m).length >= FEWEST_EVENTS);
  }

  /** The used samples that a term's windows cover, in windows. */
  private static double windows(Design design, int term) {
    Window window = design.window(term);
    double covered = 0;
    int done = 0;
    for (int onset : design.onsets(term)) {
      int to = Math.min(design.samples(), onset + window.last() + 1);
      int from = Math.max(done, onset + window.first());
      covered += from < to ? design.usedSamples(from, to) : 0;
      done = Math.max(done, to);
    }
    return covered / window.length();
  }

  /** The weight of a row of {@link #cosines}. */
  double weight(int row) {
    return ClearResponses.weight(cosines.length - 1 - row);
  }

  /** The frequency of a row of {@link #cosines}, in cycles for each sample. */
  double frequency(int row) {
    return (cosines.length - 1 - row + slowest + 0.5) / (2 * span);
  }

  /** Whether any of some columns, ascending, is a node of these terms. */
  boolean isReachedBy(int[] columns, LagNodes nodes) {
    for (int term : terms) {
      int at = Arrays.binarySearch(columns, nodes.offset(term));
      at = at < 0 ? -at - 1 : at;
      if (at < columns.length && columns[at] < nodes.offset(term) + nodes.count(term)) {
        return true;
      }
    }
    return false;
  }
}

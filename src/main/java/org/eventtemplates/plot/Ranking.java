package org.eventtemplates.plot;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.internal.ElectrodeNames;

/**
 * Which channels deserve a look first: those that respond, then the rest, and last those at the
 * eyes, the heart and muscles. Within each class the stronger comes first; among pixels the
 * clearer, as the largest values there are often those of a noisy vessel or edge.
 */
final class Ranking {
  private final double[] strengths;
  private final BitSet responding = new BitSet();
  private final BitSet peripheral = new BitSet();

  Ranking(Templates axes, Collection<ShownTerm> terms) {
    strengths = new double[axes.channels().size()];
    for (ShownTerm term : terms) {
      double[] own = axes.grid().isPresent() ? term.clarities() : term.strengths();
      Arrays.setAll(strengths, c -> Math.max(strengths[c], own[c]));
      responding.or(term.responding());
    }
    for (int c = 0; !axes.grid().isPresent() && c < strengths.length; c++) {
      peripheral.set(c, ElectrodeNames.isPeripheral(axes.channels().get(c).name()));
    }
  }

  /** Negative if the first channel comes first. */
  int compare(int first, int second) {
    int order = Integer.compare(grade(first), grade(second));
    return order != 0 ? order : Double.compare(strengths[second], strengths[first]);
  }

  /** The class of a channel; 0 is the first. */
  int grade(int channel) {
    return (peripheral.get(channel) ? 2 : 0) + (responding.get(channel) ? 0 : 1);
  }

  /** At most {@code count} of the candidates, the best first. */
  int[] best(int[] candidates, int count) {
    return Arrays.stream(candidates)
        .boxed()
        .sorted(this::compare)
        .limit(count)
        .mapToInt(c -> c)
        .toArray();
  }
}

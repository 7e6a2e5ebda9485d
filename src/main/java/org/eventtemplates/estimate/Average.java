package org.eventtemplates.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Term;

/**
 * The plain mean of the whole epochs. It does not separate responses that overlap. A model with
 * other terms has each column regressed alone, over all samples: for a regressor, that is reverse
 * correlation.
 */
final class Average {
  private Average() {}

  static Fit fit(NormalEquations equations, Monitor monitor) {
    Design design = equations.design();
    Design whole =
        design.terms().stream().allMatch(Term::isPlain) ? wholeEpochs(design, monitor) : design;
    if (design.terms().stream().anyMatch(term -> term.kind() == Term.Kind.SLOPE)) {
      throw new InputException(
          "An average has no slopes on covariates. Choose another method, such as ols.");
    }
    double[] weights = Arrays.stream(whole.energies()).map(e -> e > 1e-9 ? 1 / e : 0).toArray();
    double[][] means = whole.transpose(equations.detrended(), monitor);
    for (int i = 0; i < means.length; i++) {
      Vectors.scale(means[i], weights[i], 0, means[i].length);
    }
    Spread spread = new LinearSpread(noise -> noise.unitBlocks(whole).scaledBy(weights));
    return new Fit(Method.AVERAGE.key(), design, means, spread);
  }

  private static Design wholeEpochs(Design design, Monitor monitor) {
    Events.Builder events = new Events.Builder();
    List<Term> terms = design.terms();
    List<String> partial = new ArrayList<>();
    for (int m = 0; m < terms.size(); m++) {
      Term term = terms.get(m);
      int count = 0;
      for (int onset : design.onsets(m)) {
        int from = onset + term.window().first();
        int to = from + term.window().length();
        if (design.isInside(onset, from, to) && design.usedSamples(from, to) == to - from) {
          events.add(onset, term.type());
          count++;
        }
      }
      if (count == 0) {
        throw new InputException(
            "Type \""
                + term.type()
                + "\" has no whole epoch to average: each is clipped or has samples"
                + " left out. Shorten the window, or choose another method, such as ols.");
      }
      if (count < design.count(m).used()) {
        partial.add(count + " of " + design.count(m).used() + " for \"" + term.type() + "\"");
      }
    }
    if (!partial.isEmpty()) {
      monitor.warn("The average takes whole epochs only: " + String.join(", ", partial) + ".");
    }
    BitSet excluded = design.excluded();
    return Design.of(events.build(), design.runs(), excluded, terms, Drift.NONE);
  }
}

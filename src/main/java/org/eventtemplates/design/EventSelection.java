package org.eventtemplates.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Term;

/** Decides which events enter a design, and says what became of the others. */
final class EventSelection {
  final List<Train> trains = new ArrayList<>();
  final Map<String, EventCount> counts = new LinkedHashMap<>();
  final List<String> warnings = new ArrayList<>();

  private final Events events;
  private final Runs runs;
  private final BitSet usable;
  private int unknowns;

  EventSelection(Events events, Runs runs, BitSet excluded, List<Term> terms) {
    this.events = events;
    this.runs = runs;
    usable = (BitSet) excluded.clone();
    usable.flip(0, runs.samples());
    Map<String, List<Integer>> byType = new HashMap<>();
    for (int e = 0; e < events.size(); e++) {
      byType.computeIfAbsent(events.type(e), type -> new ArrayList<>()).add(e);
    }
    check(terms, byType);
    for (Term term : terms) {
      add(term, byType.get(term.type()));
    }
    if (trains.isEmpty()) {
      throw new InputException(
          "No event is usable for \""
              + String.join("\", \"", counts.keySet())
              + "\": every window lies outside its run or on samples that were left out."
              + " Check the window and the event times, or raise the rejection threshold.");
    }
  }

  private void check(List<Term> terms, Map<String, List<Integer>> byType) {
    if (terms.isEmpty() || events.size() == 0) {
      throw new InputException(
          "There are no events to fit. Give an events table or a marker column.");
    }
    Set<String> names = new HashSet<>();
    int all = 0;
    int outside = 0;
    for (Term term : terms) {
      if (!byType.containsKey(term.type())) {
        throw new InputException(
            "There is no event of type \""
                + term.type()
                + "\". Choose from "
                + events.counts().keySet()
                + ".");
      }
      if (!names.add(term.name())) {
        throw new InputException(
            "The template \"" + term.name() + "\" is asked for twice. Name it once.");
      }
      if (!term.covariate().isPresent()) {
        for (int e : byType.get(term.type())) {
          all++;
          outside += runs.indexOf(events.sample(e)) < 0 ? 1 : 0;
        }
      }
    }
    if (2 * outside > all) {
      throw new InputException(
          outside
              + " of "
              + all
              + " events lie outside the recording's "
              + runs.samples()
              + " samples. The onsets are probably in another unit (seconds, milliseconds or"
              + " samples), or the sampling rate is wrong. Check both.");
    }
  }

  private void add(Term term, List<Integer> candidates) {
    int[] kept = candidates.stream().mapToInt(e -> e).filter(e -> isUsable(term, e)).toArray();
    int[] onsets = Arrays.stream(kept).map(events::sample).toArray();
    if (!counts.containsKey(term.type())) {
      count(term, onsets, candidates.size() - kept.length);
    }
    if (kept.length == 0) {
      return;
    }
    if ((long) unknowns + term.window().length() > Integer.MAX_VALUE / 2) {
      throw new InputException("The model has too many lags. Shorten the window, or decimate.");
    }
    double[] weights = new double[kept.length];
    Arrays.fill(weights, 1);
    double unit = term.covariate().isPresent() ? standardize(term, kept, weights) : 1;
    trains.add(new Train(term, unknowns, onsets, weights, unit, runs));
    unknowns += term.window().length();
  }

  private boolean isUsable(Term term, int event) {
    int onset = events.sample(event);
    int run = runs.indexOf(onset);
    if (run < 0) {
      return false;
    }
    int next = usable.nextSetBit(Math.max(runs.start(run), onset + term.window().first()));
    return next >= 0 && next < runs.end(run) && next <= onset + term.window().last();
  }

  private void count(Term term, int[] onsets, int dropped) {
    int clipped = 0;
    int repeats = 0;
    for (int i = 0; i < onsets.length; i++) {
      int run = runs.indexOf(onsets[i]);
      boolean inside =
          onsets[i] + term.window().first() >= runs.start(run)
              && onsets[i] + term.window().last() < runs.end(run);
      clipped += inside ? 0 : 1;
      repeats += i > 0 && onsets[i] == onsets[i - 1] ? 1 : 0;
    }
    counts.put(term.type(), new EventCount(onsets.length, clipped, dropped));
    String subject = "Type \"" + term.type() + "\"";
    if (onsets.length == 0) {
      String cause =
          dropped == 1 ? "its 1 event has no" : "none of its " + dropped + " events has a";
      warnings.add(subject + " has no template: " + cause + " usable sample.");
    } else if (dropped > 0) {
      String count = dropped + (dropped == 1 ? " event" : " events");
      warnings.add(
          subject + ": dropped " + count + " outside the recording or with no usable sample.");
    }
    if (repeats > 0) {
      String count = repeats + (repeats == 1 ? " event falls" : " events fall");
      warnings.add(subject + ": " + count + " on the same sample as another; they add.");
    }
  }

  /** Gives a covariate mean 0 and variance 1, so that its unit does not steer the regularizer. */
  private double standardize(Term term, int[] kept, double[] weights) {
    String name = term.covariate().get();
    String subject = "The covariate \"" + name + "\" ";
    Arrays.setAll(weights, i -> events.covariate(name, kept[i]));
    long missing = Arrays.stream(weights).filter(value -> !Double.isFinite(value)).count();
    if (missing > 0) {
      throw new InputException(
          subject
              + "is missing for "
              + missing
              + " of the "
              + kept.length
              + " events of type \""
              + term.type()
              + "\". Fill in those values, or remove those events.");
    }
    double mean = Arrays.stream(weights).sum() / weights.length;
    Arrays.setAll(weights, i -> weights[i] - mean);
    double spread = Math.sqrt(Arrays.stream(weights).map(w -> w * w).sum() / weights.length);
    if (spread <= 1e-13 * Math.abs(mean)) {
      throw new InputException(
          subject
              + "is constant over the events of type \""
              + term.type()
              + "\", so it has no slope. Leave it out.");
    }
    Arrays.setAll(weights, i -> weights[i] / spread);
    return spread;
  }
}

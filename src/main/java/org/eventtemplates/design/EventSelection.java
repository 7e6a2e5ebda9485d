package org.eventtemplates.design;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.eventtemplates.design.internal.Placement;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Term;
import org.eventtemplates.settings.internal.ModelSettings;

/** Decides which events enter a design, and says what became of the others. */
final class EventSelection {
  /** Durations count as unequal from this spread, as a share of their mean and of the window. */
  private static final double UNEQUAL = 0.1;

  final Map<String, EventCount> counts = new LinkedHashMap<>();

  private final Events events;
  private final Runs runs;
  private final BitSet usable;
  private final Consumer<String> warnings;
  private final Map<Term, Events> used = new IdentityHashMap<>();

  EventSelection(
      Events events, Runs runs, BitSet excluded, List<Term> terms, Consumer<String> warnings) {
    this.events = events;
    this.runs = runs;
    this.warnings = warnings;
    usable = (BitSet) excluded.clone();
    usable.flip(0, runs.samples());
    Map<String, List<Integer>> byType = new HashMap<>();
    for (int e = 0; e < events.size(); e++) {
      byType.computeIfAbsent(events.type(e), type -> new ArrayList<>()).add(e);
    }
    check(terms, byType);
    terms.stream().filter(Term::hasEvents).forEach(term -> select(term, byType.get(term.type())));
  }

  /** The events of a term that have a usable sample in their window. */
  Events used(Term term) {
    return used.get(term);
  }

  private void check(List<Term> terms, Map<String, List<Integer>> byType) {
    if (terms.isEmpty() || events.size() == 0 && terms.stream().anyMatch(Term::hasEvents)) {
      throw new InputException(
          "There are no events to fit. Give an events table or a marker column.");
    }
    Set<String> names = new HashSet<>();
    int all = 0;
    int outside = 0;
    for (Term term : terms) {
      if (term.hasEvents() && !byType.containsKey(term.type())) {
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
      if (term.isResponse()) {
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

  private void select(Term term, List<Integer> candidates) {
    if (term.hasDurations()) {
      requireDurations(term, candidates);
    }
    Events.Builder builder = new Events.Builder();
    candidates.stream()
        .filter(e -> isUsable(term, e))
        .forEach(e -> builder.add(events, e, term.type()));
    Events kept = builder.build();
    used.put(term, kept);
    if (!counts.containsKey(term.type())) {
      count(term, kept, candidates.size() - kept.size());
      if (!term.hasDurations()) {
        warnOfDurations(term, kept);
        warnOfPhases(term, kept);
      }
    }
  }

  private void requireDurations(Term term, List<Integer> candidates) {
    long missing = candidates.stream().filter(e -> !Double.isFinite(events.duration(e))).count();
    long negative = candidates.stream().filter(e -> events.duration(e) < 0).count();
    if (missing + negative > 0) {
      throw new InputException(
          "The duration is "
              + (negative > 0 ? "negative for " + negative : "missing for " + missing)
              + " of the "
              + candidates.size()
              + " events of type \""
              + term.type()
              + "\". Give each a duration of 0 or more, in a column called duration, or leave out "
              + ModelSettings.DURATIONS
              + ".");
    }
  }

  /** A template that ignores durations is a mean over them, which serves while they are alike. */
  private void warnOfDurations(Term term, Events kept) {
    SummaryStatistics lasts = new SummaryStatistics();
    for (int e = 0; e < kept.size(); e++) {
      if (Double.isFinite(kept.duration(e)) && kept.duration(e) >= 0) {
        lasts.addValue(Math.max(1, Math.rint(kept.duration(e) * term.oversampling())));
      }
    }
    if (lasts.getStandardDeviation() > UNEQUAL * lasts.getMean()
        && lasts.getMax() - lasts.getMin() > UNEQUAL * term.window().length()) {
      warnings.accept(
          "Type \""
              + term.type()
              + "\": the events have unequal durations, from "
              + Words.number(lasts.getMin() / term.oversampling(), 6)
              + " to "
              + Words.number(lasts.getMax() / term.oversampling(), 6)
              + " samples, which are ignored, so the template mixes short and long responses. If"
              + " the response goes on while the event lasts, give "
              + ModelSettings.DURATIONS
              + ".");
    }
  }

  /** Each phase between the samples is seen only through the events that fall on it. */
  private void warnOfPhases(Term term, Events kept) {
    int steps = term.oversampling();
    long phases =
        IntStream.range(0, steps == 1 ? 0 : kept.size())
            .mapToLong(e -> Math.floorMod(new Placement(term, kept, e).begin(), (long) steps))
            .distinct()
            .count();
    if (phases > 0 && phases < steps) {
      warnings.accept(
          "Type \""
              + term.type()
              + "\": the onsets fall on only "
              + phases
              + " of the "
              + steps
              + " steps within a sample, so no data bear on the other lags, which are interpolated. For measured ones, lower "
              + ModelSettings.OVERSAMPLE
              + ", or give more precise onsets in an events table.");
    }
  }

  private boolean isUsable(Term term, int event) {
    int run = runs.indexOf(events.sample(event));
    if (run < 0) {
      return false;
    }
    Placement place = new Placement(term, events, event);
    int next = usable.nextSetBit((int) Math.max(runs.start(run), place.firstRow()));
    return next >= 0 && next < runs.end(run) && next <= place.lastRow();
  }

  private void count(Term term, Events kept, int dropped) {
    int clipped = 0;
    Set<Long> steps = new HashSet<>();
    for (int e = 0; e < kept.size(); e++) {
      int run = runs.indexOf(kept.sample(e));
      Placement place = new Placement(term, kept, e);
      clipped += place.firstRow() >= runs.start(run) && place.lastRow() < runs.end(run) ? 0 : 1;
      steps.add(place.begin());
    }
    int repeats = kept.size() - steps.size();
    counts.put(term.type(), new EventCount(kept.size(), clipped, dropped));
    String subject = "Type \"" + term.type() + "\"";
    if (kept.size() == 0) {
      String cause =
          dropped == 1 ? "its 1 event has no" : "none of its " + dropped + " events has a";
      warnings.accept(subject + " has no template: " + cause + " usable sample.");
    } else if (dropped > 0) {
      String count = dropped + (dropped == 1 ? " event" : " events");
      warnings.accept(
          subject + ": dropped " + count + " outside the recording or with no usable sample.");
    }
    if (repeats > 0) {
      String count = repeats + (repeats == 1 ? " event falls" : " events fall");
      warnings.accept(subject + ": " + count + " on the same sample as another; they add.");
    }
  }
}

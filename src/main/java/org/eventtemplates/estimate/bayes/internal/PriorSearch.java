package org.eventtemplates.estimate.bayes.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.eventtemplates.estimate.bayes.internal.PriorPart.Kind;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.model.Monitor;

/** The search for the patterns and their priors. */
final class PriorSearch {
  static final String STAGE = "Learning the joint prior";

  /** Rounds that each turn the patterns, share them out and then refit the priors. */
  private static final int ROUNDS = 3;

  private static final int STEPS_IN_A_ROUND = 3;
  private static final int FIRST_STEPS = 10;
  private static final int LAST_STEPS = 15;

  /**
   * The log likelihood that a free shape gains by chance, and the gain at which a response is
   * clear.
   */
  private static final double PRICE_OF_SHAPE = 4;

  private static final double CLEAR_GAIN = 200;

  /**
   * How many times the other terms may raise a term's error variance for its ends to be its own.
   */
  private static final double MOST_INFLATION = 2;

  private final WhitenedRecording data;
  private final Monitor monitor;
  private int steps;

  PriorSearch(WhitenedRecording data, Monitor monitor) {
    this.data = data;
    this.monitor = monitor;
  }

  /** The posterior; empty if the noise is too weak beside the signal to be worked with. */
  Optional<PatternPosterior> run() {
    double hidden = data.span.hidden();
    TermSections sections = data.sections;
    double[][] courses = data.span.courses;
    PatternGroup[] all = {
      new PatternGroup(courses.length + hidden, courses, data.errors, sections)
    };
    Evidence general = alike(all, null, Kind.FADED);
    Optional<Posterior> silence = Posterior.ofNothing(data.errors, sections);
    Optional<Posterior> undivided =
        sections.count() > 1 ? Posterior.ofNothing(data.errors, data.whole) : silence;
    if (!general.isFinite() || !silence.isPresent() || !undivided.isPresent()) {
      return Optional.empty();
    }
    Evidence common = simplest(faded(general, all, undivided.get()), all, silence.get());
    Patterns patterns =
        new Patterns(
            courses, hidden, common.posteriors[0].advantageOver(silence.get()), data.errors);
    PatternShares shares = new PatternShares(patterns);
    Prior prior = TransientPrior.of(common.prior.parts, data.power, patterns.groups());
    double[] start = TransientPrior.start(prior, common.parameters, patterns.gains);
    IntFunction<double[][]> errors = g -> data.errors;
    Evidence best =
        descend(new Evidence(prior, shares.groups(errors, sections), start), STEPS_IN_A_ROUND);
    if (patterns.groups() > 1 && best.isFinite()) {
      double dispersion = data.dispersion(best.posteriors[0].advantageOver(silence.get()));
      for (int round = 1; ; round++) {
        shares = new PatternShares(patterns, patterns.turn(best.posteriors), dispersion);
        if (round == ROUNDS) {
          break;
        }
        best = descend(best.of(shares.groups(errors, sections)), STEPS_IN_A_ROUND);
      }
      double[][][] own = data.refit(patterns);
      errors = g -> own[g];
      best = best.of(shares.groups(errors, sections));
    }
    best = descend(best, LAST_STEPS);
    if (!best.isFinite()) {
      return Optional.empty();
    }
    Posterior[] posteriors = best.posteriors;
    if (sections.count() > 1) {
      List<PriorPart> parts = new ArrayList<>(data.parts);
      parts.removeIf(part -> prior.parts.stream().noneMatch(kept -> kept.kind == part.kind));
      Prior whole = TransientPrior.of(parts, data.power, patterns.groups());
      posteriors = Evidence.posteriors(whole, shares.groups(errors, data.whole), best.parameters);
    }
    return Arrays.asList(posteriors).contains(null)
        ? Optional.empty()
        : Optional.of(new PatternPosterior(data.span, patterns, shares, posteriors));
  }

  /**
   * The better of a prior and its faded form. Whitening can measure a step at a window's end so
   * well that a smooth course must allow for none. But between terms that are hard to tell apart,
   * fading would move a response from one to the other.
   */
  private Evidence faded(Evidence free, PatternGroup[] all, Posterior silence) {
    for (PriorPart part : data.parts) {
      if (part.kind == Kind.SMOOTH
          && part.term != PriorPart.SHARED
          && data.design.nodes().terms() > 1) {
        double alone =
            Cholesky.inPlace(silence.precisionOf(part))
                .map(factor -> Dense.trace(factor.inverse()))
                .orElse(0.0);

        if (Dense.trace(part.gatherBoth(data.errors)) > MOST_INFLATION * alone) {
          return free;
        }
      }
    }
    Evidence faded = alike(all, free.parameters, Kind.SMOOTH);
    return faded.cost() < free.cost() ? faded : free;
  }

  /** The general prior, or decays alone where they explain as much. */
  private Evidence simplest(Evidence general, PatternGroup[] all, Posterior silence) {
    double gain = all[0].cost(silence, silence.weigh(all[0].rows)) - general.cost();
    if (gain < CLEAR_GAIN) {
      return general;
    }
    Evidence decays = alike(all, null, Kind.SMOOTH, Kind.FADED);
    return decays.cost() < general.cost() + PRICE_OF_SHAPE ? decays : general;
  }

  /**
   * The best prior for all patterns alike, without some kinds of part.
   *
   * @param start where the search begins; null for the hyperparameters' means
   */
  private Evidence alike(PatternGroup[] all, double[] start, Kind... without) {
    List<PriorPart> parts = new ArrayList<>(data.dividedParts);
    parts.removeIf(part -> Arrays.asList(without).contains(part.kind));
    Prior prior = TransientPrior.of(parts, data.power, 1);
    return descend(
        new Evidence(prior, all, start == null ? new double[prior.size()] : start), FIRST_STEPS);
  }

  private Evidence descend(Evidence start, int most) {
    int planned = 3 * FIRST_STEPS + ROUNDS * STEPS_IN_A_ROUND + LAST_STEPS;
    return Descent.from(start, most, () -> monitor.progress(STAGE, (double) ++steps / planned));
  }
}

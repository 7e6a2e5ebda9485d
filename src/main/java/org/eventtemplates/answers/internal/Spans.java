package org.eventtemplates.answers.internal;

import static org.eventtemplates.settings.internal.AnswerSettings.AMPLITUDES;
import static org.eventtemplates.settings.internal.AnswerSettings.SUBTRACT_BASELINE;

import java.util.Collections;
import java.util.List;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.settings.internal.Bounds;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.Values;

/** Stretches of seconds within templates. */
public final class Spans {
  private Spans() {}

  /**
   * Stops, before any long work, if a baseline or a window to measure lies outside the templates.
   *
   * @param rate the lags in a second
   */
  public static void check(Values settings, List<Term> terms, double rate) {
    settings
        .get(SUBTRACT_BASELINE)
        .ifPresent(
            span -> {
              for (Term term : terms) {
                if (!covers(term, lags(span, rate))) {
                  throw outside(SUBTRACT_BASELINE.set(span), term, rate);
                }
              }
            });
    for (Bounds span : settings.get(AMPLITUDES).orElse(Collections.emptyList())) {
      requireOne(span, terms, rate);
      if (settings
          .get(SUBTRACT_BASELINE)
          .map(level -> lags(level, rate).equals(lags(span, rate)))
          .orElse(false)) {
        throw new InputException(
            AMPLITUDES
                + " "
                + span
                + " is the baseline itself, where every mean is 0. Measure another window.");
      }
    }
  }

  /** Stops unless a window to measure lies inside at least one template. */
  static void requireOne(Bounds span, List<Term> terms, double rate) {
    if (!terms.isEmpty() && terms.stream().noneMatch(term -> covers(term, lags(span, rate)))) {
      throw outside(AMPLITUDES + " " + span, terms.get(0), rate);
    }
  }

  /** The lags nearest to a span's ends, and those between. */
  static Window lags(Bounds span, double rate) {
    return Window.ofSeconds(span.start(), span.end(), rate);
  }

  static boolean covers(Term term, Window lags) {
    return term.window().first() <= lags.first() && lags.last() <= term.window().last();
  }

  /** A term's window, as in "-0.2 to 0.8 s". */
  public static String of(Term term, double rate) {
    return Words.number(term.window().first() / rate, 4)
        + " to "
        + Words.number(term.window().last() / rate, 4)
        + " s";
  }

  private static InputException outside(String given, Term term, double rate) {
    return new InputException(
        given
            + " reaches outside the template of \""
            + term.name()
            + "\", which runs from "
            + of(term, rate)
            + ". Give seconds within that, or fit a wider "
            + ModelSettings.WINDOW
            + ".");
  }
}

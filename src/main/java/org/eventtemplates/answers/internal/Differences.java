package org.eventtemplates.answers.internal;

import java.util.Collections;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;

/** One template minus another. */
public final class Differences {
  private Differences() {}

  /**
   * The one term {@code "first - second"}, over the lags that both have.
   *
   * @throws InputException if a name is unknown, or the windows do not overlap
   */
  public static Templates of(Templates templates, String first, String second) {
    int plus = templates.indexOf(first);
    int minus = templates.indexOf(second);
    Term term = term(templates.terms().get(plus), templates.terms().get(minus));
    Window shared = term.window();
    int plusFrom = shared.first() - templates.terms().get(plus).window().first();
    int minusFrom = shared.first() - templates.terms().get(minus).window().first();
    double[][] rows = new double[shared.length()][templates.channels().size()];
    for (int i = 0; i < rows.length; i++) {
      for (int c = 0; c < rows[i].length; c++) {
        rows[i][c] =
            templates.value(plus, plusFrom + i, c) - templates.value(minus, minusFrom + i, c);
      }
    }

    return templates.withValues(Collections.singletonList(term), rows);
  }

  /** The name and lags of a difference; it stops if there are none. */
  public static Term term(Term a, Term b) {
    int first = Math.max(a.window().first(), b.window().first());
    int last = Math.min(a.window().last(), b.window().last());
    if (first > last) {
      throw new InputException(
          "\""
              + a.name()
              + "\" and \""
              + b.name()
              + "\" share no lag, so they have no difference. Make their windows overlap.");
    }
    return Term.of(a.name() + " - " + b.name(), Window.ofLags(first, last));
  }
}

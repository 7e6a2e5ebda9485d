package org.eventtemplates.cli;

import java.util.Locale;
import org.eventtemplates.evaluate.Score;

/** Statistics rounded for a table on the terminal. */
final class Digits {
  private Digits() {}

  static String of(double value, int significant) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%." + significant + "g", value);
  }

  static String interval(Score score) {
    return of(score.low(), 3) + " to " + of(score.high(), 3);
  }
}

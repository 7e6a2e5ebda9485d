package org.eventtemplates.tables.internal;

import java.util.List;
import java.util.OptionalDouble;
import org.eventtemplates.evaluate.Comparison;
import org.eventtemplates.evaluate.Score;

/** The tables of a comparison. A number that could not be had is an empty cell, with a note. */
public final class ComparisonTables {
  private ComparisonTables() {}

  /** The mean error of each method at each K. */
  public static Csv scores(Comparison comparison) {
    Csv table = new Csv("events", "method", "error", "low", "high", "note");
    for (int count : comparison.counts()) {
      for (String method : comparison.methods()) {
        table.row().number(count).text(method).score(comparison.score(count, method).orElse(null));
        table.text(comparison.failure(count, method).orElse(""));
      }
    }
    return table;
  }

  /** Every pair of methods at each K. */
  public static Csv tests(Comparison comparison) {
    Csv table = new Csv("events", "method", "against", "ratio", "low", "high", "p", "note");
    List<String> methods = comparison.methods();
    for (int count : comparison.counts()) {
      for (int i = 1; i < methods.size(); i++) {
        for (String other : methods.subList(0, i)) {
          String method = methods.get(i);
          Score ratio = comparison.ratio(count, method, other).orElse(null);
          OptionalDouble p = comparison.pValue(count, method, other);
          String untested = p.isPresent() ? "" : "They differ in too few draws for a test.";
          table
              .row()
              .number(count)
              .text(method)
              .text(other)
              .score(ratio)
              .number(p.orElse(Double.NaN));
          table.text(
              comparison
                  .failure(count, method)
                  .orElse(comparison.failure(count, other).orElse(untested)));
        }
      }
    }
    return table;
  }

  /** The error in every draw that has one. */
  public static Csv draws(Comparison comparison) {
    Csv table = new Csv("events", "method", "draw", "error");
    for (int count : comparison.counts()) {
      for (String method : comparison.methods()) {
        double[] errors = comparison.errors(count, method).orElse(new double[0]);
        for (int draw = 0; draw < errors.length; draw++) {
          table.row().number(count).text(method).number(draw).number(errors[draw]);
        }
      }
    }
    return table;
  }
}

package org.eventtemplates.answers.internal;

import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultTable;

/** Keeps a result's methods paragraph true as tables are added to it. */
final class Paragraph {
  private static final String BEFORE_REFERENCE = "\n\n";

  private Paragraph() {}

  /** A result with another table, and with a sentence that says how it was made. */
  static Result with(Result result, ResultTable table, String sentence) {
    String methods = result.methods();
    int end =
        methods.contains(BEFORE_REFERENCE)
            ? methods.lastIndexOf(BEFORE_REFERENCE)
            : methods.length();
    return result
        .withTable(table)
        .withReport(
            result.report(), methods.substring(0, end) + " " + sentence + methods.substring(end));
  }
}

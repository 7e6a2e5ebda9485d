package org.eventtemplates.ops;

import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.AnswerSettings;
import org.eventtemplates.workflow.Interval;
import org.eventtemplates.workflow.Results;

/** Ops that say which channels of a result respond, and how much. */
public final class AnswerOps {
  private AnswerOps() {}

  /**
   * Gives each channel's test for any response.
   *
   * @param result the output of templates.estimate
   * @return a row for each template and for the difference, with the measures p and q
   * @implNote op names='templates.responses', type=Function
   */
  public static ResultTable responses(Result result) {
    return result
        .table(ResultTable.Kind.RESPONSES)
        .orElseThrow(
            () ->
                new InputException(
                    "This result has no tests of its channels. The warnings of its report may say why."));
  }

  /**
   * Gives the amplitudes that a fit has measured.
   *
   * @param result the output of templates.estimate with the option amplitudes
   * @return a row for each window and template, with the measures mean, se, p, peak and latency
   * @implNote op names='templates.amplitudes', type=Function
   */
  public static ResultTable amplitudes(Result result) {
    return result
        .table(ResultTable.Kind.AMPLITUDES)
        .orElseThrow(
            () ->
                new InputException(
                    "This result has no amplitudes. Fit it with the option \""
                        + AnswerSettings.AMPLITUDES.key()
                        + "\", or use templates.measure."));
  }

  /**
   * Measures the templates of a result in one more window, with no standard errors or p-values.
   *
   * @param result a result, fitted or opened
   * @param from the start of the window in seconds
   * @param to its end
   * @return the result with the mean, peak and latency among its amplitudes
   * @implNote op names='templates.measure', type=Function
   */
  public static Result measure(Result result, Double from, Double to) {
    return Results.measure(result, new Interval(from, to));
  }
}

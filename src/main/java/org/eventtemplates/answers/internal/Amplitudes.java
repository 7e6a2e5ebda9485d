package org.eventtemplates.answers.internal;

import static org.eventtemplates.settings.internal.AnswerSettings.AMPLITUDES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.settings.internal.Bounds;

/** The mean and the peak of each template of a result in windows of time. */
public final class Amplitudes {
  /** Gives the mean of a template over some lags, its standard error and its p-value. */
  @FunctionalInterface
  interface Inference {
    /**
     * The three as {@code [measure][channel]}; empty if the fit cannot give them.
     *
     * @param template counts the result's templates, and then its difference
     */
    Optional<double[][]> of(int template, Window lags);
  }

  private final List<List<String>> keys = new ArrayList<>();
  private final List<double[][]> rows = new ArrayList<>();
  private final Set<String> untested = new LinkedHashSet<>();
  private final Inference inference;
  private final Monitor monitor;

  private Amplitudes(Inference inference, Monitor monitor) {
    this.inference = inference;
    this.monitor = monitor;
  }

  /**
   * A result with one more window measured on its templates alone. That gives no standard error or
   * p-value, as they need the covariance between lags, which a result does not hold.
   */
  public static Result measure(Result result, Bounds span) {
    Optional<ResultTable> table =
        table(result, Collections.singletonList(span), null, Monitor.SILENT);
    return table
        .map(
            rows ->
                Paragraph.with(
                    result,
                    rows,
                    "The mean and the peak from "
                        + span.inSeconds()
                        + " were read from the templates, with no test."))
        .orElse(result);
  }

  /**
   * The result's own amplitudes and those in these windows; empty if none of them is new.
   *
   * @param inference null if there is no fit to ask
   */
  static Optional<ResultTable> table(
      Result result, List<Bounds> spans, Inference inference, Monitor monitor) {
    Amplitudes table = new Amplitudes(inference, monitor);
    result.table(ResultTable.Kind.AMPLITUDES).ifPresent(table::keep);
    int kept = table.rows.size();
    for (Bounds span : spans) {
      Spans.requireOne(span, result.templates().terms(), result.templates().rate());
      table.add(result.templates(), 0, span);
      result
          .difference()
          .ifPresent(difference -> table.add(difference, result.templates().terms().size(), span));
    }
    if (!table.untested.isEmpty()) {
      monitor.warn(
          "The amplitudes of "
              + Words.quoted(table.untested)
              + " have no standard error or p-value: they need more events,"
              + " or a template that the design can tell from the rest.");
    }
    return table.rows.size() == kept
        ? Optional.empty()
        : Optional.of(new ResultTable(ResultTable.Kind.AMPLITUDES, table.keys, table.rows));
  }

  private void keep(ResultTable earlier) {
    for (int row = 0; row < earlier.rows(); row++) {
      int index = row;
      keys.add(earlier.keys(row));
      rows.add(
          earlier.kind().measures().stream()
              .map(measure -> earlier.values(index, measure))
              .toArray(double[][]::new));
    }
  }

  private void add(Templates templates, int before, Bounds span) {
    Window lags = Spans.lags(span, templates.rate());
    for (int m = 0; m < templates.terms().size(); m++) {
      Term term = templates.terms().get(m);
      List<String> key =
          Arrays.asList(Words.exact(span.start()), Words.exact(span.end()), term.name());
      if (!Spans.covers(term, lags)) {
        monitor.warn(
            AMPLITUDES
                + " "
                + span
                + " reaches outside the template of \""
                + term.name()
                + "\", which is not measured there.");
      } else if (!keys.contains(key)) {
        double[][] row = read(templates, m, lags);
        if (inference != null) {
          Optional<double[][]> tested = inference.of(before + m, lags);
          tested.ifPresent(three -> System.arraycopy(three, 0, row, 0, three.length));
          if (!tested.isPresent()) {
            untested.add(term.name());
          }
        }
        keys.add(key);
        rows.add(row);
      }
    }
  }

  /** A row of the table from a template alone. The peak is the value farthest from zero. */
  private static double[][] read(Templates templates, int term, Window lags) {
    int channels = templates.channels().size();
    int first = templates.terms().get(term).window().first();
    double[] mean = new double[channels];
    double[] peak = new double[channels];
    double[] latency = new double[channels];
    Arrays.fill(latency, Double.NaN);
    double[] none = latency.clone();
    for (int lag = lags.first(); lag <= lags.last(); lag++) {
      for (int c = 0; c < channels; c++) {
        double value = templates.value(term, lag - first, c);
        mean[c] += value / lags.length();
        if (Math.abs(value) > Math.abs(peak[c])) {
          peak[c] = value;
          latency[c] = lag / templates.rate();
        }
      }
    }
    return new double[][] {mean, none, none, peak, latency};
  }
}

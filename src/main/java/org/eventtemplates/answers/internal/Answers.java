package org.eventtemplates.answers.internal;

import static org.eventtemplates.settings.internal.AnswerSettings.DFF;
import static org.eventtemplates.settings.internal.AnswerSettings.SUBTRACT_BASELINE;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.estimate.Uncertainty;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;
import org.eventtemplates.settings.internal.Bounds;
import org.eventtemplates.settings.internal.Values;

/** What a result says of a fit: templates, tests and amplitudes, less any baseline and to scale. */
public final class Answers {
  private final Design design;
  private final Uncertainty uncertainty;
  private final Templates fitted;
  private final Scale scale;
  private final List<Readout> readouts;
  private final Optional<Window> baseline;
  private final Optional<Readout> difference;

  /**
   * The answers of a fit.
   *
   * @param pair the two fitted terms whose difference is asked for, or none
   */
  public Answers(
      Values settings,
      Recording prepared,
      NormalEquations equations,
      Fit fit,
      Uncertainty uncertainty,
      List<Term> pair,
      Monitor monitor) {
    this.design = equations.design();
    this.uncertainty = uncertainty;
    fitted = design.templates(prepared, fit.values());
    scale =
        settings.has(DFF)
            ? Scale.relative(
                prepared, fitted.rate(), RestingLevels.of(equations, fit, fitted, monitor))
            : Scale.own(fitted);
    readouts = Readout.of(design);
    baseline = settings.get(SUBTRACT_BASELINE).map(span -> Spans.lags(span, fitted.rate()));
    difference =
        pair.isEmpty()
            ? Optional.empty()
            : Optional.of(Readout.difference(design, pair.get(0), pair.get(1)));
  }

  /** The templates, the difference and their errors, with a report and methods yet to come. */
  public Result curves(Report report) {
    Templates templates = fitted;
    if (baseline.isPresent() || !scale.isOwn()) {
      templates = scale.templates(fitted.terms(), lessBaseline(fitted.toArray()));
    }
    Result result =
        new Result(templates, report, "")
            .withStandardErrors(
                uncertainty.reportedErrors().map(rows -> errors(readouts, rows)).orElse(null));
    if (!difference.isPresent()) {
      return result;
    }
    int[] pair = difference.get().parts;
    return result.withDifference(
        Differences.of(
            templates, design.terms().get(pair[0]).name(), design.terms().get(pair[1]).name()),
        uncertainty
            .differenceErrors(pair[0], pair[1])
            .map(rows -> errors(Collections.singletonList(difference.get()), rows))
            .orElse(null));
  }

  /** A result with the amplitudes in these windows, beside any that it has. */
  public Result withAmplitudes(Result result, List<Bounds> spans, Monitor monitor) {
    return Amplitudes.table(result, spans, null, monitor).map(result::withTable).orElse(result);
  }

  /** Of a value for each fitted channel, those of the channels that the result has. */
  public double[] select(double[] values) {
    return scale.select(values);
  }

  private double[][] lessBaseline(double[][] rows) {
    int first = 0;
    for (Readout readout : baseline.isPresent() ? readouts : Collections.<Readout>emptyList()) {
      double[] shares = readout.mean(baseline.get());
      double[][] own = Arrays.copyOfRange(rows, first, first + shares.length);
      double[] level = sum(shares, own);
      Arrays.stream(own).forEach(row -> Vectors.add(row, -1, level, 0, level.length));
      first += shares.length;
    }
    return rows;
  }

  /** The errors of x − b from those of x: var(x − b) = var(x) − 2·cov(x, b) + var(b). */
  private Templates errors(List<Readout> templates, double[][] rows) {
    int first = 0;
    for (Readout readout : baseline.isPresent() ? templates : Collections.<Readout>emptyList()) {
      double[] shares = readout.mean(baseline.get());
      double[][] covariances = readout.covariances(uncertainty, shares);
      double[] variance = sum(shares, covariances);
      for (int i = 0; i < shares.length; i++) {
        double[] own = rows[first + i];
        double[] row = covariances[i];
        Arrays.setAll(row, c -> Math.sqrt(Math.max(0, own[c] * own[c] - 2 * row[c] + variance[c])));
        rows[first + i] = row;
      }
      first += shares.length;
    }
    return scale.templates(
        templates.stream().map(readout -> readout.term).collect(Collectors.toList()), rows);
  }

  private static double[] sum(double[] weights, double[][] rows) {
    double[] sum = new double[rows[0].length];
    for (int i = 0; i < weights.length; i++) {
      Vectors.add(sum, weights[i], rows[i], 0, sum.length);
    }
    return sum;
  }
}

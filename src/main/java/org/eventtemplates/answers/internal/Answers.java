package org.eventtemplates.answers.internal;

import static org.eventtemplates.settings.internal.AnswerSettings.DFF;
import static org.eventtemplates.settings.internal.AnswerSettings.SUBTRACT_BASELINE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.estimate.Uncertainty;
import org.eventtemplates.inference.internal.Contrast;
import org.eventtemplates.inference.internal.TestOutcome;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultTable;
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

  /** A result with each channel's test of each template, and of the difference, if any has one. */
  public Result withResponses(Result result, Monitor monitor) {
    List<Readout> tested = all().collect(Collectors.toList());
    List<TestOutcome> outcomes =
        uncertainty
            .tests()
            .ofSums(
                tested.stream().map(readout -> readout.parts).collect(Collectors.toList()),
                tested.stream().map(readout -> readout.weights).collect(Collectors.toList()));
    List<List<String>> keys = new ArrayList<>();
    List<double[][]> rows = new ArrayList<>();
    for (int i = 0; i < tested.size(); i++) {
      String name = tested.get(i).term.name();
      double[] p = scale.select(outcomes.get(i).channels());
      keys.add(Collections.singletonList(name));
      rows.add(new double[][] {p, Responses.discoveryRates(p)});
      monitor.record(outcomes.get(i).overall(), Responses.P_VALUES, name);
    }
    if (outcomes.stream().allMatch(outcome -> Double.isNaN(outcome.overall()))) {
      return result;
    }
    String unit = result.templates().grid().isPresent() ? "pixel" : "channel";
    return Paragraph.with(
        result,
        new ResultTable(ResultTable.Kind.RESPONSES, keys, rows),
        "Each template"
            + (difference.isPresent() ? ", and the difference," : "")
            + " was tested for any response with an unpenalised, and so unbiased, fit: the noise"
            + " was whitened in time by an autoregression, noisy stretches were weighted down,"
            + " and the variance was a block sandwich estimate."
            + (result.templates().channels().size() == 1
                ? ""
                : " The false discovery rate over the "
                    + unit
                    + "s was controlled by the method of Benjamini and Hochberg."));
  }

  /** A result with the amplitudes in these windows, beside any that it has. */
  public Result withAmplitudes(Result result, List<Bounds> spans, Monitor monitor) {
    String windows =
        Words.list(spans.stream().map(Bounds::inSeconds).distinct().collect(Collectors.toList()));
    return Amplitudes.table(result, spans, this::infer, monitor)
        .map(
            table ->
                Paragraph.with(
                    result,
                    table,
                    "Mean amplitudes from "
                        + windows
                        + ", their standard errors and their two-sided p-values were taken from "
                        + "the unbiased fit, since regularization biases an amplitude. Peaks, the"
                        + " values farthest from zero, and their latencies were read from the"
                        + " templates."))
        .orElse(result);
  }

  private Stream<Readout> all() {
    return Stream.concat(readouts.stream(), difference.map(Stream::of).orElseGet(Stream::empty));
  }

  private Optional<double[][]> infer(int index, Window lags) {
    Readout readout = index < readouts.size() ? readouts.get(index) : difference.get();
    double[] shares = readout.mean(lags);
    baseline.ifPresent(level -> Vectors.add(shares, -1, readout.mean(level), 0, shares.length));

    Contrast mean = uncertainty.tests().contrast(readout.contrast(shares));
    double[] errors = mean.standardErrors();
    return Arrays.stream(errors).allMatch(Double::isNaN)
        ? Optional.empty()
        : Optional.of(
            new double[][] {
              scale.convert(mean.estimates()), scale.convert(errors), scale.select(mean.pValues())
            });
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

package org.eventtemplates.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.eventtemplates.design.Combination;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.inference.internal.ResponseTests;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Term;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.noise.Residuals;

/**
 * A fit's standard errors, and a test of each term for any response. Standard errors allow for
 * overlap, drift and the noise's colour. For a regularized fit they leave out the bias, and the
 * chance in the choice of the regularizer.
 */
public final class Uncertainty {
  private static final double LEVEL = 0.05;

  private final Fit fit;
  private final NoiseModel noise;
  private final double[] variances;
  private final ResponseTests tests;

  private Uncertainty(Fit fit, NoiseModel noise, double[] variances, ResponseTests tests) {
    this.fit = fit;
    this.noise = noise;
    this.variances = variances;
    this.tests = tests;
  }

  /**
   * Tests each term, warning where there are too few events or no response can be told from noise.
   * The test rests on an unpenalised fit to the whitened recording, whatever the estimator and the
   * noise model.
   *
   * @param noise the model for the standard errors; null for none
   */
  public static Uncertainty of(
      NormalEquations equations, NoiseModel noise, Fit fit, Monitor monitor) {
    return of(equations, noise, fit, false, monitor);
  }

  /** The same; if {@code offsetFree}, a template that is constant counts as no response. */
  @Internal
  public static Uncertainty of(
      NormalEquations equations, NoiseModel noise, Fit fit, boolean offsetFree, Monitor monitor) {
    ResponseTests tests = new ResponseTests(equations, offsetFree, monitor);
    List<Term> terms = equations.design().terms();
    List<String> untested = new ArrayList<>();
    List<String> silent = new ArrayList<>();
    for (int m = 0; m < terms.size(); m++) {
      double p = tests.ofTerm(m).overall();
      if (!(p <= LEVEL) && terms.get(m).kind() != Term.Kind.SPLINE) {
        (Double.isNaN(p) ? untested : silent).add('"' + terms.get(m).name() + '"');
      }
    }
    if (!untested.isEmpty()) {
      monitor.warn(
          "There is no p-value for "
              + String.join(", ", untested)
              + ": the test needs three events, a recording that is longer than the templates, and a"
              + " template that the design can tell from the rest.");
    }
    if (!silent.isEmpty()) {
      monitor.warn(
          "No response can be told from noise for "
              + String.join(", ", silent)
              + " (p > "
              + LEVEL
              + ").");
    }
    return new Uncertainty(
        fit, noise, noise == null ? null : channelVariances(equations, noise), tests);
  }

  /** The tests channel by channel, those of differences, and weighted sums of coefficients. */
  @Internal
  public ResponseTests tests() {
    return tests;
  }

  /** The standard errors of {@link Fit#values()}, as {@code [P][C]}; empty with no noise model. */
  public Optional<double[][]> standardErrors() {
    int[] all = IntStream.range(0, fit.design().unknowns()).toArray();
    return errors(all, null).map(fit.design()::toValues);
  }

  /** The standard errors of {@link Design#templates}; empty with no noise model. */
  public Optional<double[][]> reportedErrors() {
    return standardErrors()
        .map(
            own ->
                fit.design().reported().stream()
                    .flatMap(template -> Arrays.stream(errorsOf(template, own)))
                    .toArray(double[][]::new));
  }

  /** The covariance of two parts follows from their own variances and that of their difference. */
  private double[][] errorsOf(Combination template, double[][] own) {
    int length = template.term().window().length();
    int[] firsts = Arrays.stream(template.parts()).map(fit.design()::offset).toArray();
    if (firsts.length == 1) {
      return Arrays.copyOfRange(own, firsts[0], firsts[0] + length);
    }
    double[] weights = template.weights();
    double[][] sums = Dense.zeros(length, variances.length);
    for (int j = 0; j < firsts.length; j++) {
      int[] rows = IntStream.range(firsts[j], firsts[j] + length).toArray();
      double[][] alone = fit.spread().variances(noise, variances, rows, null);
      Dense.add(sums, weights[j] * Vectors.sum(weights), alone);
      for (int k = 0; k < j; k++) {
        int[] others = IntStream.range(firsts[k], firsts[k] + length).toArray();
        Dense.add(
            sums, -weights[j] * weights[k], fit.spread().variances(noise, variances, rows, others));
      }
    }
    Arrays.stream(sums).forEach(row -> Arrays.setAll(row, c -> Math.sqrt(Math.max(0, row[c]))));
    return sums;
  }

  /** The p-value for "this term's template is zero everywhere"; empty if it cannot be tested. */
  public OptionalDouble pValue(int term) {
    double p = tests.ofTerm(term).overall();
    return Double.isNaN(p) ? OptionalDouble.empty() : OptionalDouble.of(p);
  }

  /**
   * The standard errors of one type's template less another's, as {@code [lag][C]} over the lags
   * that their windows share; empty with no noise model.
   */
  public Optional<double[][]> differenceErrors(int term, int other) {
    Design design = fit.design();
    Term a = design.terms().get(term);
    Term b = design.terms().get(other);
    int first = Math.max(a.window().first(), b.window().first());
    int last = Math.min(a.window().last(), b.window().last());
    if (first > last || !a.isResponse() || !b.isResponse()) {
      throw new InputException(
          "There is no difference between \""
              + a.name()
              + "\" and \""
              + b.name()
              + "\". Choose two event types whose windows share some lags.");
    }
    return errors(
        IntStream.rangeClosed(first, last)
            .map(lag -> design.offset(term) + lag - a.window().first())
            .toArray(),
        IntStream.rangeClosed(first, last)
            .map(lag -> design.offset(other) + lag - b.window().first())
            .toArray());
  }

  /** {@link Spread#covariances} of the fit, which must have a noise model. */
  @Internal
  public double[][] covariances(int[] rows, double[] weights) {
    return fit.spread().covariances(noise, variances, rows, weights);
  }

  /** Each channel's noise variance: an estimated one is shared out as the residual's is. */
  static double[] channelVariances(NormalEquations equations, NoiseModel noise) {
    Optional<Residuals> residuals = residuals(equations, noise);
    double[] variances = residuals.map(Residuals::variances).orElseGet(equations::rss);
    double mean = Vectors.sum(variances) / variances.length;
    boolean equal = noise.isGiven() || mean == 0;
    Arrays.setAll(variances, c -> noise.variance() * (equal ? 1 : variances[c] / mean));
    return variances;
  }

  private static Optional<Residuals> residuals(NormalEquations equations, NoiseModel noise) {
    Optional<Residuals> known = noise == null ? Optional.empty() : noise.source(equations);
    return known.isPresent() ? known : Residuals.of(equations);
  }

  private Optional<double[][]> errors(int[] plus, int[] minus) {
    if (noise == null) {
      return Optional.empty();
    }
    double[][] errors = fit.spread().variances(noise, variances, plus, minus);
    Parallel.forEach(
        errors.length,
        i -> {
          double[] row = errors[i];
          for (int c = 0; c < row.length; c++) {
            row[c] = Math.sqrt(row[c]);
          }
        });
    return Optional.of(errors);
  }
}

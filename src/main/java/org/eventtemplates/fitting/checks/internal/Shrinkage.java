package org.eventtemplates.fitting.checks.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;
import org.eventtemplates.design.Design;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.MethodSettings;

/**
 * Warns of a template that falls well short of least squares, which has no bias, and lies outside
 * the 95 % band that least squares has for all its values at once.
 */
final class Shrinkage {
  /** The share of a channel's peak whose loss matters. */
  private static final double MATTERS = 0.25;

  private static final double LEVEL = 0.05;

  private final Examined fit;
  private final ErrorBars bars;
  private final double[][] ols;
  private final double[][] fitted;

  /** The band's half-width in standard errors, by Bonferroni's bound. */
  private final double width;

  private Shrinkage(Examined fit, ErrorBars bars) {
    this.fit = fit;
    this.bars = bars;
    ols = fit.equations.ols();
    fitted = fit.fit.coefficients();
    width = Math.sqrt(2) * Erf.erfcInv(LEVEL / ols.length / fit.equations.channels());
  }

  static void check(Examined fit, ErrorBars bars, Monitor monitor) {
    Shrinkage check = new Shrinkage(fit, bars);
    List<String> names = new ArrayList<>();
    List<String> places = new ArrayList<>();
    for (int term : fit.responses()) {
      check
          .worst(term)
          .ifPresent(
              place -> {
                names.add(fit.design.terms().get(term).name());
                places.add(place);
              });
    }
    if (!names.isEmpty()) {
      monitor.warn(
          "The template of "
              + Words.quoted(names)
              + " is smaller than the errors of least squares allow: "
              + places.get(0)
              + ". To measure its size, use "
              + MethodSettings.METHOD.set(Method.OLS.key())
              + ", which shrinks nothing.");
    }
  }

  /** Where a template loses most for its noise, if that is outside the band. */
  private Optional<String> worst(int term) {
    Design design = fit.design;
    int first = design.offset(term);
    int end = first + design.lengths()[term];
    double[] peaks = new double[fit.equations.channels()];
    for (int i = first; i < end; i++) {
      for (int c = 0; c < peaks.length; c++) {
        peaks[c] = Math.max(peaks[c], Math.abs(ols[i][c]));
      }
    }
    // No error is below that of a mean of separate events, so smaller losses need no closer look.
    double largest = width * width / design.count(term).used();
    int row = -1;
    int channel = 0;
    for (int i = first; i < end; i++) {
      for (int c = 0; c < peaks.length; c++) {
        double loss = loss(i, c);
        if (loss > MATTERS * peaks[c]
            && loss * loss > largest * bars.variance(c)
            && bars.variance(c) > 0) {
          largest = loss * loss / bars.variance(c);
          row = i;
          channel = c;
        }
      }
    }
    if (row < 0) {
      return Optional.empty();
    }
    double[] weights = new double[ols.length];
    weights[row] = 1;
    double error = bars.error(weights, channel);
    if (!(loss(row, channel) > width * error)) {
      return Optional.empty();
    }
    return Optional.of(
        fit.place(term, row - first, channel)
            + " is "
            + Words.number(fitted[row][channel], 3)
            + ", where least squares gives "
            + Words.number(ols[row][channel], 3)
            + " with a standard error of "
            + Words.number(error, 2));
  }

  private double loss(int row, int channel) {
    return Math.abs(ols[row][channel]) - Math.signum(ols[row][channel]) * fitted[row][channel];
  }
}

package org.eventtemplates.fitting.checks.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.MethodSettings;

/**
 * Warns of a template that falls well short of least squares, which has no bias. Anywhere, it must
 * lie outside the 95 % band that least squares has for all its values at once. At its own peak,
 * which is one place and not many, the 99 % interval is enough.
 */
final class Shrinkage {
  /** The share of a channel's peak whose loss matters. */
  private static final double MATTERS = 0.25;

  private static final double LEVEL = 0.05;

  /** The half-width of a 99 % interval, in standard errors. */
  private static final double AT_PEAK = 2.58;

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
    double normal = Math.sqrt(2) * Erf.erfcInv(LEVEL / ols.length / fit.equations.channels());
    // Wallace's approximation to Student's t, since the errors are themselves estimates.
    double free = Math.max(1, fit.design.usedSamples() - ols.length - fit.equations.driftRank());
    width = Math.sqrt(free * Math.expm1(normal * normal / (free - 0.5)));
  }

  static void check(Examined fit, ErrorBars bars, Monitor monitor) {
    if (fit.equations.rank() < fit.design.unknowns()) {
      // Least squares is then one of many solutions, and no measure of the others.
      return;
    }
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

  /** Where a template falls short, if it does. */
  private Optional<String> worst(int term) {
    int first = fit.design.offset(term);
    int end = first + fit.design.lengths()[term];
    double[] peaks = new double[fit.equations.channels()];
    for (int i = first; i < end; i++) {
      for (int c = 0; c < peaks.length; c++) {
        peaks[c] = Math.max(peaks[c], Math.abs(ols[i][c]));
      }
    }
    int[] peak = largest(first, end, (i, c) -> Math.abs(fitted[i][c]));
    int[] gap = largest(first, end, (i, c) -> loss(i, c) > MATTERS * peaks[c] ? loss(i, c) : 0);
    Optional<String> found = shortfall(term, peak, AT_PEAK, Math.abs(ols[peak[0]][peak[1]]));
    return found.isPresent() ? found : shortfall(term, gap, width, peaks[gap[1]]);
  }

  /** The row and channel at which a size is largest for the channel's noise. */
  private int[] largest(int first, int end, Size size) {
    int[] best = {first, 0};
    double most = 0;
    for (int i = first; i < end; i++) {
      for (int c = 0; c < ols[i].length; c++) {
        double value = size.at(i, c);
        if (bars.variance(c) > 0 && value * value > most * bars.variance(c)) {
          most = value * value / bars.variance(c);
          best = new int[] {i, c};
        }
      }
    }
    return best;
  }

  /** Describes a loss of so many standard errors, where least squares shows a clear response. */
  private Optional<String> shortfall(int term, int[] place, double errors, double peak) {
    int row = place[0];
    int channel = place[1];
    double loss = loss(row, channel);
    double allowed = Math.min(loss / errors, Math.abs(ols[row][channel]) / width);
    // No error is below that of a mean of separate events, so smaller losses need no closer look.
    double least = Math.sqrt(bars.variance(channel) / fit.design.count(term).used());
    if (!(loss > MATTERS * peak && allowed > least)) {
      return Optional.empty();
    }
    double[] weights = new double[ols.length];
    weights[row] = 1;
    double error = bars.error(weights, channel);
    if (!(allowed > error)) {
      return Optional.empty();
    }
    return Optional.of(
        fit.place(term, row - fit.design.offset(term), channel)
            + " falls "
            + Math.round(100 * loss / Math.abs(ols[row][channel]))
            + " % short of least squares, whose standard error there is "
            + Words.number(100 * error / Math.abs(ols[row][channel]), 2)
            + " %");
  }

  private double loss(int row, int channel) {
    return Math.abs(ols[row][channel]) - Math.signum(ols[row][channel]) * fitted[row][channel];
  }

  /** A size at a row and a channel. */
  private interface Size {
    double at(int row, int channel);
  }
}

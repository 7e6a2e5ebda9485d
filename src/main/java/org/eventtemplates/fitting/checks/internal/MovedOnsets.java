package org.eventtemplates.fitting.checks.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.ModelSettings;

/**
 * Warns where moving onsets to the samples flattens a response. Moves of variance v blur a template
 * as adding v / 2 times its second difference would.
 */
final class MovedOnsets {
  /** The share of the peak whose loss matters. */
  private static final double MATTERS = 0.05;

  /** In standard errors. It is strict because the peak is chosen among all lags and channels. */
  private static final double CLEAR = 7;

  private MovedOnsets() {}

  static void check(Examined fit, ErrorBars bars, Monitor monitor) {
    for (int term : fit.responses()) {
      if (fit.design.terms().get(term).oversampling() == 1 && warn(fit, bars, term, monitor)) {
        return;
      }
    }
  }

  private static boolean warn(Examined fit, ErrorBars bars, int term, Monitor monitor) {
    Events events = fit.design.events(term);
    double[] moves =
        IntStream.range(0, events.size())
            .mapToDouble(e -> events.position(e) - events.sample(e))
            .toArray();
    double variance = StatUtils.populationVariance(moves);
    double[][] ols = fit.equations.ols();
    int first = fit.design.offset(term);
    int row = -1;
    int channel = 0;
    double clearest = 0;
    for (int i = first + 1; variance > 0 && i < first + fit.design.lengths()[term] - 1; i++) {
      for (int c = 0; c < ols[i].length; c++) {
        if (bars.variance(c) > 0 && ols[i][c] * ols[i][c] > clearest * bars.variance(c)) {
          clearest = ols[i][c] * ols[i][c] / bars.variance(c);
          row = i;
          channel = c;
        }
      }
    }
    if (row < 0) {
      return false;
    }
    double bend = 2 * ols[row][channel] - ols[row - 1][channel] - ols[row + 1][channel];
    double loss = variance / 2 * bend / ols[row][channel];
    double[] weights = new double[ols.length];
    weights[row] = 2;
    weights[row - 1] = -1;
    weights[row + 1] = -1;
    if (!(loss > MATTERS && Math.abs(bend) > CLEAR * bars.error(weights, channel))) {
      return false;
    }
    monitor.warn(
        "Onsets were moved to the nearest sample, by up to "
            + fit.seconds(Arrays.stream(moves).map(Math::abs).max().orElse(0))
            + ", which flattens a response as brief as "
            + fit.place(term, row - first, channel)
            + " by "
            + Math.round(100 * loss)
            + " % or more. To keep the onsets as they are, give "
            + ModelSettings.OVERSAMPLE.set(2)
            + " or higher.");
    return true;
  }
}

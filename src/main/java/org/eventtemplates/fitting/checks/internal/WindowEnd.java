package org.eventtemplates.fitting.checks.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eventtemplates.internal.Words;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Window;
import org.eventtemplates.settings.internal.ModelSettings;

/**
 * Warns of a response that outlasts its window. In the channel where a template is clearest, its
 * last lags must be far both from zero and from its level before the event.
 */
final class WindowEnd {
  /** The share of the peak that counts as large. */
  private static final double LARGE = 1.0 / 3;

  /** In standard errors. It is strict because the channel is chosen, and errors are estimates. */
  private static final double CLEAR = 4;

  /** A window is judged by the last of so many parts. */
  private static final int PARTS = 20;

  /** A shorter window measures a level, not a waveform. */
  private static final int SHORTEST = 4;

  private WindowEnd() {}

  /** The warning, judged by the shape of these templates. */
  static Optional<String> warning(Examined fit, double[][] templates, ErrorBars bars) {
    List<String> names = new ArrayList<>();
    List<String> places = new ArrayList<>();
    for (int term : fit.responses()) {
      end(fit, templates, bars, term)
          .ifPresent(
              place -> {
                names.add(fit.design.terms().get(term).name());
                places.add(place);
              });
    }
    if (names.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "The response to "
            + Words.quoted(names)
            + " is still large at the end of the window: "
            + places.get(0)
            + ". What follows is taken for drift or for other responses, which distorts the"
            + " templates. Lengthen "
            + ModelSettings.WINDOW
            + " until the response has died away.");
  }

  private static Optional<String> end(
      Examined fit, double[][] templates, ErrorBars bars, int term) {
    Window window = fit.design.terms().get(term).window();
    if (window.last() < SHORTEST - 1 || window.length() < SHORTEST) {
      return Optional.empty();
    }
    int first = fit.design.offset(term);
    int end = first + window.length();
    int channel = clearest(fit, bars, first, end);
    double[] template = column(templates, channel);
    double[] ols = column(fit.equations.ols(), channel);
    double peak = Arrays.stream(template, first, end).map(Math::abs).max().orElse(0);
    int lags = Math.max(1, window.length() / PARTS);
    double[] level = new double[template.length];
    Arrays.fill(level, end - lags, end, 1.0 / lags);
    double[] rise = level.clone();
    Arrays.fill(rise, first, first + Math.max(0, -window.first()), 1.0 / window.first());
    // No error is below that of a mean of separate events in white noise.
    double least = Math.sqrt(bars.variance(channel) / lags / fit.design.count(term).used());
    List<double[]> sums = window.first() < 0 ? Arrays.asList(rise, level) : Arrays.asList(level);
    boolean large =
        sums.stream()
                .allMatch(
                    weights ->
                        Math.abs(Vectors.dot(weights, template)) > LARGE * peak
                            && Math.abs(Vectors.dot(weights, ols)) > CLEAR * least)
            && sums.stream()
                .allMatch(
                    weights ->
                        Math.abs(Vectors.dot(weights, ols)) > CLEAR * bars.error(weights, channel));
    if (!large) {
      return Optional.empty();
    }
    return Optional.of(
        fit.place(term, window.length() - 1, channel)
            + " has "
            + Math.round(100 * Math.abs(Vectors.dot(level, template)) / peak)
            + " % of its peak");
  }

  /** The channel in which some rows of the fit are largest for its noise. */
  private static int clearest(Examined fit, ErrorBars bars, int first, int end) {
    double[] energy = new double[fit.equations.channels()];
    for (int i = first; i < end; i++) {
      double[] row = fit.fit.coefficients()[i];
      Vectors.addProducts(energy, row, row, 0, row.length);
    }
    int best = 0;
    for (int c = 1; c < energy.length; c++) {
      boolean clearer = energy[c] * bars.variance(best) > energy[best] * bars.variance(c);
      best = clearer || energy[best] == 0 ? c : best;
    }
    return best;
  }

  private static double[] column(double[][] rows, int channel) {
    return Arrays.stream(rows).mapToDouble(row -> row[channel]).toArray();
  }
}

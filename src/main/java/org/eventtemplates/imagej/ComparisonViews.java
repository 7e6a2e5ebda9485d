package org.eventtemplates.imagej;

import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.awt.Color;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.eventtemplates.evaluate.Comparison;
import org.eventtemplates.evaluate.Score;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.plot.ComparisonFigure;
import org.eventtemplates.plot.Palette;

/** A comparison of estimators as an ImageJ plot and table. A score that failed is NaN. */
@Internal
public final class ComparisonViews {
  private ComparisonViews() {}

  /** Each method's error against the number of events, with 95 % bars. */
  public static Plot plot(String title, Comparison comparison) {
    Plot plot = new Plot(title, "Events per type", ComparisonFigure.errorLabel(comparison));
    plot.setFrameSize(520, 300);
    double[] counts = comparison.counts().stream().mapToDouble(count -> count).toArray();
    for (String method : comparison.methods()) {
      Color colour = new Color(Palette.method(method, comparison));
      plot.setColor(colour, colour);
      plot.addPoints(
          counts,
          scores(comparison, method, Score::mean),
          scores(comparison, method, score -> score.high() - score.mean()),
          Plot.CONNECTED_CIRCLES);
      plot.setLabel(-1, method);
    }
    Plots.finished(plot);
    // The right of the plot is left free for the legend.
    plot.setLimits(0, 1.4 * counts[counts.length - 1], 0, plot.getLimits()[3]);
    plot.setLegend(null, Plot.TOP_RIGHT);
    return plot;
  }

  private static double[] scores(
      Comparison comparison, String method, ToDoubleFunction<Score> part) {
    return comparison.counts().stream()
        .mapToDouble(
            count -> comparison.score(count, method).map(part::applyAsDouble).orElse(Double.NaN))
        .toArray();
  }

  /** A row for each number of events and method, with its paired test against the best method. */
  public static ResultsTable table(Comparison comparison) {
    ResultsTable table = ResultsTables.empty();
    for (int count : comparison.counts()) {
      String best = comparison.best(count).orElse(Comparison.ZERO);
      for (String method : comparison.methods()) {
        Optional<Score> score = comparison.score(count, method);
        table.incrementCounter();
        table.addValue("events", count);
        table.addValue("method", method);
        table.addValue("error", score.map(Score::mean).orElse(Double.NaN));
        table.addValue("low", score.map(Score::low).orElse(Double.NaN));
        table.addValue("high", score.map(Score::high).orElse(Double.NaN));
        table.addValue("p against best", comparison.pValue(count, method, best).orElse(Double.NaN));
        String note = score.isPresent() && method.equals(best) ? "best" : "";
        table.addValue("note", ResultsTables.text(comparison.failure(count, method).orElse(note)));
      }
    }
    return table;
  }
}

package org.eventtemplates.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.evaluate.Comparison;
import org.eventtemplates.evaluate.Measure;
import org.eventtemplates.plot.internal.chart.Axis;
import org.eventtemplates.plot.internal.chart.LinePanel;
import org.eventtemplates.plot.internal.chart.Panel;
import org.eventtemplates.plot.internal.chart.PanelGrid;
import org.eventtemplates.plot.internal.chart.Range;

/**
 * Draws each method's error against the number of events, with 95 % intervals: as it is, and
 * relative to the average's (or, without it, the first estimator's) on the same draws.
 */
public final class ComparisonFigure {
  private ComparisonFigure() {}

  /** The figure of a comparison. */
  public static Figure of(Comparison comparison) {
    List<Integer> counts = comparison.counts();
    List<String> methods = comparison.methods();
    double[] x = counts.stream().mapToDouble(count -> count).toArray();
    String baseline = methods.contains("average") ? "average" : methods.get(1);
    ScoreCurves errors =
        new ScoreCurves(
            x,
            methods,
            name -> Palette.method(name, comparison),
            (step, method) -> comparison.score(counts.get(step), method));
    ScoreCurves ratios =
        new ScoreCurves(
            x,
            methods,
            name -> Palette.method(name, comparison),
            (step, method) -> comparison.ratio(counts.get(step), method, baseline));
    Axis across = Axis.at("Events per type", x, true);
    Axis error = axis(errorLabel(comparison), comparison.unit(), errors.all());
    Axis ratio = axis("Ratio of mean errors", "", ratios.estimators().add(1, ratios.all().low()));
    List<Panel> panels =
        Arrays.asList(
            new LinePanel("Error; lower is better", across, error, errors.series()).gridded(),
            new LinePanel("Relative to " + baseline, across, ratio, ratios.series()).gridded());
    return new Figure(new PanelGrid(panels, 2, 320, 400), errors.series(), caption(comparison));
  }

  /** What a comparison's errors are, in a few words and without the unit. */
  public static String errorLabel(Comparison comparison) {
    return comparison.measure() == Measure.REFERENCE
        ? "Distance to the reference"
        : (comparison.measure() == Measure.PLANTED ? "Planted" : "Held-out")
            + " squared error, zero = 1";
  }

  private static Axis axis(String quantity, String unit, Range range) {
    return range.low() > 0
        ? Axis.logarithmic(quantity, unit, range, 0.04)
        : Axis.linear(quantity, unit, range, 0.04, 7);
  }

  private static String caption(Comparison comparison) {
    List<String> gaps = new ArrayList<>();
    for (int count : comparison.counts()) {
      if (comparison.methods().stream().anyMatch(m -> comparison.failure(count, m).isPresent())) {
        gaps.add(Integer.toString(count));
      }
    }
    return "Means of "
        + comparison.draws()
        + " draws, with 95 % intervals. \"zero\" is a template of all zeros."
        + (gaps.isEmpty()
            ? ""
            : " Missing points could not be measured (at " + String.join(", ", gaps) + " events).");
  }
}

package org.eventtemplates.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import org.eventtemplates.evaluate.Comparison;
import org.eventtemplates.evaluate.Score;
import org.eventtemplates.plot.internal.chart.Range;
import org.eventtemplates.plot.internal.chart.Series;

/** A curve for each method, with its intervals as a band. */
final class ScoreCurves {
  private final List<Series> series = new ArrayList<>();
  private final Range all = new Range();
  private final Range estimators = new Range();

  /** Curves through the score of each step of {@code x} and each method. */
  ScoreCurves(
      double[] x,
      List<String> methods,
      ToIntFunction<String> colours,
      BiFunction<Integer, String, Optional<Score>> scores) {
    for (String method : methods) {
      double[] mean = new double[x.length];
      double[] low = new double[x.length];
      double[] high = new double[x.length];
      for (int step = 0; step < x.length; step++) {
        Optional<Score> score = scores.apply(step, method);
        mean[step] = score.map(Score::mean).orElse(Double.NaN);
        low[step] = score.map(Score::low).orElse(Double.NaN);
        high[step] = score.map(Score::high).orElse(Double.NaN);
      }
      Series curve = new Series(method, colours.applyAsInt(method), x, mean).band(low, high);
      boolean zero = method.equals(Comparison.ZERO);
      series.add(zero ? curve.dashed() : curve.marked(Palette.slot(method, methods)));
      for (int step = 0; step < x.length; step++) {
        // An interval that reaches down to 0 would stretch a logarithmic axis without end.
        double least = low[step] >= 0 ? Math.max(low[step], mean[step] / 2) : low[step];
        all.add(least, high[step]);
        if (!zero) {
          estimators.add(least, high[step]);
        }
      }
    }
  }

  List<Series> series() {
    return series;
  }

  /** The range of every curve. */
  Range all() {
    return all;
  }

  /** The range without the zero template, which can be far worse than the rest. */
  Range estimators() {
    return estimators;
  }
}

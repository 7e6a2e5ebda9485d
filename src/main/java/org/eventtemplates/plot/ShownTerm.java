package org.eventtemplates.plot;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.plot.internal.DisplayOrder;
import org.eventtemplates.plot.internal.chart.Series;

/** One template over all channels, that of a type or a difference, with what is known about it. */
final class ShownTerm {
  /** The false discovery rate below which a channel counts as responding. */
  private static final double LEVEL = 0.05;

  private final Templates templates;
  private final Optional<Templates> errors;
  private final int index;
  private final int colour;
  private final Result result;
  private double[] strengths;

  private ShownTerm(Result result, Templates templates, Optional<Templates> errors, int index) {
    this.result = result;
    this.templates = templates;
    this.errors = errors;
    this.index = index;
    this.colour = Palette.term(name(), result.templates());
  }

  /** Those of a result by name, in natural order, and the difference last. */
  static Map<String, ShownTerm> of(Result result) {
    Map<String, ShownTerm> sorted = new TreeMap<>(DisplayOrder.NATURAL);
    Templates types = result.templates();
    for (int m = 0; m < types.terms().size(); m++) {
      sorted.put(
          types.terms().get(m).name(), new ShownTerm(result, types, result.standardErrors(), m));
    }
    Map<String, ShownTerm> all = new LinkedHashMap<>(sorted);
    result
        .difference()
        .map(values -> new ShownTerm(result, values, result.differenceErrors(), 0))
        .ifPresent(difference -> all.putIfAbsent(difference.name(), difference));
    return all;
  }

  Term term() {
    return templates.terms().get(index);
  }

  String name() {
    return term().name();
  }

  boolean isDifference() {
    return templates != result.templates();
  }

  /** What the values are; terms of one quantity can share an axis. */
  String quantity() {
    return term().quantity();
  }

  int colour() {
    return colour;
  }

  boolean hasErrors() {
    return errors.isPresent();
  }

  double[] times() {
    return templates.times(index);
  }

  double value(int lag, int channel) {
    return templates.value(index, lag, channel);
  }

  double[] waveform(int channel) {
    return templates.waveform(index, channel);
  }

  /** A channel's curve, with a band of so many standard errors if that is above 0. */
  Series curve(String name, int rgb, int channel, double bandFactor) {
    double[] values = waveform(channel);
    Series series = new Series(name, rgb, times(), values);
    if (!hasErrors() || !(bandFactor > 0)) {
      return series;
    }
    double[] low = errors.get().waveform(index, channel);
    double[] high = new double[low.length];
    for (int i = 0; i < low.length; i++) {
      high[i] = values[i] + bandFactor * low[i];
      low[i] = values[i] - bandFactor * low[i];
    }
    return series.band(low, high);
  }

  /** The root mean square over the window, for each channel. Do not change it. */
  double[] strengths() {
    if (strengths == null) {
      double[] sums = new double[templates.channels().size()];
      int length = term().window().length();
      for (int lag = 0; lag < length; lag++) {
        addSquares(lag, sums);
      }
      Arrays.setAll(sums, channel -> Math.sqrt(sums[channel] / length));
      strengths = sums;
    }
    return strengths;
  }

  /**
   * How far each channel's curve moves about its mean, in standard errors; its strength with none.
   */
  double[] clarities() {
    if (!hasErrors() || term().window().length() == 1) {
      return strengths();
    }
    double[] noise = new ShownTerm(result, errors.get(), Optional.empty(), index).strengths();
    double[] out = new double[noise.length];
    for (int channel = 0; channel < out.length; channel++) {
      double mean = Arrays.stream(waveform(channel)).average().orElse(0);
      double swing = strengths()[channel] * strengths()[channel] - mean * mean;
      out[channel] = swing > 0 ? Math.sqrt(swing) / noise[channel] : 0;
    }
    return out;
  }

  private void addSquares(int lag, double[] sums) {
    for (int channel = 0; channel < sums.length; channel++) {
      double value = value(lag, channel);
      sums[channel] += Double.isFinite(value) ? value * value : 0;
    }
  }

  /** The channels that respond; none if the result has no tests. */
  BitSet responding() {
    BitSet responding = new BitSet();
    Optional<ResultTable> table = result.table(ResultTable.Kind.RESPONSES);
    OptionalInt row = table.map(tests -> tests.find(name())).orElse(OptionalInt.empty());
    double[] q = row.isPresent() ? table.get().values(row.getAsInt(), "q") : new double[0];
    for (int channel = 0; channel < q.length; channel++) {
      responding.set(channel, q[channel] < LEVEL);
    }
    return responding;
  }
}

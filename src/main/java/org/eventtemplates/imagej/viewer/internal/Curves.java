package org.eventtemplates.imagej.viewer.internal;

import java.awt.Color;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eventtemplates.answers.internal.Responses;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.plot.Palette;
import org.eventtemplates.plot.TemplateFigure;
import org.eventtemplates.plot.internal.DisplayOrder;

/** One template of a result over all channels: that of a type, or the difference between two. */
public final class Curves {

  final Templates templates;
  final int term;
  private final Result result;
  private final Templates errors;

  /** By channel; null if there are no tests. */
  private final double[] q;

  private Curves(Result result, Templates templates, Templates errors, int term) {
    this.result = result;
    this.templates = templates;
    this.errors = errors;
    this.term = term;
    q =
        result
            .table(ResultTable.Kind.RESPONSES)
            .filter(tests -> tests.find(name()).isPresent())
            .map(tests -> tests.values(tests.find(name()).getAsInt(), "q"))
            .orElse(null);
  }

  /** Those of a result by name, in natural order, and the difference last. */
  public static Map<String, Curves> of(Result result) {
    Map<String, Curves> all = new LinkedHashMap<>();
    Templates types = result.templates();
    for (String name : DisplayOrder.sorted(names(types))) {
      all.put(
          name,
          new Curves(result, types, result.standardErrors().orElse(null), types.indexOf(name)));
    }
    result
        .difference()
        .map(values -> new Curves(result, values, result.differenceErrors().orElse(null), 0))
        .ifPresent(difference -> all.put(difference.name(), difference));
    return all;
  }

  private static List<String> names(Templates templates) {
    return templates.terms().stream().map(Term::name).collect(Collectors.toList());
  }

  /** The name of the template. */
  public String name() {
    return templates.terms().get(term).name();
  }

  Color colour() {
    return new Color(Palette.term(name(), result.templates()));
  }

  int channels() {
    return templates.channels().size();
  }

  double[] times() {
    return templates.times(term);
  }

  /** Whether the result says which channels respond. */
  public boolean isTested() {
    return q != null;
  }

  /** The false discovery rate of a channel's response; NaN if it was not tested. */
  double q(int channel) {
    return q == null ? Double.NaN : q[channel];
  }

  boolean responds(int channel) {
    return q(channel) < Responses.LEVEL;
  }

  /** The number of channels that respond. */
  long responding() {
    return IntStream.range(0, channels()).filter(this::responds).count();
  }

  /** The value farthest from zero. */
  double peak(int channel) {
    double peak = 0;
    for (int i = 0, n = templates.terms().get(term).window().length(); i < n; i++) {
      double value = templates.value(term, i, channel);
      peak = Math.abs(value) > Math.abs(peak) ? value : peak;
    }
    return peak;
  }

  /** A channel's template with the edges of its band, in no order. */
  DoubleStream extent(int channel) {
    double[] values = templates.waveform(term, channel);
    double[] spread = errors == null ? new double[values.length] : errors.waveform(term, channel);
    double factor = TemplateFigure.bandFactor(result);
    return IntStream.range(0, values.length)
        .boxed()
        .flatMapToDouble(
            i ->
                DoubleStream.of(
                    values[i], values[i] - factor * spread[i], values[i] + factor * spread[i]))
        .filter(Double::isFinite);
  }
}

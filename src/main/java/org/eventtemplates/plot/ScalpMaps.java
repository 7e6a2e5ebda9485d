package org.eventtemplates.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.internal.Montage;
import org.eventtemplates.plot.internal.chart.Ink;
import org.eventtemplates.plot.internal.chart.Panel;
import org.eventtemplates.plot.internal.chart.PanelGrid;
import org.eventtemplates.plot.internal.chart.ScalpPanel;
import org.eventtemplates.plot.internal.chart.TimeMark;
import org.eventtemplates.settings.internal.Bounds;
import org.eventtemplates.settings.internal.FigureSettings;

/**
 * The scalp maps of one montage. They show the user's times, or else the shaded span, or else the
 * significant clusters, or else the peaks of the global field power.
 */
final class ScalpMaps {
  private static final int PEAKS = 3;
  private static final int MOST_CLUSTERS = 6;

  private final Selection selection;
  private final Montage montage;
  private final ScalpField field;
  private final Scales scales;
  private final String unit;
  private final Map<ShownTerm, List<Head>> heads = new HashMap<>();

  private ScalpMaps(Selection selection, Montage montage) {
    this.selection = selection;
    this.montage = montage;
    this.field = new ScalpField(montage);
    this.scales = selection.scales.separate();
    this.unit = selection.unit(montage.channel(0));
    for (ShownTerm term : selection.terms) {
      heads.put(term, choose(term));
      heads.get(term).forEach(head -> scales.of(term.quantity(), unit).add(head.values));
    }
  }

  /** The maps of each unit that has a montage. */
  static Map<String, ScalpMaps> byUnit(Selection selection) {
    Map<String, ScalpMaps> maps = new LinkedHashMap<>();
    for (Montage montage : Montage.of(selection.axes)) {
      maps.put(selection.unit(montage.channel(0)), new ScalpMaps(selection, montage));
    }
    return maps;
  }

  /** A row of maps for each term, whichever channels are chosen. */
  static PanelGrid block(Selection selection) {
    List<Panel> panels = new ArrayList<>();
    int most = 1;
    for (ScalpMaps maps : byUnit(selection).values()) {
      for (ShownTerm term : selection.terms) {
        panels.add(maps.panel(term, term.name()));
      }
      most = Math.max(most, maps.places());
    }
    if (panels.isEmpty()) {
      throw new InputException(
          "Scalp maps need at least "
              + Montage.FEWEST
              + " channels spread over the head, with positions in the recording or with 10-05"
              + " names such as Fz and PO7. This result has none. Draw it without "
              + (selection.options.has(FigureSettings.SCALP_TIMES)
                  ? FigureSettings.SCALP_TIMES
                  : selection.options.mention(FigureSettings.PANELS))
              + ".");
    }
    int across = Math.min(most, 8);
    int columns = Math.min(panels.size(), Math.max(1, 6 / (across + 1)));
    return new PanelGrid(
        panels, columns, 40 + 115 * ((most + across - 1) / across), 80 + 115 * across);
  }

  private List<Head> choose(ShownTerm term) {
    double[] times = term.times();
    List<Head> chosen = new ArrayList<>();
    if (selection.options.has(FigureSettings.SCALP_TIMES)) {
      double half = 0.5 / selection.axes.rate();
      for (double time : selection.options.require(FigureSettings.SCALP_TIMES)) {
        if (time < selection.times().low() - half || time > selection.times().high() + half) {
          throw selection.outside(FigureSettings.SCALP_TIMES);
        }
        chosen.add(new Head(term, time, time, new BitSet()));
      }
    } else if (selection.options.has(FigureSettings.SHADE)) {
      Bounds span = selection.options.require(FigureSettings.SHADE);
      chosen.add(new Head(term, span.start(), span.end(), new BitSet()));
    } else {
      selection.clusters.of(Collections.singletonList(term)).stream()
          .limit(MOST_CLUSTERS)
          .sorted(Comparator.comparingDouble(cluster -> cluster.from))
          .forEach(c -> chosen.add(new Head(term, c.from, c.to, c.channels)));
      for (int lag : chosen.isEmpty() ? peaks(term) : new int[0]) {
        chosen.add(new Head(term, times[lag], times[lag], new BitSet()));
      }
    }
    return chosen;
  }

  /**
   * The highest local maxima of the spread over the sensors that lie apart, in order of time; else
   * the higher end.
   */
  private int[] peaks(ShownTerm term) {
    int[] lags = scales.shown(term.times());
    double[] power = new double[lags.length];
    for (int i = 0; i < lags.length; i++) {
      double[] values = values(term, new int[] {lags[i]});
      double mean = Arrays.stream(values).average().orElse(0);
      power[i] = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    }
    int apart = Math.max(1, lags.length / 32);
    int edge = lags.length > 2 ? 1 : 0;
    int[] peaks =
        IntStream.range(edge, lags.length - edge)
            .filter(
                i ->
                    IntStream.range(Math.max(0, i - apart), Math.min(lags.length, i + apart + 1))
                        .noneMatch(j -> power[j] > power[i] || j < i && power[j] == power[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -power[i]))
            .limit(PEAKS)
            .mapToInt(i -> lags[i])
            .sorted()
            .toArray();
    return peaks.length > 0 || lags.length == 0
        ? peaks
        : new int[] {lags[power[0] > power[lags.length - 1] ? 0 : lags.length - 1]};
  }

  /** Each sensor's mean over some lags; NaN if there are none. */
  private double[] values(ShownTerm term, int[] lags) {
    double[] values = new double[montage.size()];
    for (int sensor = 0; sensor < values.length; sensor++) {
      for (int lag : lags) {
        values[sensor] += term.value(lag, montage.channel(sensor));
      }
      values[sensor] /= lags.length;
    }
    return values;
  }

  private int places() {
    return heads.values().stream().mapToInt(List::size).reduce(1, Math::max);
  }

  Panel panel(ShownTerm term, String title) {
    ScalpPanel panel =
        new ScalpPanel(title, montage.points(), scales.signed(term.quantity(), unit), places());
    for (Head head : heads.get(term)) {
      panel.add(scales.label(head.from, head.to), field.through(head.values), head.marked);
    }
    return panel.titledIn(term.colour());
  }

  /** A line at each moment that has a map. */
  List<TimeMark> marks(ShownTerm term) {
    return heads.get(term).stream()
        .filter(head -> head.from == head.to)
        .map(head -> new TimeMark(head.from, head.to, Ink.MUTED, ""))
        .collect(Collectors.toList());
  }

  static String caption(Selection selection) {
    boolean free =
        !selection.options.has(FigureSettings.SCALP_TIMES)
            && !selection.options.has(FigureSettings.SHADE);
    boolean clustered =
        selection.terms.stream()
            .anyMatch(term -> !selection.clusters.of(Collections.singletonList(term)).isEmpty());
    return "Scalp maps: seen from above, nose up"
        + (!free
            ? ". "
            : clustered
                ? "; white dots are the channels of a cluster. "
                : ", at the peaks of global field power. ");
  }

  /** One map: the mean over a span, or the nearest lag if the span holds none. */
  private final class Head {
    private final double from;
    private final double to;
    private final double[] values;
    private final BitSet marked = new BitSet();

    Head(ShownTerm term, double from, double to, BitSet channels) {
      this.from = from;
      this.to = to;
      int[] lags = scales.within(term.times(), from, to);
      double half = 0.5 / selection.axes.rate();
      values =
          values(
              term, lags.length > 0 ? lags : scales.within(term.times(), from - half, to + half));
      for (int sensor = 0; sensor < montage.size(); sensor++) {
        marked.set(sensor, channels.get(montage.channel(sensor)));
      }
    }
  }
}

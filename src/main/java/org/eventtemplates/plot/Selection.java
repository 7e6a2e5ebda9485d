package org.eventtemplates.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Templates;
import org.eventtemplates.plot.internal.chart.Ink;
import org.eventtemplates.plot.internal.chart.Range;
import org.eventtemplates.plot.internal.chart.Series;
import org.eventtemplates.plot.internal.chart.TimeMark;
import org.eventtemplates.settings.internal.Bounds;
import org.eventtemplates.settings.internal.FigureSettings;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.Values;

/** The templates and channels of a result that a figure shows, and the marks that go with them. */
final class Selection {
  final Templates axes;
  final Values options;
  final List<ShownTerm> terms = new ArrayList<>();
  final int[] channels;
  final Scales scales;
  final ShownClusters clusters;
  private final Result result;
  private final double bandFactor;

  /** Stops with an {@link InputException} if the options name what the result lacks. */
  Selection(Result result, Values options) {
    this.result = result;
    this.options = options;
    this.axes = result.templates();
    this.clusters = new ShownClusters(result);
    Map<String, ShownTerm> all = ShownTerm.of(result);
    if (options.has(FigureSettings.TYPES)) {
      List<String> names = new ArrayList<>(all.keySet());
      for (int i : find(FigureSettings.TYPES, names.size(), names::get, names::get, "template")) {
        terms.add(all.get(names.get(i)));
      }
    } else {
      all.values().stream().filter(t -> !t.isDifference() || clusters.tests(t)).forEach(terms::add);
    }
    int count = axes.channels().size();
    channels =
        options.has(FigureSettings.CHANNELS)
            ? find(FigureSettings.CHANNELS, count, this::name, this::label, "channel")
            : IntStream.range(0, count).toArray();
    scales = new Scales(options, axes.rate(), 0.15 * Math.min(2, clusters.of(terms).size()));
    bandFactor = options.has(FigureSettings.NO_BANDS) ? 0 : TemplateFigure.bandFactor(result);
    checkSpan(FigureSettings.TIME_RANGE);
    checkSpan(FigureSettings.SHADE);
  }

  /** Matches a name exactly, or else a label in any letter case if that leaves no doubt. */
  private int[] find(
      Setting<List<String>> setting,
      int count,
      IntFunction<String> names,
      IntFunction<String> labels,
      String noun) {
    List<String> known = IntStream.range(0, count).mapToObj(names).collect(Collectors.toList());
    IntStream.Builder found = IntStream.builder();
    for (String name : options.require(setting)) {
      int exact = known.indexOf(name);
      int[] alike =
          exact >= 0
              ? new int[] {exact}
              : IntStream.range(0, count)
                  .filter(i -> labels.apply(i).equalsIgnoreCase(name))
                  .toArray();
      if (alike.length != 1) {
        throw new InputException(
            "The result has no "
                + noun
                + " \""
                + name
                + "\". Choose "
                + setting
                + " from "
                + Words.quoted(
                    IntStream.range(0, count).mapToObj(labels).collect(Collectors.toList()))
                + ".");
      }
      found.add(alike[0]);
    }
    return found.build().distinct().toArray();
  }

  private void checkSpan(Setting<Bounds> setting) {
    Range lags = times();
    options
        .get(setting)
        .filter(span -> span.start() > lags.high() || span.end() < lags.low())
        .ifPresent(
            span -> {
              throw outside(setting);
            });
  }

  /** The refusal of times that no template has. */
  InputException outside(Setting<?> setting) {
    return new InputException(
        options.mention(setting)
            + " lies outside the templates, which run from "
            + Words.number(times().low(), 4)
            + " to "
            + Words.number(times().high(), 4)
            + " s. Give it in seconds, whatever the unit of the labels.");
  }

  /** The times of all the shown templates. */
  Range times() {
    Range times = new Range();
    terms.forEach(term -> times.add(term.times()));
    return times;
  }

  private String name(int channel) {
    return axes.channels().get(channel).name();
  }

  /** A channel's name, or a pixel's place as ImageJ counts: x and y from 0, c and z from 1. */
  String label(int channel) {
    if (!axes.grid().isPresent()) {
      return name(channel);
    }
    Grid grid = axes.grid().get();
    int row = grid.pixel(channel) / grid.width();
    int plane = row / grid.height();
    return "x"
        + grid.pixel(channel) % grid.width()
        + " y"
        + row % grid.height()
        + (grid.colours() > 1 ? " c" + (plane % grid.colours() + 1) : "")
        + (grid.slices() > 1 ? " z" + (plane / grid.colours() + 1) : "");
  }

  String unit(int channel) {
    return axes.channels().get(channel).unit();
  }

  Ranking ranking() {
    return new Ranking(axes, terms);
  }

  /** One waveform with its band. */
  Series curve(String name, int colour, ShownTerm term, int channel) {
    return term.curve(name, colour, channel, bandFactor);
  }

  /** What a panel of these terms and channels points out: the user's span, and clusters. */
  List<TimeMark> marks(List<ShownTerm> shown, int... among) {
    List<TimeMark> marks = new ArrayList<>();
    options
        .get(FigureSettings.SHADE)
        .ifPresent(span -> marks.add(new TimeMark(span.start(), span.end(), Ink.MUTED, "")));
    for (ShownClusters.Cluster cluster : clusters.of(shown)) {
      if (Arrays.stream(among).anyMatch(cluster.channels::get)) {
        marks.add(cluster.mark(0.5 / axes.rate()));
      }
    }
    return marks;
  }

  /** The sentences that explain any slopes, bands and clusters. */
  String caption() {
    StringBuilder caption = new StringBuilder();
    terms.stream()
        .map(term -> term.term().kind().note())
        .filter(note -> !note.isEmpty())
        .distinct()
        .forEach(note -> caption.append(note).append(' '));
    int recordings = result.report().recordings().size();
    if (recordings > 1) {
      caption.append("Mean of ").append(recordings).append(" recordings. ");
    }
    if (bandFactor > 0 && terms.stream().anyMatch(ShownTerm::hasErrors)) {
      caption.append("Bands: 95 % intervals").append(recordings > 1 ? " of the mean. " : ". ");
    }
    options
        .get(FigureSettings.SHADE)
        .ifPresent(
            span -> caption.append("Shaded: " + scales.label(span.start(), span.end()) + ". "));
    return caption + clusters.caption(terms);
  }

  static String flatRemark(Range values) {
    return values.magnitude() == 0 ? "zero throughout" : "";
  }
}

package org.eventtemplates.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eventtemplates.plot.internal.chart.Axis;
import org.eventtemplates.plot.internal.chart.FigurePage;
import org.eventtemplates.plot.internal.chart.Ink;
import org.eventtemplates.plot.internal.chart.LinePanel;
import org.eventtemplates.plot.internal.chart.MapPanel;
import org.eventtemplates.plot.internal.chart.Panel;
import org.eventtemplates.plot.internal.chart.PanelGrid;
import org.eventtemplates.plot.internal.chart.Range;
import org.eventtemplates.plot.internal.chart.Series;
import org.eventtemplates.plot.internal.chart.TimeMark;

/**
 * A panel for each term and unit, with the channels laid over each other. Among many channels the
 * strongest are named, and beside them stand scalp maps or a map of every channel against time.
 */
final class TermLayout {
  private static final int NAMED = 3;
  private static final int MOST_FAINT = 256;
  private static final int MOST_MAPS = 6;
  private static final int MOST_PANELS = 60;

  private final Selection selection;
  private final Scales scales;
  private final List<int[]> groups = new ArrayList<>();
  private final long wanted;
  private final boolean crowded;

  TermLayout(Selection selection) {
    this.selection = selection;
    this.scales = selection.scales;
    Map<String, IntStream.Builder> byUnit = new LinkedHashMap<>();
    for (int channel : selection.channels) {
      byUnit.computeIfAbsent(selection.unit(channel), unit -> IntStream.builder()).add(channel);
    }
    byUnit.values().forEach(members -> groups.add(members.build().toArray()));
    this.wanted = (long) selection.terms.size() * groups.size();
    this.crowded = selection.channels.length > Palette.CHANNEL_COLOURS;
  }

  /** Whether each panel of curves has a map beside it. */
  boolean hasMaps() {
    return crowded && wanted <= MOST_MAPS;
  }

  FigurePage page() {
    Ranking ranking = selection.ranking();
    List<int[]> orders = new ArrayList<>();
    groups.forEach(group -> orders.add(crowded ? ranking.best(group, NAMED + MOST_FAINT) : group));
    List<Overlay> overlays = new ArrayList<>();
    for (int i = 0; i < Math.min(wanted, MOST_PANELS); i++) {
      int group = i % groups.size();
      overlays.add(
          new Overlay(
              selection.terms.get(i / groups.size()), groups.get(group), orders.get(group)));
    }
    Map<String, ScalpMaps> scalps =
        hasMaps() ? ScalpMaps.byUnit(selection) : Collections.emptyMap();
    int count = overlays.size();
    int most = crowded ? 3 : 4;
    int columns =
        count <= 3 ? count : count == 4 ? 2 : count <= 9 ? 3 : count <= 30 ? most : most + 1;
    List<Panel> panels = new ArrayList<>();
    for (Overlay overlay : overlays) {
      Optional<ScalpMaps> scalp = Optional.ofNullable(scalps.get(overlay.unit));
      panels.add(overlay.lines(hasMaps() || columns <= 2 ? 8 : 6, scalp));
      if (hasMaps()) {
        panels.add(scalp.map(maps -> maps.panel(overlay.term, "")).orElseGet(overlay::map));
      }
    }
    List<Series> legend = new ArrayList<>();
    for (int i = 0; hasLegend() && i < groups.size(); i++) {
      legend.addAll(overlays.get(i).named);
    }
    int width = columns == 1 ? 560 : columns == 2 ? 380 : crowded ? 330 : columns == 3 ? 280 : 240;
    int height = columns == 1 ? 340 : columns == 2 ? 250 : count <= 9 ? 210 : 170;
    PanelGrid block =
        hasMaps()
            ? new PanelGrid(panels, 1, count == 1 ? 280 : count <= 3 ? 210 : 175, 400, 400)
            : new PanelGrid(panels, columns, height, width);
    String caption = caption() + (scalps.isEmpty() ? "" : ScalpMaps.caption(selection));
    return new FigurePage(Collections.singletonList(block), legend, caption);
  }

  /** With many channels in several units a colour means another channel in each. */
  private boolean hasLegend() {
    return selection.channels.length > 1 && (!crowded || groups.size() == 1);
  }

  private String caption() {
    StringBuilder caption = new StringBuilder();
    int channels = selection.channels.length;
    if (crowded) {
      caption.append("In colour: the strongest responses among ").append(channels);
      caption.append(" channels. In grey: ");
      caption.append(channels > NAMED + MOST_FAINT ? "at most the next " + MOST_FAINT : "the rest");
      caption.append(". ");
    } else if (channels == 1) {
      caption.append("Channel: ").append(selection.label(selection.channels[0])).append(". ");
    }
    caption.append(selection.caption());
    if (wanted > MOST_PANELS) {
      caption.append("Only the first ").append(MOST_PANELS).append(" of ").append(wanted);
      caption.append(" panels are drawn. ");
    }
    return caption.toString();
  }

  /** One term in the channels of one unit. */
  private final class Overlay {
    private final ShownTerm term;
    private final int[] channels;
    private final String unit;
    private final List<Series> named = new ArrayList<>();
    private final List<Series> curves = new ArrayList<>();
    private final Range own = new Range();

    Overlay(ShownTerm term, int[] channels, int[] order) {
      this.term = term;
      this.channels = channels;
      this.unit = selection.unit(channels[0]);
      double[] times = term.times();
      double faintness = order.length > 64 ? 0.3 : 0.5;
      for (int i = 0; i < order.length; i++) {
        String name = selection.label(order[i]);
        if (crowded && i >= NAMED) {
          curves.add(new Series(name, Ink.MUTED, times, term.waveform(order[i])).faint(faintness));
        } else {
          named.add(selection.curve(name, colour(i, order[i]), term, order[i]));
          curves.add(named.get(i));
        }
        curves.get(i).cover(own);
      }
      Collections.reverse(curves);
      scales.of(term.quantity(), unit).add(own.low(), own.high());
    }

    private int colour(int rank, int channel) {
      int[] all = selection.channels;
      if (all.length == 1) {
        return term.colour();
      }
      return Palette.channel(
          crowded ? rank : IntStream.range(0, all.length).filter(i -> all[i] == channel).sum());
    }

    Panel lines(int intervals, Optional<ScalpMaps> scalp) {
      Axis time = scales.time(new Range().add(term.times()), intervals);
      List<TimeMark> marks = selection.marks(Collections.singletonList(term), channels);
      scalp.ifPresent(maps -> marks.addAll(maps.marks(term)));
      return new LinePanel(term.name(), time, scales.values(term.quantity(), unit), curves)
          .keyed(crowded && !hasLegend() ? named : Collections.emptyList())
          .marked(marks)
          .remarked(Selection.flatRemark(own))
          .titledIn(term.colour());
    }

    Panel map() {
      double[] times = term.times();
      int[] shown = scales.shown(times);
      int first = shown.length == 0 ? 0 : shown[0];
      int last = shown.length == 0 ? times.length - 1 : shown[shown.length - 1];
      double[][] values = new double[channels.length][];
      Arrays.setAll(values, i -> Arrays.copyOfRange(term.waveform(channels[i]), first, last + 1));
      double half = 0.5 / selection.axes.rate();
      Axis names = Axis.bare("", channels.length - 0.5, -0.5, false);
      int labels = wanted <= 3 ? 12 : 9;
      for (int i = 0; i < channels.length; i += (channels.length + labels - 1) / labels) {
        names.tick(i, selection.label(channels[i]));
      }
      return new MapPanel(
          "By channel",
          scales.exactTime(new Range().add(times[first] - half, times[last] + half), 7),
          names,
          scales.signed(term.quantity(), unit),
          values);
    }
  }
}

package org.eventtemplates.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eventtemplates.model.Term;
import org.eventtemplates.plot.internal.chart.Axis;
import org.eventtemplates.plot.internal.chart.FigurePage;
import org.eventtemplates.plot.internal.chart.LinePanel;
import org.eventtemplates.plot.internal.chart.Panel;
import org.eventtemplates.plot.internal.chart.PanelGrid;
import org.eventtemplates.plot.internal.chart.Range;
import org.eventtemplates.plot.internal.chart.Series;

/** A panel for each channel, with the types laid over each other. */
final class ChannelLayout {
  private static final int FEW_TYPES = 8;
  private static final int FEW_PANELS = 16;
  private static final int MOST_CHANNELS = 64;

  private final Selection selection;
  private final Map<String, List<ShownTerm>> byQuantity = new LinkedHashMap<>();

  ChannelLayout(Selection selection) {
    this.selection = selection;
    for (ShownTerm term : selection.terms) {
      byQuantity.computeIfAbsent(term.quantity(), key -> new ArrayList<>()).add(term);
    }
  }

  /** Whether the panels and curves are few, and no window would be lost on a common time axis. */
  boolean suits() {
    double shortest =
        selection.terms.stream().mapToInt(term -> term.term().window().length()).min().orElse(0);
    Range times = selection.times();
    return byQuantity.values().stream().allMatch(terms -> terms.size() <= FEW_TYPES)
        && (long) byQuantity.size() * selection.channels.length <= FEW_PANELS
        && (times.high() - times.low()) * selection.axes.rate() < 4 * shortest;
  }

  FigurePage page() {
    boolean cut = selection.channels.length > MOST_CHANNELS;
    int[] channels =
        cut ? selection.ranking().best(selection.channels, MOST_CHANNELS) : selection.channels;
    int count = byQuantity.size() * channels.length;
    int columns = count == 1 ? 1 : count <= 4 && count != 3 ? 2 : count <= 9 && count != 8 ? 3 : 4;
    if (byQuantity.size() > 1 && channels.length > 1 && channels.length <= 4) {
      columns = channels.length;
    }
    List<Supplier<Panel>> panels = new ArrayList<>();
    Axis time = selection.scales.time(selection.times(), columns <= 2 ? 8 : 6);
    Map<String, Series> keys = new LinkedHashMap<>();
    for (List<ShownTerm> terms : byQuantity.values()) {
      for (int channel : channels) {
        List<Series> curves = new ArrayList<>();
        for (ShownTerm term : terms) {
          curves.add(selection.curve(label(term), term.colour(), term, channel));
        }
        curves.forEach(curve -> keys.putIfAbsent(curve.name(), curve));
        panels.add(panel(terms, channel, curves, time));
      }
    }
    PanelGrid block =
        new PanelGrid(
            panels.stream().map(Supplier::get).collect(Collectors.toList()),
            count > 24 ? (int) Math.ceil(Math.sqrt(count)) : columns,
            new int[] {340, 270, 210, 190}[columns - 1],
            new int[] {560, 380, 280, 240}[columns - 1]);
    String omitted =
        "Only the "
            + MOST_CHANNELS
            + " strongest of "
            + selection.channels.length
            + " channels are drawn.";
    return new FigurePage(
        Collections.singletonList(block),
        new ArrayList<>(keys.values()),
        selection.caption() + (cut ? omitted : ""));
  }

  /** A slope has its type's colour, and its axis names the covariate. */
  private static String label(ShownTerm term) {
    return term.term().kind() == Term.Kind.SLOPE ? term.term().type() : term.name();
  }

  /** The panel is made later, once all curves have widened the range that it shares. */
  private Supplier<Panel> panel(
      List<ShownTerm> terms, int channel, List<Series> curves, Axis time) {
    String quantity = terms.get(0).quantity();
    String unit = selection.unit(channel);
    Range own = new Range();
    curves.forEach(curve -> curve.cover(own));
    selection.scales.of(quantity, unit).add(own.low(), own.high());
    return () ->
        new LinePanel(
                selection.label(channel), time, selection.scales.values(quantity, unit), curves)
            .marked(selection.marks(terms, channel))
            .remarked(Selection.flatRemark(own));
  }
}

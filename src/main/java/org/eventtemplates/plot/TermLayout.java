package org.eventtemplates.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eventtemplates.model.Templates;

/**
 * For many channels or types: a panel for each term and unit, with the channels laid over each
 * other. Among many channels the strongest are named, and a map beside them shows every channel.
 */
final class TermLayout {
  private static final int MOST_COLOURED = 6;
  private static final int NAMED = 3;
  private static final int MOST_FAINT = 256;
  private static final int MOST_MAPS = 6;
  private static final int MOST_PANELS = 60;

  private final Waveforms waveforms;
  private final Templates templates;
  private final List<int[]> groups = new ArrayList<>();
  private final SharedRanges ranges = new SharedRanges();
  private final boolean crowded;

  TermLayout(Waveforms waveforms) {
    this.waveforms = waveforms;
    this.templates = waveforms.templates();
    Map<String, List<Integer>> byUnit = new LinkedHashMap<>();
    for (int channel = 0; channel < waveforms.channels(); channel++) {
      byUnit.putIfAbsent(waveforms.unit(channel), new ArrayList<>());
      byUnit.get(waveforms.unit(channel)).add(channel);
    }
    for (List<Integer> members : byUnit.values()) {
      int[] group = new int[members.size()];
      for (int i = 0; i < group.length; i++) {
        group[i] = members.get(i);
      }
      groups.add(group);
    }
    this.crowded = waveforms.channels() > MOST_COLOURED;
  }

  Figure figure() {
    long wanted = (long) waveforms.terms() * groups.size();
    List<Overlay> overlays = new ArrayList<>();
    for (int i = 0; i < Math.min(wanted, MOST_PANELS); i++) {
      overlays.add(new Overlay(i / groups.size(), groups.get(i % groups.size())));
    }
    boolean mapped = crowded && wanted <= MOST_MAPS;
    int count = overlays.size();
    int most = crowded ? 3 : 4;
    int columns =
        count <= 3 ? count : count == 4 ? 2 : count <= 9 ? 3 : count <= 30 ? most : most + 1;
    List<Panel> panels = new ArrayList<>();
    for (Overlay overlay : overlays) {
      panels.add(overlay.lines(mapped || columns <= 2 ? 8 : 6));
      if (mapped) {
        panels.add(overlay.map());
      }
    }
    List<Series> legend = new ArrayList<>();
    for (int i = 0; !crowded && waveforms.channels() > 1 && i < groups.size(); i++) {
      legend.addAll(overlays.get(i).named);
    }
    String caption = caption(wanted);
    if (mapped) {
      int height = count == 1 ? 300 : count <= 3 ? 220 : 175;
      return new Figure(panels, Figure.columns(1, 400, 400), height, legend, caption);
    }
    int width = columns == 1 ? 560 : columns == 2 ? 380 : crowded ? 330 : columns == 3 ? 280 : 240;
    int height = columns == 1 ? 340 : columns == 2 ? 250 : count <= 9 ? 210 : 170;
    return new Figure(panels, Figure.columns(columns, width), height, legend, caption);
  }

  private String caption(long wanted) {
    StringBuilder caption = new StringBuilder();
    if (crowded) {
      caption.append("In colour: the strongest of ").append(waveforms.channels());
      caption.append(" channels. In grey: ");
      caption.append(
          waveforms.channels() > MOST_FAINT
              ? "at most the next " + MOST_FAINT + ". "
              : "the rest. ");
    } else if (waveforms.channels() == 1) {
      caption.append("Channel: ").append(templates.channels().get(0).name()).append(". ");
    }
    caption.append(waveforms.caption());
    if (wanted > MOST_PANELS) {
      caption.append("Only the first ").append(MOST_PANELS).append(" of ").append(wanted);
      caption.append(" panels are drawn.");
    }
    return caption.toString();
  }

  /** One term in the channels of one unit. */
  private final class Overlay {
    private final int term;
    private final int[] channels;
    private final String quantity;
    private final String unit;
    private final List<Series> named = new ArrayList<>();
    private final List<Series> curves = new ArrayList<>();
    private final Range own = new Range();

    Overlay(int term, int[] channels) {
      this.term = term;
      this.channels = channels;
      this.quantity = waveforms.quantity(term);
      this.unit = waveforms.unit(channels[0]);
      int[] order =
          crowded
              ? Waveforms.strongest(waveforms.strengths(term), channels, NAMED + MOST_FAINT)
              : channels;
      double[] times = templates.times(term);
      double faintness = order.length > 64 ? 0.3 : 0.5;
      for (int i = 0; i < order.length; i++) {
        String name = templates.channels().get(order[i]).name();
        if (crowded && i >= NAMED) {
          double[] values = templates.waveform(term, order[i]);
          curves.add(new Series(name, Palette.MUTED, times, values).faint(faintness));
        } else {
          named.add(waveforms.curve(name, Palette.line(crowded ? i : order[i]), term, order[i]));
          curves.add(named.get(i));
        }
        curves.get(i).cover(own);
      }
      Collections.reverse(curves);
      ranges.of(quantity, unit).add(own.low(), own.high());
    }

    Panel lines(int intervals) {
      Axis time = waveforms.timeAxis(new Range().add(templates.times(term)), intervals);
      return new LinePanel(waveforms.term(term).name(), time, ranges.axis(quantity, unit), curves)
          .keyed(crowded ? named : Collections.emptyList())
          .remarked(Waveforms.flatRemark(own));
    }

    Panel map() {
      double[][] values = new double[channels.length][];
      for (int i = 0; i < values.length; i++) {
        values[i] = templates.waveform(term, channels[i]);
      }
      double[] times = templates.times(term);
      double half = 0.5 / templates.rate();
      Range span = new Range().add(times[0] - half, times[times.length - 1] + half);
      Axis names = Axis.bare("", channels.length - 0.5, -0.5, false);
      int labels = waveforms.terms() * groups.size() <= 3 ? 12 : 9;
      for (int i = 0; i < channels.length; i += (channels.length + labels - 1) / labels) {
        names.tick(i, templates.channels().get(channels[i]).name());
      }
      return new MapPanel(
          waveforms.term(term).name() + ", by channel",
          waveforms.timeAxis(span, 7),
          names,
          ranges.signedScale(quantity, unit),
          Palette.scale(true),
          values);
    }
  }
}

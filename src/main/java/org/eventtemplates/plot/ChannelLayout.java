package org.eventtemplates.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** For a few channels and types: a panel for each channel, with the types laid over each other. */
final class ChannelLayout {
  private static final int MOST_TYPES = 6;
  private static final int MOST_PANELS = 16;

  private final Waveforms waveforms;
  private final List<String> types;
  private final List<String> quantities;

  ChannelLayout(Waveforms waveforms) {
    this.waveforms = waveforms;
    Set<String> typeSet = new LinkedHashSet<>();
    Set<String> quantitySet = new LinkedHashSet<>();
    for (int term = 0; term < waveforms.terms(); term++) {
      typeSet.add(waveforms.term(term).type());
      quantitySet.add(waveforms.quantity(term));
    }
    this.types = new ArrayList<>(typeSet);
    this.quantities = new ArrayList<>(quantitySet);
  }

  /** Whether the panels and curves are few, and no window would be lost on a common time axis. */
  boolean suits() {
    if (types.size() > MOST_TYPES
        || (long) quantities.size() * waveforms.channels() > MOST_PANELS) {
      return false;
    }
    Range lags = new Range();
    int shortest = Integer.MAX_VALUE;
    for (int term = 0; term < waveforms.terms(); term++) {
      lags.add(waveforms.term(term).window().first(), waveforms.term(term).window().last());
      shortest = Math.min(shortest, waveforms.term(term).window().length());
    }
    return lags.high() - lags.low() < 4.0 * shortest;
  }

  Figure figure() {
    int count = quantities.size() * waveforms.channels();
    int columns = count == 1 ? 1 : count <= 4 && count != 3 ? 2 : count <= 9 && count != 8 ? 3 : 4;
    if (quantities.size() > 1 && waveforms.channels() > 1 && waveforms.channels() <= 4) {
      columns = waveforms.channels();
    }
    Range times = new Range();
    SharedRanges ranges = new SharedRanges();
    List<List<Series>> curves = new ArrayList<>();
    Series[] legend = new Series[types.size()];
    for (int panel = 0; panel < count; panel++) {
      String quantity = quantities.get(panel / waveforms.channels());
      int channel = panel % waveforms.channels();
      curves.add(new ArrayList<>());
      for (int term = 0; term < waveforms.terms(); term++) {
        if (waveforms.quantity(term).equals(quantity)) {
          int type = types.indexOf(waveforms.term(term).type());
          legend[type] = waveforms.curve(types.get(type), Palette.line(type), term, channel);
          legend[type].cover(ranges.of(quantity, waveforms.unit(channel)));
          curves.get(panel).add(legend[type]);
          times.add(waveforms.templates().times(term));
        }
      }
    }
    Axis time = waveforms.timeAxis(times, columns <= 2 ? 8 : 6);
    List<Panel> panels = new ArrayList<>();
    for (int panel = 0; panel < count; panel++) {
      String quantity = quantities.get(panel / waveforms.channels());
      int channel = panel % waveforms.channels();
      String name = waveforms.templates().channels().get(channel).name();
      Range own = new Range();
      for (Series curve : curves.get(panel)) {
        curve.cover(own);
      }
      panels.add(
          new LinePanel(
                  name, time, ranges.axis(quantity, waveforms.unit(channel)), curves.get(panel))
              .remarked(Waveforms.flatRemark(own)));
    }
    return new Figure(
        panels,
        Figure.columns(columns, new int[] {560, 380, 280, 240}[columns - 1]),
        new int[] {340, 270, 210, 190}[columns - 1],
        Arrays.asList(legend),
        waveforms.caption());
  }
}

package org.eventtemplates.imagej.viewer.internal;

import ij.IJ;
import ij.gui.Roi;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import org.eventtemplates.answers.internal.Responses;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.Grid;
import org.eventtemplates.plot.TemplateFigure;

/** A movie's map, on which a click chooses a pixel, and the list of its responding regions. */
final class PixelChooser implements ChannelChooser {
  private static final int MOST_PIXELS = 9;

  private final Map<String, Curves> types;
  private final Scene scene;
  private final Runnable onChoice;
  private final Grid grid;
  private final int planeSize;
  private final int[] channels;
  private final Map<String, ResponseMap> maps = new HashMap<>();
  private final Map<String, Region> regions = new LinkedHashMap<>();
  private final List<Integer> chosen = new ArrayList<>();
  private final NameTable table =
      new NameTable("regions", this::chooseRegions, "Region", "Pixels", "Peak");
  private final JLabel lagLabel = Controls.label("");
  private final JLabel planeLabel = Controls.label("");
  private final JLabel readout = Controls.plain("readout", new JLabel());
  private final PictureView view;
  private final JComboBox<String> type;
  private final JComboBox<String> kind;
  private final JCheckBox masked;
  private final JSlider lag;
  private final JSlider plane;
  private ResponseMap map;

  PixelChooser(Result result, Map<String, Curves> types, Scene scene, Runnable onChoice) {
    this.types = types;
    this.scene = scene;
    this.onChoice = onChoice;
    grid = result.templates().grid().get();
    planeSize = grid.width() * grid.height();
    channels = Region.channelsByPixel(grid, result.templates().channels().size());
    view = new PictureView("map", grid, this::click);
    type = Controls.choice("map type", types.keySet(), this::changeType);
    readout.setForeground(Color.DARK_GRAY);
    kind = Controls.choice("map kind", Arrays.asList("Response", "Significance"), this::paint);
    masked =
        Controls.tick(
            "Responding only", "Colour only pixels with q below 0.05", false, this::paint);
    lag = slider("lag", 0);
    plane = slider("plane", channels.length / planeSize - 1);
    Curves widest = Collections.max(types.values(), Comparator.comparingLong(Curves::responding));
    type.setSelectedItem(widest.name());
    int strongest =
        regions.isEmpty()
            ? TemplateFigure.ranked(result, Collections.singletonList(map.curves.name()))[0]
            : regions.values().iterator().next().strongest();
    chosen.add(strongest);
    plane.setValue(grid.pixel(strongest) / planeSize);
    paint();
  }

  private JSlider slider(String name, int last) {
    JSlider slider = Controls.plain(name, new JSlider(0, last, 0));
    slider.addChangeListener(event -> paint());
    return slider;
  }

  @Override
  public JComponent list() {
    return Controls.stacked(Controls.label(" Responding regions on the map"), table.pane, null);
  }

  @Override
  public Optional<JComponent> picture() {
    JPanel sliders = new JPanel(new GridLayout(0, 1, 0, 3));
    sliders.add(readout);
    sliders.add(labelled(lagLabel, lag));
    if (plane.getMaximum() > 0) {
      sliders.add(labelled(planeLabel, plane));
    }
    JLabel hint = Controls.label("    Click a pixel; Shift adds more.");
    hint.setForeground(Color.DARK_GRAY);
    JPanel top =
        Controls.stacked(
            Controls.row(Controls.label("Map of"), type, kind), Controls.row(masked, hint), null);
    return Optional.of(Controls.stacked(top, view, sliders));
  }

  private static JPanel labelled(JLabel label, JSlider slider) {
    JPanel row = new JPanel(new BorderLayout());
    label.setPreferredSize(new Dimension(Controls.scaled(120), 0));
    row.add(label, BorderLayout.WEST);
    row.add(slider);
    return row;
  }

  @Override
  public List<Integer> chosen() {
    return new ArrayList<>(chosen);
  }

  @Override
  public void follow(List<Curves> chosenTypes) {
    if (chosenTypes.size() == 1 && chosenTypes.get(0) != map.curves) {
      type.setSelectedItem(chosenTypes.get(0).name());
    }
  }

  @Override
  public void pointAt(double time) {
    double[] times = map.curves.times();
    lag.setValue(
        IntStream.range(0, times.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> Math.abs(times[i] - time)))
            .orElse(0));
  }

  @Override
  public String mapped() {
    return map.curves.name();
  }

  private void changeType() {
    ResponseMap before = map;
    double time = before == null ? 0 : before.curves.times()[lag.getValue()];
    map =
        maps.computeIfAbsent(
            type.getItemAt(type.getSelectedIndex()), name -> new ResponseMap(types.get(name)));
    regions.clear();
    List<NameTable.Line> lines = new ArrayList<>();
    for (Region region : Region.find(map.curves, Responses.LEVEL, Region.LEAST)) {
      String name = region.roi().getName();
      regions.put(name, region);
      lines.add(
          new NameTable.Line(
              null,
              true,
              name,
              Integer.toString(region.size()),
              Words.number(map.curves.peak(region.strongest()), 3)));
    }
    table.fill(lines);
    kind.setEnabled(map.curves.isTested());
    masked.setEnabled(map.curves.isTested());
    lag.setMaximum(map.curves.times().length - 1);
    if (before == null) {
      lag.setValue(map.peak());
    } else {
      pointAt(time);
    }
    paint();
  }

  private void paint() {
    int shown = plane.getValue();
    boolean response = kind.getSelectedIndex() == 0;
    lag.setEnabled(response);
    lagLabel.setText(" Lag " + Words.number(map.curves.times()[lag.getValue()], 4) + " s");
    planeLabel.setText(
        (grid.slices() > 1 ? " Slice " + (shown / grid.colours() + 1) : "")
            + (grid.colours() > 1 ? " Channel " + (shown % grid.colours() + 1) : ""));
    map.paint(
        view,
        Arrays.copyOfRange(channels, shown * planeSize, (shown + 1) * planeSize),
        response ? OptionalInt.of(lag.getValue()) : OptionalInt.empty(),
        masked.isSelected()
            ? Optional.of(scene.greys(shown).orElseGet(() -> ResponseMap.blank(planeSize)))
            : Optional.empty());
    List<Roi> marks = new ArrayList<>();
    for (int channel : chosen) {
      int at = grid.pixel(channel);
      if (at / planeSize == shown) {
        marks.add(new Roi(at % grid.width(), at % planeSize / grid.width(), 1, 1));
      }
    }
    List<Roi> outlines = new ArrayList<>();
    List<String> picked = table.chosen();
    regions.forEach(
        (name, region) -> {
          if (grid.pixel(region.strongest()) / planeSize == shown) {
            (picked.contains(name) ? marks : outlines).add(region.roi());
          }
        });
    view.outline(outlines, marks);
    readout.setText(chosen.isEmpty() ? " " : describe(chosen.get(chosen.size() - 1)));
  }

  /** A pixel's place, and its value on the map. */
  private String describe(int channel) {
    Curves curves = map.curves;
    int at = grid.pixel(channel) % planeSize;
    double q = curves.q(channel);
    return " "
        + curves.templates.channels().get(channel).name()
        + " (x = "
        + at % grid.width()
        + ", y = "
        + at / grid.width()
        + "): "
        + Words.number(curves.templates.value(curves.term, lag.getValue(), channel), 3)
        + (Double.isNaN(q) ? "" : ", q" + (q < 0.001 ? " " : " = ") + Controls.chance(q));
  }

  private void chooseRegions() {
    List<String> names = table.chosen();
    if (!names.isEmpty()) {
      chosen.clear();
      names.stream().limit(MOST_PIXELS).forEach(name -> chosen.add(regions.get(name).strongest()));
      plane.setValue(grid.pixel(chosen.get(0)) / planeSize);
      scene.point(regions.get(names.get(0)).roi());
      onChoice.run();
    }
    paint();
  }

  private void click(int x, int y, boolean adding) {
    Integer channel = channels[plane.getValue() * planeSize + y * grid.width() + x];
    if (channel < 0) {
      IJ.showStatus("The pixel at " + x + ", " + y + " was not fitted");
      return;
    }
    if (!adding) {
      chosen.clear();
    }
    if (!chosen.remove(channel)) {
      chosen.add(channel);
    }
    chosen.subList(0, Math.max(0, chosen.size() - MOST_PIXELS)).clear();
    table.choose(Collections.emptyList());
    paint();
    onChoice.run();
  }
}

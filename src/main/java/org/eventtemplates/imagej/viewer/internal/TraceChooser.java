package org.eventtemplates.imagej.viewer.internal;

import ij.gui.Roi;
import java.awt.Dimension;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.eventtemplates.answers.internal.Responses;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.Grid;
import org.eventtemplates.plot.TemplateFigure;

/** The list of channels or ROIs, those that respond first, and the ROIs on their image. */
final class TraceChooser implements ChannelChooser {
  private static final int FIRST_SHOWN = 4;

  private final Result result;
  private final Scene scene;
  private final Runnable onChoice;
  private final Map<String, Integer> channels = new LinkedHashMap<>();
  private final NameTable table;
  private final JCheckBox ranked;
  private final PictureView picture;
  private List<Curves> types = Collections.emptyList();

  TraceChooser(Result result, Scene scene, Runnable onChoice) {
    this.result = result;
    this.scene = scene;
    this.onChoice = onChoice;
    result.templates().channels().forEach(channel -> channels.put(channel.name(), channels.size()));
    table =
        new NameTable(
            "channels", this::choose, scene.rois().isEmpty() ? "Channel" : "ROI", "q", "Peak");
    table.explain(
        "q is the false discovery rate of a response to the chosen types. Grey lines are above 0.05.");
    ranked =
        Controls.tick("Responding first", "Otherwise in the recording's order", true, this::fill);
    picture = scene.grid().map(grid -> new PictureView("rois", grid, this::click)).orElse(null);
  }

  @Override
  public JComponent list() {
    JButton all =
        Controls.button(
            "All",
            () -> {
              table.choose(channels.keySet());
              choose();
            });
    all.setMargin(new Insets(0, 8, 0, 8));
    JPanel list = Controls.stacked(null, table.pane, Controls.row(all, ranked));
    if (picture == null) {
      return list;
    }
    picture.setPreferredSize(new Dimension(0, Controls.scaled(190)));
    return Controls.stacked(null, list, picture);
  }

  @Override
  public Optional<JComponent> picture() {
    return Optional.empty();
  }

  @Override
  public List<Integer> chosen() {
    return table.chosen().stream().map(channels::get).collect(Collectors.toList());
  }

  @Override
  public void follow(List<Curves> chosenTypes) {
    boolean first = table.names().isEmpty();
    types = chosenTypes.isEmpty() ? types : chosenTypes;
    fill();
    if (first) {
      table.choose(table.names().subList(0, Math.min(channels.size(), FIRST_SHOWN)));
      outline();
    }
  }

  private void fill() {
    List<String> names = types.stream().map(Curves::name).collect(Collectors.toList());
    IntStream order =
        ranked.isSelected()
            ? Arrays.stream(TemplateFigure.ranked(result, names))
            : IntStream.range(0, result.templates().channels().size());
    table.fill(order.mapToObj(this::line).collect(Collectors.toList()));
  }

  /** A channel with its least q and its largest peak over the types that are chosen. */
  private NameTable.Line line(int channel) {
    double q =
        types.stream()
            .mapToDouble(type -> type.q(channel))
            .filter(value -> !Double.isNaN(value))
            .min()
            .orElse(Double.NaN);
    double peak =
        types.stream()
            .map(type -> type.peak(channel))
            .max(Comparator.comparingDouble(Math::abs))
            .orElse(0.0);
    return new NameTable.Line(
        null,
        !(q >= Responses.LEVEL),
        result.templates().channels().get(channel).name(),
        Controls.chance(q),
        Words.number(peak, 3));
  }

  private void choose() {
    outline();
    table.chosen().stream().findFirst().ifPresent(scene::point);
    onChoice.run();
  }

  private void outline() {
    if (picture != null) {
      List<Roi> chosen = rois(table.chosen());
      int plane = chosen.isEmpty() ? 0 : plane(chosen.get(0));
      scene.greys(plane).ifPresent(picture::show);
      List<Roi> all = rois(channels.keySet());
      all.removeIf(roi -> plane(roi) != plane);
      chosen.retainAll(all);
      picture.outline(all, chosen);
    }
  }

  private int plane(Roi roi) {
    Grid grid = scene.grid().get();
    if (!roi.hasHyperStackPosition()) {
      return 0;
    }
    int slice = Math.max(1, Math.min(grid.slices(), roi.getZPosition())) - 1;
    return slice * grid.colours() + Math.max(1, Math.min(grid.colours(), roi.getCPosition())) - 1;
  }

  private List<Roi> rois(Collection<String> names) {
    return names.stream()
        .map(scene.rois()::get)
        .filter(Objects::nonNull)
        .collect(Collectors.toList());
  }

  private void click(int x, int y, boolean adding) {
    List<Roi> present = rois(table.chosen());
    int plane = present.isEmpty() ? 0 : plane(present.get(0));
    for (String name : channels.keySet()) {
      Roi roi = scene.rois().get(name);
      if (roi != null && plane(roi) == plane && roi.contains(x, y)) {
        List<String> names = adding ? table.chosen() : new ArrayList<>();
        names.add(name);
        table.choose(names);
        choose();
        return;
      }
    }
  }
}

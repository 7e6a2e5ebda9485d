package org.eventtemplates.imagej.viewer.internal;

import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.plot.TemplateFigure;
import org.eventtemplates.settings.internal.FigureSettings;

/** The controls above the figure. Each stands for an option of an exported figure. */
final class FigureBar {
  private static final double MILLISECONDS = 1000;

  /** The bands of more types would hide their curves. */
  private static final int MOST_BANDS = 4;

  /** More channels are overlaid, as their panels would be too small to read. */
  private static final int MOST_PANELS = 64;

  final JPanel panel;
  private final Map<String, String> layouts = new LinkedHashMap<>();
  private final JComboBox<String> layout;
  private final JComboBox<String> unit;
  private final JCheckBox negativeUp;
  private final JCheckBox bands;
  private final JCheckBox hold;
  private final AxisFields times;
  private final AxisFields values;
  private final DoubleSummaryStatistics lags;
  private final Supplier<DoubleSummaryStatistics> shown;
  private final Runnable onChange;
  private double timeScale = 1;
  private boolean bandsChosen;

  /**
   * The controls for a result.
   *
   * @param lags the times of all its templates, in seconds
   * @param shown the values that are chosen now
   */
  FigureBar(
      Result result,
      DoubleSummaryStatistics lags,
      Supplier<DoubleSummaryStatistics> shown,
      Runnable onChange) {
    this.lags = lags;
    this.shown = shown;
    this.onChange = onChange;
    layouts.put("Side by side", "channel");
    layouts.put("Overlaid", "type");
    if (TemplateFigure.hasScalp(result)) {
      layouts.put("Scalp maps", "scalp");
    }
    layout = Controls.choice("panels", layouts.keySet(), onChange);
    layout.setToolTipText(
        "A panel for each channel, or the channels overlaid in one for each type");
    unit = Controls.choice("time-unit", Arrays.asList("s", "ms"), this::changeUnit);
    negativeUp = Controls.tick("Negative up", "As many ERP papers draw it", false, onChange);
    bands = Controls.tick("95 % bands", "Shade the uncertainty", true, this::chooseBands);
    bands.setEnabled(result.standardErrors().isPresent());
    hold = Controls.tick("Hold", "Keep this scale for other channels", false, this::hold);
    times = new AxisFields("Time", "time-range", onChange);
    times.panel.add(unit);
    values = new AxisFields("Values", "value-range", onChange);
    values.panel.add(hold);
    JPanel style = Controls.row(layout, negativeUp, bands);
    JPanel axes = new JPanel(new FlowLayout(FlowLayout.LEFT, 0, 0));
    axes.add(times.panel);
    axes.add(values.panel);
    panel = new JPanel(new BorderLayout());
    boolean narrow = result.templates().grid().isPresent();
    panel.add(style, narrow ? BorderLayout.NORTH : BorderLayout.WEST);
    panel.add(axes);
  }

  private void chooseBands() {
    bandsChosen = true;
    onChange.run();
  }

  /** Hears how many types are chosen, which decides on the bands until the user does. */
  void follow(int types) {
    if (!bandsChosen) {
      bands.setSelected(types <= MOST_BANDS);
    }
  }

  private void changeUnit() {
    double next = unit.getSelectedIndex() == 0 ? 1 : MILLISECONDS;
    times.rescale(next / timeScale);
    timeScale = next;
    onChange.run();
  }

  private void hold() {
    DoubleSummaryStatistics range = shown.get();
    double span = range.getMax() - range.getMin();
    double step = hold.isSelected() ? Math.pow(10, Math.floor(Math.log10(span / 4))) : Double.NaN;
    values.set(step * Math.floor(range.getMin() / step), step * Math.ceil(range.getMax() / step));
    onChange.run();
  }

  boolean isSideBySide() {
    return layout.getSelectedIndex() == 0;
  }

  /** Adds the options that the controls stand for, for so many channels; empty is the default. */
  void addTo(Map<String, String> options, int channels) {
    if (channels > MOST_PANELS && isSideBySide()) {
      layout.setSelectedIndex(1);
    }
    options.put(
        FigureSettings.PANELS.key(), layouts.get(layout.getItemAt(layout.getSelectedIndex())));
    options.put(FigureSettings.TIME_UNIT.key(), unit.getItemAt(unit.getSelectedIndex()));
    options.put(FigureSettings.NEGATIVE_UP.key(), negativeUp.isSelected() ? "true" : "");
    options.put(FigureSettings.NO_BANDS.key(), bands.isSelected() ? "" : "true");
    options.put(FigureSettings.TIME_RANGE.key(), times.text(() -> lags, timeScale));
    options.put(FigureSettings.VALUE_RANGE.key(), values.text(shown, 1));
  }
}

package org.eventtemplates.imagej.viewer.internal;

import java.awt.Color;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.DoubleSummaryStatistics;
import java.util.function.Supplier;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.eventtemplates.internal.Words;
import org.eventtemplates.settings.internal.Syntax;

/** Two fields for the ends of an axis. What is typed stays, whatever else is chosen. */
final class AxisFields {
  final JPanel panel;
  private final JTextField from;
  private final JTextField to;

  AxisFields(String label, String key, Runnable onChange) {
    from = field(key + " from", onChange);
    to = field(key + " to", onChange);
    panel = Controls.row(Controls.label(label), from, Controls.label("to"), to);
  }

  private static JTextField field(String name, Runnable onChange) {
    JTextField field = Controls.plain(name, new JTextField(4));
    field.setToolTipText("Leave it empty to fit the axis to what is shown");
    field.addActionListener(event -> onChange.run());
    field.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusLost(FocusEvent event) {
            onChange.run();
          }
        });
    return field;
  }

  /**
   * The range as an option takes it; empty if neither end is typed.
   *
   * @param data gives the end that is not typed
   * @param scale how many of the typed units make one of the option's
   */
  String text(Supplier<DoubleSummaryStatistics> data, double scale) {
    double low = value(from) / scale;
    double high = value(to) / scale;
    if (Double.isNaN(low) && Double.isNaN(high)) {
      return "";
    }
    low = Double.isNaN(low) ? data.get().getMin() : low;
    high = Double.isNaN(high) ? data.get().getMax() : high;
    if (!(low < high)) {
      from.setForeground(Color.RED);
      to.setForeground(Color.RED);
      return "";
    }
    return Words.number(low, 6) + "," + Words.number(high, 6);
  }

  /** A field's number; NaN if it has none, and then any text in it turns red. */
  private static double value(JTextField field) {
    String text = field.getText().trim().replace(',', '.').replace('\u2212', '-');
    field.setForeground(Syntax.isNumber(text) ? Color.BLACK : Color.RED);
    return Syntax.isNumber(text) ? Syntax.number(text) : Double.NaN;
  }

  /** Types the ends; NaN empties a field. */
  void set(double low, double high) {
    from.setText(Double.isFinite(low) ? Words.number(low, 6) : "");
    to.setText(Double.isFinite(high) ? Words.number(high, 6) : "");
  }

  /** Multiplies what is typed, for a change of unit. */
  void rescale(double factor) {
    set(value(from) * factor, value(to) * factor);
  }
}

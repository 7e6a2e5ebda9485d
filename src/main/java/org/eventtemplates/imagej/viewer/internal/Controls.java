package org.eventtemplates.imagej.viewer.internal;

import ij.Prefs;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Font;
import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.eventtemplates.internal.Words;

/** Swing controls in ImageJ's plain type and at its scale. Users' names stay text in them. */
final class Controls {
  private Controls() {}

  /** A length in pixels at the scale of Edit &gt; Options &gt; Appearance. */
  static int scaled(int pixels) {
    return (int) Math.round(pixels * Prefs.getGuiScale());
  }

  /** A control in plain type, with a name by which it can be found. */
  static <T extends JComponent> T plain(String name, T control) {
    control.setName(name);
    control.putClientProperty("html.disable", true);
    control.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, scaled(12)));
    return control;
  }

  static JLabel label(String text) {
    JLabel label = plain(null, new JLabel());
    label.setText(text);
    return label;
  }

  static JLabel heading(String text) {
    JLabel label = label(text);
    label.setFont(label.getFont().deriveFont(Font.BOLD));
    return label;
  }

  static JButton button(String text, Runnable action) {
    JButton button = plain(text, new JButton(text));
    button.addActionListener(event -> action.run());
    return button;
  }

  static JCheckBox tick(String text, String tip, boolean on, Runnable action) {
    JCheckBox box = plain(text, new JCheckBox(text, on));
    box.setToolTipText(tip);
    box.addActionListener(event -> action.run());
    return box;
  }

  static JComboBox<String> choice(String name, Collection<String> items, Runnable action) {
    JComboBox<String> box = plain(name, new JComboBox<>(items.toArray(new String[0])));
    box.setRenderer(plain(null, new DefaultListCellRenderer()));
    box.addActionListener(event -> action.run());
    Dimension size = box.getPreferredSize();
    box.setPreferredSize(new Dimension(Math.min(size.width + 6, scaled(170)), size.height));
    return box;
  }

  static JPanel row(Component... parts) {
    JPanel row = new JPanel(new FlowLayout(FlowLayout.LEFT, 4, 2));
    Arrays.stream(parts).forEach(row::add);
    return row;
  }

  /** A part that takes the room left between two others, either of which may be null. */
  static JPanel stacked(Component top, Component middle, Component bottom) {
    JPanel panel = new JPanel(new BorderLayout(0, 3));
    Optional.ofNullable(top).ifPresent(part -> panel.add(part, BorderLayout.NORTH));
    Optional.ofNullable(bottom).ifPresent(part -> panel.add(part, BorderLayout.SOUTH));
    panel.add(middle);
    return panel;
  }

  /** A probability in a narrow column. */
  static String chance(double p) {
    return Double.isNaN(p) ? "" : p < 0.001 ? "< 0.001" : Words.number(p, 2);
  }
}

package org.eventtemplates.imagej.dialog.internal;

import ij.Prefs;
import ij.gui.GenericDialog;
import ij.gui.MultiLineLabel;
import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eventtemplates.imagej.Log;
import org.eventtemplates.model.InputException;

/** Fields laid out in a dialog, above a few lines that describe the one in use. */
final class Form {
  private static final int LINE = 80;
  private static final int MOST_ROWS = 14;

  private final GenericDialog dialog;
  private final Fields fields;
  private final Page page;
  private final Map<String, String> values;
  private final Map<String, String> initial;
  private final Map<String, Widget> widgets = new LinkedHashMap<>();
  private final Map<String, Label> labels = new HashMap<>();
  private final MultiLineLabel hint = new MultiLineLabel("");
  private Runnable onForget = () -> {};

  /** A form that starts from {@code values}, and puts its answers there on {@link #read}. */
  Form(GenericDialog dialog, Fields fields, Page page, Map<String, String> values) {
    this.dialog = dialog;
    this.fields = fields;
    this.page = page;
    this.values = values;
    this.initial = new HashMap<>(values);
  }

  /** Adds fields in one column. */
  void add(List<String> keys) {
    dialog.addPanel(column(keys, 38));
    changed();
  }

  /** Adds a list of topics, and beside it the fields of the one that is chosen. */
  void add(Map<String, List<String>> topics) {
    CardLayout cards = new CardLayout();
    Panel deck = new Panel(cards);
    java.awt.List chooser = new java.awt.List(topics.size());
    topics.forEach(
        (topic, keys) -> {
          for (int from = 0; from < keys.size(); from += MOST_ROWS) {
            String name = from == 0 ? topic : topic + " (" + (from / MOST_ROWS + 1) + ")";
            Panel card = new Panel(new FlowLayout(FlowLayout.LEFT, 0, 0));
            card.add(column(keys.subList(from, Math.min(keys.size(), from + MOST_ROWS)), 24));
            deck.add(card, name);
            chooser.add(name);
          }
        });
    chooser.setBackground(Color.WHITE);
    chooser.select(0);
    chooser.addItemListener(event -> cards.show(deck, chooser.getItem((Integer) event.getItem())));
    Panel body = new Panel(new BorderLayout(12, 0));
    body.add(deck);
    if (chooser.getItemCount() > 1) {
      body.add(chooser, BorderLayout.WEST);
    }
    dialog.addPanel(body);
    changed();
  }

  private Panel column(List<String> keys, int width) {
    Panel body = new Panel(new GridBagLayout());
    int y = 0;
    for (String key : keys) {
      if (page.notes.containsKey(key)) {
        String note = Log.wrap(page.notes.get(key), LINE);
        place(body, note.contains("\n") ? new MultiLineLabel(note) : new Label(note), 0, y++, 2);
      }
      Field field = fields.get(key);
      Widget widget = new Widget(field, page, values.get(key), width, this::changed);
      Label label =
          new Label(field.control() == Field.Control.FLAG ? "" : field.label(), Label.RIGHT);
      widgets.put(key, widget);
      if (page.identifying.contains(key)) {
        initial.put(key, widget.text()); // A choice with no value starts on its first item.
      }
      labels.put(key, label);
      place(body, label, 0, y, 1);
      place(body, widget.panel, 1, y++, 1);
      explain(label, field);
      visit(widget.panel, part -> explain(part, field));
    }
    return body;
  }

  private static void place(Panel body, Component part, int x, int y, int span) {
    GridBagConstraints at = new GridBagConstraints();
    at.gridx = x;
    at.gridy = y;
    at.gridwidth = span;
    at.anchor = span == 1 && x == 0 ? GridBagConstraints.NORTHEAST : GridBagConstraints.WEST;
    at.insets = new Insets(span == 2 && y > 0 ? 6 : 1, 0, 1, 0);
    body.add(part, at);
  }

  private void explain(Component part, Field field) {
    String text =
        Log.wrap(fields.inLabels(field.description()) + " (Macro key: " + field.key() + ")", LINE);
    part.addKeyListener(dialog);
    part.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusGained(FocusEvent event) {
            hint.setText(text);
          }
        });
    part.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseEntered(MouseEvent event) {
            hint.setText(text);
          }
        });
  }

  /** Adds the lines that describe the field under the mouse; the last thing in a dialog. */
  void addHint() {
    hint.setForeground(Color.DARK_GRAY);
    hint.setText("Point at a field to read about it.");
    Panel frame = new Panel(new BorderLayout());
    frame.add(hint);
    int line = dialog.getFontMetrics(dialog.getFont()).getHeight();
    double scale = Prefs.getGuiScale();
    frame.setPreferredSize(
        new Dimension((int) (37 * line * scale), (int) ((4 * line + 4) * scale)));
    dialog.addPanel(frame);
  }

  /** Sets what to do when a value that is not in this form is emptied. */
  void onForget(Runnable action) {
    onForget = action;
  }

  private void changed() {
    if (page.identifying.stream()
        .filter(widgets::containsKey)
        .anyMatch(key -> !widgets.get(key).text().equals(initial.get(key)))) {
      forgetParticulars();
    }
    widgets.forEach(
        (key, widget) -> {
          labels.get(key).setEnabled(counts(key));
          visit(widget.panel, part -> part.setEnabled(counts(key)));
        });
  }

  /** Events remembered for one recording must not be fitted to another. */
  private void forgetParticulars() {
    for (String key : page.particular) {
      if (!page.identifying.contains(key) && page.remembered.remove(key)) {
        Widget widget = widgets.get(key);
        if (widget == null) {
          values.put(key, "");
          onForget.run();
        } else if (widget.text().equals(initial.get(key))) {
          widget.clear();
        }
      }
    }
  }

  private boolean counts(String key) {
    List<String> condition = page.conditions.get(key);
    return condition == null || widgets.get(condition.get(0)).text().equals(condition.get(1));
  }

  /** Stores the answers; a field that is greyed out counts as empty. */
  void read() {
    List<InputException> faults = new ArrayList<>();
    for (Map.Entry<String, Widget> entry : widgets.entrySet()) {
      try {
        values.put(entry.getKey(), counts(entry.getKey()) ? entry.getValue().text() : "");
      } catch (InputException e) {
        faults.add(e); // The other answers are kept for the dialog's return.
      }
    }
    if (!faults.isEmpty()) {
      throw faults.get(0);
    }
  }

  private static void visit(Component part, Consumer<Component> action) {
    action.accept(part);
    if (part instanceof Container) {
      for (Component child : ((Container) part).getComponents()) {
        visit(child, action);
      }
    }
  }
}

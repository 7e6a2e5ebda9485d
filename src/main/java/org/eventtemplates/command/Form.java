package org.eventtemplates.command;

import ij.Prefs;
import ij.gui.GenericDialog;
import ij.gui.MultiLineLabel;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eventtemplates.imagej.Log;

/** Fields laid out in a dialog, above a few lines that describe the one in use. */
final class Form {
  private static final int LINE = 80;

  private final GenericDialog dialog;
  private final TemplateCommand command;
  private final Page page;
  private final Map<String, String> values;
  private final Map<String, String> initial;
  private final Map<String, Widget> widgets = new LinkedHashMap<>();
  private final Map<String, Label> labels = new HashMap<>();
  private final Panel body = new Panel(new GridBagLayout());
  private final MultiLineLabel hint = new MultiLineLabel("");
  private Runnable onForget = () -> {};

  /** A form that starts from {@code values}, and puts its answers there on {@link #read}. */
  Form(GenericDialog dialog, TemplateCommand command, Page page, Map<String, String> values) {
    this.dialog = dialog;
    this.command = command;
    this.page = page;
    this.values = values;
    this.initial = new HashMap<>(values);
    dialog.addPanel(body);
  }

  /** Adds fields in one column, or in two if they are many. */
  void add(List<String> keys) {
    int split = keys.size() > 12 ? nearestHeading(keys) : keys.size();
    addColumn(keys.subList(0, split), 0, split < keys.size() ? 16 : 38);
    addColumn(keys.subList(split, keys.size()), 2, 16);
    changed();
  }

  private int nearestHeading(List<String> keys) {
    int half = keys.size() / 2;
    for (int away = 0; away < 4; away++) {
      for (int index : new int[] {half + away, half - away}) {
        if (page.notes.containsKey(keys.get(index))) {
          return index;
        }
      }
    }
    return half;
  }

  private void addColumn(List<String> keys, int x, int width) {
    int y = 0;
    for (String key : keys) {
      if (page.notes.containsKey(key)) {
        String note = Log.wrap(page.notes.get(key), LINE);
        place(note.contains("\n") ? new MultiLineLabel(note) : new Label(note), x, y++, 2);
      }
      Field field = command.field(key);
      Widget widget = new Widget(field, page, values.get(key), width, this::changed);
      Label label = new Label(field.is(Boolean.class) ? "" : field.label(), Label.RIGHT);
      widgets.put(key, widget);
      labels.put(key, label);
      place(label, x, y, 1);
      place(widget.panel, x + 1, y++, 1);
      explain(label, field);
      visit(widget.panel, part -> explain(part, field));
    }
  }

  private void place(Component part, int x, int y, int span) {
    GridBagConstraints at = new GridBagConstraints();
    at.gridx = x;
    at.gridy = y;
    at.gridwidth = span;
    at.anchor = span == 1 && x % 2 == 0 ? GridBagConstraints.NORTHEAST : GridBagConstraints.WEST;
    at.insets = new Insets(span == 2 && y > 0 ? 6 : 1, x == 2 ? 16 : 0, 1, 0);
    body.add(part, at);
  }

  private void explain(Component part, Field field) {
    String text = Log.wrap(field.description() + " (Macro key: " + field.key() + ")", LINE);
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
    if (widgets.keySet().containsAll(page.identifying)
        && page.identifying.stream()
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
    widgets.forEach((key, widget) -> values.put(key, counts(key) ? widget.text() : ""));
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

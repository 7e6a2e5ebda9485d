package org.eventtemplates.command;

import ij.IJ;
import ij.io.DirectoryChooser;
import ij.io.OpenDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.model.InputException;
import org.eventtemplates.workflow.TextLists;
import org.scijava.widget.FileWidget;

/** The control for one field. Its panel is named by the field's key. */
final class Widget {
  private static final int MOST_CHECKBOXES = 12;
  private static final int LONGEST_CAPTION = 60;

  final Panel panel = new Panel(new FlowLayout(FlowLayout.LEFT, 3, 0));
  private final Field field;
  private final Runnable onChange;
  private Supplier<String> value;
  private Runnable clear = () -> {};

  Widget(Field field, Page page, String text, int columns, Runnable onChange) {
    this.field = field;
    this.onChange = onChange;
    panel.setName(field.key());
    Map<String, String> offers = page.offers.get(field.key());
    if (offers == null && !field.choices().isEmpty()) {
      offers = new LinkedHashMap<>();
      if (field.defaultText().isEmpty()) {
        offers.put("", "automatic");
      }
      for (String choice : field.choices()) {
        offers.put(choice, choice);
      }
    }
    if (field.is(Boolean.class)) {
      flag(text);
    } else if (offers == null) {
      text(text, columns, page.captions.getOrDefault(field.key(), field.unit()));
    } else if (field.isList()) {
      several(offers, text, !page.suggestions.containsKey(field.key()));
    } else {
      one(offers, text);
    }
  }

  /** The value as text. */
  String text() {
    return value.get();
  }

  /** Empties a text field, or goes back to the first choice. */
  void clear() {
    clear.run();
  }

  private void flag(String text) {
    Checkbox box = new Checkbox(field.label(), text.equals("true"));
    panel.add(box);
    value = () -> box.getState() ? "true" : "";
  }

  private void text(String text, int columns, String unit) {
    boolean brief = !unit.isEmpty() || field.is(Double.class) || field.is(Integer.class);
    TextField box = new SlimField(text, brief ? Math.min(columns, 12) : columns);
    box.setBackground(Color.WHITE);
    box.addTextListener(event -> onChange.run());
    panel.add(box);
    if (field.is(File.class)) {
      if (field.hasStyle(Field.FILE_OR_FOLDER)) {
        panel.add(button("Folder...", () -> browse(box, true)));
        panel.add(button("File...", () -> browse(box, false)));
      } else {
        panel.add(
            button("Browse...", () -> browse(box, field.hasStyle(FileWidget.DIRECTORY_STYLE))));
      }
      // The end of a long path says more than its start.
      box.addHierarchyListener(
          event -> {
            if (box.isShowing()) {
              box.setCaretPosition(box.getText().length());
            }
          });
    } else if (!unit.isEmpty()) {
      panel.add(new Label(unit + field.order()));
    }
    value = () -> box.getText().trim();
    clear = () -> box.setText("");
  }

  private void browse(TextField box, boolean folder) {
    String path =
        folder
            ? new DirectoryChooser(field.label()).getDirectory()
            : new OpenDialog(field.label()).getPath();
    if (path != null) {
      box.setText(path);
      box.setCaretPosition(path.length());
    }
  }

  private void one(Map<String, String> offers, String text) {
    List<String> names = new ArrayList<>(offers.keySet());
    Choice choice = new Choice();
    offers.values().forEach(caption -> choice.add(brief(caption, LONGEST_CAPTION)));
    choice.select(Math.max(0, names.indexOf(text)));
    choice.addItemListener(event -> onChange.run());
    panel.add(choice);
    value = () -> names.get(choice.getSelectedIndex());
    clear = () -> choice.select(0);
  }

  /** Empty text stands for all the names, unless the field has a suggestion of its own. */
  private void several(Map<String, String> offers, String text, boolean emptyIsAll) {
    List<String> names = new ArrayList<>(offers.keySet());
    List<String> captions = new ArrayList<>(offers.values());
    List<String> given = TextLists.split(text);
    IntPredicate initial = i -> given.isEmpty() || given.contains(names.get(i));
    IntPredicate chosen =
        names.size() <= MOST_CHECKBOXES ? checkboxes(captions, initial) : list(captions, initial);
    value =
        () -> {
          List<String> ticked =
              IntStream.range(0, names.size())
                  .filter(chosen)
                  .mapToObj(names::get)
                  .collect(Collectors.toList());
          if (ticked.isEmpty()) {
            throw new InputException("Choose at least one item under \"" + field.label() + "\".");
          }
          return emptyIsAll && ticked.size() == names.size() ? "" : TextLists.join(ticked);
        };
  }

  private IntPredicate checkboxes(List<String> captions, IntPredicate initial) {
    int longest = captions.stream().mapToInt(String::length).max().orElse(1);
    int columns =
        Math.min(captions.size(), longest > 20 ? 2 : longest > 12 ? 3 : longest > 9 ? 4 : 5);
    Panel grid = new Panel(new GridLayout(0, columns, 6, 0));
    List<Checkbox> boxes = new ArrayList<>();
    for (int i = 0; i < captions.size(); i++) {
      boxes.add(new Checkbox(brief(captions.get(i), LONGEST_CAPTION / 2), initial.test(i)));
      Panel cell = new Panel(new FlowLayout(FlowLayout.LEFT, 0, 0));
      cell.add(boxes.get(i));
      grid.add(cell);
    }
    panel.add(grid);
    return i -> boxes.get(i).getState();
  }

  private IntPredicate list(List<String> captions, IntPredicate initial) {
    java.awt.List list = new java.awt.List(5, true);
    list.setBackground(Color.WHITE);
    captions.forEach(list::add);
    IntStream.range(0, captions.size()).filter(initial).forEach(list::select);
    Panel frame = new Panel(new BorderLayout());
    frame.add(list);
    frame.setPreferredSize(new Dimension(260, 96));
    panel.add(frame);
    panel.add(button("All", () -> IntStream.range(0, captions.size()).forEach(list::select)));
    panel.add(button("None", () -> IntStream.range(0, captions.size()).forEach(list::deselect)));
    return list::isIndexSelected;
  }

  /** On Linux a text field is a third higher than its text needs. */
  private static final class SlimField extends TextField {
    private static final long serialVersionUID = 1L;

    SlimField(String text, int columns) {
      super(text, columns);
    }

    @Override
    public Dimension getPreferredSize() {
      Dimension size = super.getPreferredSize();
      return IJ.isLinux() ? new Dimension(size.width, size.height * 4 / 5) : size;
    }
  }

  static Component button(String label, Runnable action) {
    Button button = new Button(label);
    button.addActionListener(event -> action.run());
    return button;
  }

  private static String brief(String caption, int length) {
    return caption.length() <= length
        ? caption
        : caption.substring(0, length / 2)
            + "..."
            + caption.substring(caption.length() - length / 3);
  }
}

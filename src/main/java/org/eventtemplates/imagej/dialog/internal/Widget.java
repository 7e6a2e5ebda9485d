package org.eventtemplates.imagej.dialog.internal;

import ij.IJ;
import ij.Prefs;
import ij.io.DirectoryChooser;
import ij.io.OpenDialog;
import ij.io.SaveDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.CardLayout;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.GridLayout;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JList;
import javax.swing.JScrollPane;
import org.eventtemplates.model.InputException;
import org.eventtemplates.plot.internal.DisplayOrder;
import org.eventtemplates.workflow.TextLists;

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
    if (field.control() == Field.Control.FLAG) {
      flag(text);
    } else if (offers == null) {
      text(text, columns, page.captions.getOrDefault(field.key(), field.caption()));
    } else if (field.control() == Field.Control.NAMES) {
      several(offers, text, page);
    } else {
      one(offers, text, page.advice.get(field.key()));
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
    box.addItemListener(event -> onChange.run());
    panel.add(box);
    value = () -> box.getState() ? "true" : "";
  }

  private void text(String text, int columns, String unit) {
    boolean brief = !unit.isEmpty() || field.control() == Field.Control.NUMBER;
    int least = field.control() == Field.Control.NAMES ? 20 : 12;
    TextField box = new SlimField(text, brief ? Math.min(columns, least) : columns);
    box.setBackground(Color.WHITE);
    box.addTextListener(event -> onChange.run());
    panel.add(box);
    List<Component> browsers = browsers(box);
    browsers.forEach(panel::add);
    if (!browsers.isEmpty()) {
      // The end of a long path says more than its start.
      box.addHierarchyListener(
          event -> {
            if (box.isShowing()) {
              box.setCaretPosition(box.getText().length());
            }
          });
    } else if (!unit.isEmpty()) {
      panel.add(new Label(unit));
    }
    value = () -> box.getText().trim();
    clear = () -> box.setText("");
  }

  private List<Component> browsers(TextField box) {
    Supplier<String> file = () -> new OpenDialog(field.label()).getPath();
    Supplier<String> folder = () -> new DirectoryChooser(field.label()).getDirectory();
    switch (field.control()) {
      case FILE:
        return Collections.singletonList(browser("Browse...", box, file));
      case NEW_FILE:
        return Collections.singletonList(browser("Browse...", box, () -> newFile(box.getText())));
      case FOLDER:
        return Collections.singletonList(browser("Browse...", box, folder));
      case FILE_OR_FOLDER:
        return Arrays.asList(browser("Folder...", box, folder), browser("File...", box, file));
      default:
        return Collections.emptyList();
    }
  }

  private String newFile(String present) {
    SaveDialog dialog = new SaveDialog(field.label(), new File(present).getName(), null);
    return dialog.getFileName() == null ? null : dialog.getDirectory() + dialog.getFileName();
  }

  private static Component browser(String label, TextField box, Supplier<String> chooser) {
    return button(
        label,
        () -> {
          String path = chooser.get();
          if (path != null) {
            box.setText(path);
            box.setCaretPosition(path.length());
          }
        });
  }

  private void one(Map<String, String> offers, String text, UnaryOperator<String> advice) {
    List<String> names = new ArrayList<>(offers.keySet());
    Choice choice = new Choice();
    offers.values().forEach(caption -> choice.add(brief(caption, LONGEST_CAPTION)));
    choice.select(Math.max(0, names.indexOf(text)));
    choice.addItemListener(event -> onChange.run());
    panel.add(choice);
    value = () -> names.get(choice.getSelectedIndex());
    clear = () -> choice.select(0);
    if (advice != null) {
      // A card for each line makes room for the longest.
      CardLayout cards = new CardLayout();
      Panel lines = new Panel(cards);
      names.forEach(name -> lines.add(new Label(advice.apply(name)), name));
      lines.setForeground(Color.DARK_GRAY);
      cards.show(lines, text());
      choice.addItemListener(event -> cards.show(lines, text()));
      Panel both = new Panel(new BorderLayout());
      Panel top = new Panel(new FlowLayout(FlowLayout.LEFT, 0, 0));
      top.add(choice);
      both.add(top, BorderLayout.NORTH);
      both.add(lines);
      panel.add(both);
    }
  }

  /** Empty text stands for all the names, unless the field has a suggestion of its own. */
  private void several(Map<String, String> offers, String text, Page page) {
    List<String> names = new ArrayList<>(offers.keySet());
    if (page.sorted.contains(field.key())) {
      names.sort(DisplayOrder.NATURAL);
    }
    List<String> captions = names.stream().map(offers::get).collect(Collectors.toList());
    List<String> given = TextLists.split(text);
    IntPredicate initial = i -> given.isEmpty() || given.contains(names.get(i));
    IntPredicate chosen =
        names.size() <= MOST_CHECKBOXES ? checkboxes(captions, initial) : list(captions, initial);
    boolean emptyIsAll = !page.suggestions.containsKey(field.key());
    value =
        () -> {
          List<String> ticked =
              offers.keySet().stream()
                  .filter(name -> chosen.test(names.indexOf(name)))
                  .collect(Collectors.toList());
          if (ticked.isEmpty() && page.optional.contains(field.key())) {
            return "none";
          }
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

  /** In AWT's list a click would take an item out; in this one it chooses that item. */
  private IntPredicate list(List<String> captions, IntPredicate initial) {
    JList<String> list = new JList<>(captions.toArray(new String[0]));
    DefaultListCellRenderer cell = new DefaultListCellRenderer();
    cell.putClientProperty("html.disable", true);
    list.setCellRenderer(cell);
    list.setFont(list.getFont().deriveFont(Font.PLAIN));
    list.setLayoutOrientation(JList.HORIZONTAL_WRAP);
    list.setVisibleRowCount(0);
    list.setSelectedIndices(IntStream.range(0, captions.size()).filter(initial).toArray());
    list.setFixedCellWidth(list.getCellBounds(0, 0).width + 10);
    Label count = new Label();
    Runnable recount =
        () ->
            count.setText(
                list.getSelectedIndices().length
                    + " of "
                    + captions.size()
                    + " chosen. "
                    + (IJ.isMacOSX() ? "Cmd" : "Ctrl")
                    + "-click adds or removes one.");
    recount.run();
    list.addListSelectionListener(event -> recount.run());
    Panel frame = new Panel(new BorderLayout());
    frame.add(new JScrollPane(list));
    frame.add(count, BorderLayout.SOUTH);
    double scale = Prefs.getGuiScale();
    frame.setPreferredSize(new Dimension((int) (400 * scale), (int) (100 * scale)));
    panel.add(frame);
    panel.add(button("All", () -> list.setSelectionInterval(0, captions.size() - 1)));
    return list::isSelectedIndex;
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

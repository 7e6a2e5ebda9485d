package org.eventtemplates.imagej.dialog.internal;

import ij.Prefs;
import ij.gui.GenericDialog;
import java.awt.FlowLayout;
import java.awt.Label;
import java.awt.Panel;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import org.eventtemplates.model.InputException;
import org.eventtemplates.workflow.Failures;
import org.eventtemplates.workflow.Options;

/**
 * Asks for a command's inputs in one dialog after another, then runs it. After a mistake the dialog
 * comes back as it was filled in.
 */
public final class Wizard {
  private static final String MORE = "More options";

  private final Fields fields;
  private final int steps;
  private final MenuEntry entry;
  private final List<Page> pages = new ArrayList<>();
  private final Map<String, String> values = new HashMap<>();

  /** The wizard of a menu entry. */
  public Wizard(MenuEntry entry) {
    this.entry = entry;
    fields = entry.fields();
    steps = entry.pages();
  }

  /**
   * Asks, and does the work.
   *
   * @return the answers that a macro needs to do the same
   * @throws CancellationException if the user gives up
   */
  public Map<String, String> run() {
    open(entry.page(0));
    boolean answered = false;
    while (true) {
      Page page = pages.get(pages.size() - 1);
      try {
        if (!answered && !ask(page)) {
          pages.remove(page);
          continue;
        }
        answered = false;
        // The correction of a mistyped name must not empty the other fields.
        page.remembered.clear();
        fields.accept(answers());
        remember(page);
        if (pages.size() == steps) {
          entry.run();
          return answers();
        }
        open(entry.page(pages.size()));
        page.remembered.addAll(page.particular);
      } catch (InputException | UncheckedIOException | OutOfMemoryError e) {
        Optional<Page> question = entry.question(e);
        if (question.isPresent()) {
          answered = askAside(question.get());
        } else {
          String message = Failures.explain(e);
          Messages.show(fields.title(), fields.inLabels(message) + whereabouts(message, page));
        }
      }
    }
  }

  /** Says where the fields of a message are, if they are not in sight. */
  private String whereabouts(String message, Page shown) {
    StringJoiner lines = new StringJoiner("\n", "\n \n", "").setEmptyValue("");
    for (Field field : fields.namedIn(message)) {
      String key = field.key();
      for (Page page : pages) {
        String step = page == shown ? "" : " on page " + (pages.indexOf(page) + 1);
        page.topics.forEach(
            (topic, keys) -> {
              if (keys.contains(key)) {
                lines.add(
                    field.quotedLabel() + " is" + step + " under " + MORE + " > " + topic + ".");
              }
            });
        if (page != shown && page.main.contains(key)) {
          lines.add(field.quotedLabel() + " is" + step + ".");
        }
      }
    }
    return lines.toString();
  }

  private void open(Page page) {
    pages.add(page);
    for (String key : page.keys()) {
      String last = Prefs.get(memory(page, key), usual(page, key));
      boolean fits =
          !page.particular.contains(key)
              || page.subject.equals(Prefs.get(memory(page, key) + ".for", null));
      values.put(key, page.fixed.getOrDefault(key, fits ? last : usual(page, key)));
      if (!values.get(key).equals(usual(page, key))) {
        page.remembered.add(key);
      }
    }
  }

  private String usual(Page page, String key) {
    return page.suggestions.getOrDefault(key, fields.get(key).defaultText());
  }

  private void remember(Page page) {
    for (String key : page.keys()) {
      // Permission to replace results is given for one run only.
      if (!key.equals(Options.OVERWRITE.key())) {
        Prefs.set(memory(page, key), values.get(key));
        Prefs.set(memory(page, key) + ".for", page.subject);
      }
    }
  }

  private String memory(Page page, String key) {
    String owner = page.shared.contains(key) ? "" : fields.title().replace(" ", "") + ".";
    return "eventtemplates.dialog." + owner + key;
  }

  private Map<String, String> answers() {
    Map<String, String> answers = new LinkedHashMap<>();
    for (Page page : pages) {
      for (String key : page.keys()) {
        String value = values.get(key);
        if (!value.isEmpty()
            && (page.main.contains(key) || !value.equals(fields.get(key).defaultText()))) {
          answers.put(key, value);
        }
      }
    }
    return answers;
  }

  /** Shows a page; false if the user goes back. */
  private boolean ask(Page page) {
    int step = pages.size();
    GenericDialog dialog =
        HelpWindow.dialog(
            fields.title() + (steps > 1 ? " (" + step + " of " + steps + ")" : ""), fields);
    Form form = new Form(dialog, fields, page, values);
    form.add(page.main);
    if (!page.topics.isEmpty()) {
      dialog.addPanel(moreButton(dialog, page, form));
    }
    form.addHint();
    String onward = step < steps ? "Next" : "OK";
    if (step > 1) {
      dialog.enableYesNoCancel(onward, "Back");
    }
    dialog.setOKLabel("  " + onward + "  ");
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      throw new CancellationException();
    }
    if (dialog.wasOKed()) {
      form.read();
    }
    return dialog.wasOKed();
  }

  /** Shows a dialog outside the order of the pages; false if it is cancelled. */
  private boolean askAside(Page question) {
    GenericDialog dialog = new GenericDialog(fields.title() + ": choose");
    Form form = new Form(dialog, fields, question, values);
    form.add(question.main);
    dialog.showDialog();
    if (dialog.wasOKed()) {
      form.read();
    }
    return dialog.wasOKed();
  }

  /** The button, and beside it whatever is set behind it, so that no value acts unseen. */
  private Panel moreButton(GenericDialog parent, Page page, Form main) {
    Label changed = new Label();
    Runnable refresh =
        () -> {
          changed.setText(changes(page));
          if (parent.isShowing()) {
            changed.invalidate();
            parent.pack();
          }
        };
    refresh.run();
    main.onForget(refresh);
    Panel panel = new Panel(new FlowLayout(FlowLayout.LEFT, 3, 0));
    panel.add(
        Widget.button(
            MORE + "...",
            () -> {
              askMore(page);
              refresh.run();
            }));
    panel.getComponent(0).addKeyListener(parent);
    panel.add(changed);
    return panel;
  }

  private String changes(Page page) {
    StringJoiner changes = new StringJoiner("; ");
    for (String key : page.more()) {
      Field field = fields.get(key);
      String value = values.get(key);
      if (!value.isEmpty() && !value.equals(usual(page, key))) {
        changes.add(field.label() + (field.control() == Field.Control.FLAG ? "" : ": " + value));
      }
    }
    return changes.length() > 72 ? changes.toString().substring(0, 69) + "..." : changes.toString();
  }

  private void askMore(Page page) {
    while (true) {
      GenericDialog dialog = HelpWindow.dialog(fields.title() + ": more options", fields);
      Form form = new Form(dialog, fields, page, values);
      form.add(page.topics);
      form.addHint();
      dialog.showDialog();
      try {
        if (dialog.wasOKed()) {
          form.read();
          page.remembered.removeAll(page.more());
        }
        return;
      } catch (InputException e) {
        Messages.show(fields.title(), e.getMessage());
      }
    }
  }
}

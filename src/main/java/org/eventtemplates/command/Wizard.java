package org.eventtemplates.command;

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
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.eventtemplates.model.InputException;
import org.eventtemplates.workflow.Failures;

/**
 * Asks for a command's inputs in one dialog after another, then runs it. After a mistake the dialog
 * comes back as it was filled in.
 */
final class Wizard {
  private final TemplateCommand command;
  private final List<Page> pages = new ArrayList<>();
  private final Map<String, String> values = new HashMap<>();

  Wizard(TemplateCommand command) {
    this.command = command;
  }

  /**
   * Asks and runs.
   *
   * @return the answers that a macro needs to do the same
   * @throws CancellationException if the user gives up
   */
  Map<String, String> run() {
    open(command.page(0));
    while (true) {
      Page page = pages.get(pages.size() - 1);
      try {
        if (!ask(page)) {
          pages.remove(page);
          continue;
        }
        page.remembered.clear();
        command.accept(answers());
        remember(page);
        if (pages.size() == command.pages()) {
          command.run();
          return answers();
        }
        open(command.page(pages.size()));
      } catch (InputException | UncheckedIOException | OutOfMemoryError e) {
        Messages.show(command, Failures.explain(e));
      }
    }
  }

  private void open(Page page) {
    pages.add(page);
    for (String key : page.keys()) {
      String usual = page.suggestions.getOrDefault(key, command.field(key).defaultText());
      String last = Prefs.get(memory(page, key), usual);
      boolean fits =
          !page.particular.contains(key)
              || page.subject.equals(Prefs.get(memory(page, key) + ".for", null));
      values.put(key, fits ? last : usual);
      if (fits && !last.equals(usual)) {
        page.remembered.add(key);
      }
    }
  }

  private void remember(Page page) {
    for (String key : page.keys()) {
      // Permission to replace results is given for one run only.
      if (!key.equals("overwrite")) {
        Prefs.set(memory(page, key), values.get(key));
        Prefs.set(memory(page, key) + ".for", page.subject);
      }
    }
  }

  private String memory(Page page, String key) {
    String owner = page.shared.contains(key) ? "" : command.getClass().getSimpleName() + ".";
    return "eventtemplates." + owner + key;
  }

  private Map<String, String> answers() {
    Map<String, String> answers = new LinkedHashMap<>();
    for (Page page : pages) {
      for (String key : page.keys()) {
        if (page.main.contains(key) ? !values.get(key).isEmpty() : isChanged(key)) {
          answers.put(key, values.get(key));
        }
      }
    }
    return answers;
  }

  private boolean isChanged(String key) {
    return !values.get(key).isEmpty() && !values.get(key).equals(command.field(key).defaultText());
  }

  /** Shows a page; false if the user goes back. */
  private boolean ask(Page page) {
    int step = pages.size();
    String steps = command.pages() > 1 ? " (" + step + " of " + command.pages() + ")" : "";
    GenericDialog dialog = new GenericDialog(command.title() + steps);
    Form form = new Form(dialog, command, page, values);
    form.add(page.main);
    if (!page.more.isEmpty()) {
      dialog.addPanel(moreButton(dialog, page, form));
    }
    form.addHint();
    String onward = step < command.pages() ? "Next" : "OK";
    if (step > 1) {
      dialog.enableYesNoCancel(onward, "Back");
    }
    dialog.setOKLabel("  " + onward + "  ");
    dialog.addHelp(HelpPages.of(command));
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      throw new CancellationException();
    }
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
          String set =
              page.more.stream()
                  .filter(this::isChanged)
                  .map(key -> key + "=" + values.get(key))
                  .collect(Collectors.joining(" "));
          changed.setText(set.length() > 64 ? set.substring(0, 61) + "..." : set);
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
            "More options...",
            () -> {
              askMore(page);
              refresh.run();
            }));
    panel.getComponent(0).addKeyListener(parent);
    panel.add(changed);
    return panel;
  }

  private void askMore(Page page) {
    GenericDialog dialog = new GenericDialog(command.title() + ": more options");
    Form form = new Form(dialog, command, page, values);
    form.add(page.more);
    form.addHint();
    dialog.addHelp(HelpPages.of(command));
    dialog.showDialog();
    if (dialog.wasOKed()) {
      form.read();
      page.remembered.removeAll(page.more);
    }
  }
}

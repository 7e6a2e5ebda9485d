package org.eventtemplates.host;

import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.gui.MultiLineLabel;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Label;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.ItemEvent;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fills in a dialog that is on the screen. Fields are found by their macro keys. */
final class DialogDriver {
  private final Dialog dialog;

  private DialogDriver(Dialog dialog) {
    this.dialog = dialog;
  }

  /** Waits for the dialog with this title, and checks that it fits a laptop's screen. */
  static DialogDriver titled(String title) {
    Dialog dialog =
        Desktop.await(
            "the dialog " + title,
            () -> open().filter(d -> d.getTitle().equals(title)).findAny().orElse(null));
    settle();
    // Room is left for a title bar and a task bar.
    assertTrue(
        dialog.getWidth() <= 1340 && dialog.getHeight() <= 690, title + ": " + dialog.getSize());
    return new DialogDriver(dialog);
  }

  static String describeAll() {
    return open()
        .map(dialog -> dialog.getTitle() + ": " + new DialogDriver(dialog).words())
        .collect(Collectors.joining("; "));
  }

  private static Stream<Dialog> open() {
    return Arrays.stream(Window.getWindows())
        .filter(window -> window instanceof Dialog && window.isShowing())
        .map(Dialog.class::cast);
  }

  private static void settle() {
    IJ.wait(30);
    CompletableFuture.runAsync(() -> {}, EventQueue::invokeLater).join();
  }

  DialogDriver type(String key, Object text) {
    parts(key, TextField.class).get(0).setText(text.toString());
    settle();
    return this;
  }

  String typed(String key) {
    return parts(key, TextField.class).get(0).getText();
  }

  /** Picks the first item whose caption starts like this. */
  DialogDriver pick(String key, String start) {
    Choice choice = parts(key, Choice.class).get(0);
    String item =
        Stream.iterate(0, i -> i + 1)
            .limit(choice.getItemCount())
            .map(choice::getItem)
            .filter(caption -> caption.startsWith(start))
            .findFirst()
            .orElseThrow(() -> new AssertionError(key + " does not offer " + start));
    choice.select(item);
    ItemEvent event = new ItemEvent(choice, ItemEvent.ITEM_STATE_CHANGED, item, ItemEvent.SELECTED);
    EventQueue.invokeLater(() -> choice.dispatchEvent(event));
    settle();
    return this;
  }

  String picked(String key) {
    return parts(key, Choice.class).get(0).getSelectedItem();
  }

  DialogDriver tick(String key, String start, boolean state) {
    parts(key, Checkbox.class).stream()
        .filter(box -> box.getLabel().startsWith(start))
        .findFirst()
        .orElseThrow(() -> new AssertionError(key + " does not offer " + start))
        .setState(state);
    return this;
  }

  List<String> ticked(String key) {
    return parts(key, Checkbox.class).stream()
        .filter(Checkbox::getState)
        .map(Checkbox::getLabel)
        .collect(Collectors.toList());
  }

  /** Presses a button; all but those that open another dialog are waited for. */
  void press(String label) {
    Button button =
        within(dialog, Button.class).stream()
            .filter(b -> b.getLabel().trim().equals(label))
            .findAny()
            .orElseThrow(() -> new AssertionError("no button " + label));
    ActionEvent event = new ActionEvent(button, ActionEvent.ACTION_PERFORMED, label);
    EventQueue.invokeLater(() -> button.dispatchEvent(event));
    if (!label.equals("Help") && !label.endsWith("...")) {
      Desktop.await("the dialog to close", () -> dialog.isShowing() ? null : label);
    }
  }

  void close() {
    dialog.dispose();
  }

  /** All the text of the labels, on one line. */
  String words() {
    List<String> lines = new ArrayList<>();
    within(dialog, Label.class).forEach(label -> lines.add(label.getText()));
    for (MultiLineLabel label : within(dialog, MultiLineLabel.class)) {
      try {
        Field field = MultiLineLabel.class.getDeclaredField("lines");
        field.setAccessible(true);
        Collections.addAll(lines, (String[]) field.get(label));
      } catch (ReflectiveOperationException e) {
        throw new AssertionError(e);
      }
    }
    return String.join(" ", lines).replaceAll("\\s+", " ").trim();
  }

  <T> List<T> all(Class<T> type) {
    return within(dialog, type);
  }

  private <T> List<T> parts(String key, Class<T> type) {
    return within(dialog, Container.class).stream()
        .filter(panel -> key.equals(panel.getName()))
        .map(panel -> within(panel, type))
        .findAny()
        .orElseThrow(() -> new AssertionError(dialog.getTitle() + " has no field " + key));
  }

  static <T> List<T> within(Component root, Class<T> type) {
    List<T> found = new ArrayList<>();
    if (type.isInstance(root)) {
      found.add(type.cast(root));
    }
    if (root instanceof Container) {
      for (Component child : ((Container) root).getComponents()) {
        found.addAll(within(child, type));
      }
    }
    return found;
  }
}

package org.eventtemplates.host;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.fail;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Menus;
import ij.Prefs;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.frame.PlugInFrame;
import ij.plugin.frame.Recorder;
import ij.text.TextWindow;
import java.awt.Frame;
import java.awt.GraphicsEnvironment;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.event.ActionEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** ImageJ's main window, as a user handles it. */
final class Desktop {
  private Desktop() {}

  static void start() {
    new ImageJ(ImageJ.EMBEDDED);
  }

  /** Closes everything, and forgets what the dialogs remember. */
  static void clear() {
    closeWindows();
    Prefs.getControlPanelProperties()
        .keySet()
        .removeIf(key -> key.toString().contains("eventtemplates"));
    if (Recorder.getInstance() != null) {
      Recorder.getInstance().close();
    }
  }

  static void closeWindows() {
    for (int id : WindowManager.getImageCount() == 0 ? new int[0] : WindowManager.getIDList()) {
      ImagePlus image = WindowManager.getImage(id);
      image.changes = false;
      image.close();
      Interpreter.removeBatchModeImage(image);
    }
    WindowManager.setTempCurrentImage(null);
    ResultsTable.getResultsTable().reset();
    if (!GraphicsEnvironment.isHeadless()) {
      for (Frame frame : WindowManager.getNonImageWindows()) {
        if (frame instanceof TextWindow) {
          ((TextWindow) frame).close(false);
        } else if (frame instanceof PlugInFrame && !(frame instanceof Recorder)) {
          frame.dispose();
          ((PlugInFrame) frame).close();
        }
      }
    }
  }

  /** The entries of Plugins > Event Templates. */
  static List<MenuItem> entries() {
    Menu menu = Menus.getImageJMenu("Plugins>Event Templates");
    List<MenuItem> items = new ArrayList<>();
    for (int i = 0; i < menu.getItemCount(); i++) {
      items.add(menu.getItem(i));
    }
    return items;
  }

  /** Clicks an entry; ImageJ runs it in a thread named after it. */
  static void choose(String label) {
    MenuItem item =
        entries().stream().filter(i -> i.getLabel().equals(label)).findAny().orElse(null);
    assertNotNull(item, label);
    IJ.getInstance().actionPerformed(new ActionEvent(item, ActionEvent.ACTION_PERFORMED, label));
  }

  /** Waits until an entry has finished. */
  static void finish(String label) {
    await(
        label + " to finish",
        () ->
            Thread.getAllStackTraces().keySet().stream().anyMatch(t -> t.getName().equals(label))
                ? null
                : label);
  }

  /** The last line that the Recorder wrote for an entry. */
  static String recorded(String label) {
    String found = "";
    for (String line : Recorder.getInstance().getText().split("\n")) {
      found = line.startsWith("run(\"" + label + "\"") ? line : found;
    }
    return found;
  }

  /** Waits for a value other than null. */
  static <T> T await(String what, Supplier<T> source) {
    long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    for (T value = source.get(); System.nanoTime() < end; value = source.get()) {
      if (value != null) {
        return value;
      }
      IJ.wait(20);
    }
    return fail("waited in vain for " + what + "; open dialogs: " + DialogDriver.describeAll());
  }
}

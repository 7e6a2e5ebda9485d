package org.eventtemplates.imagej.dialog.internal;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import java.awt.GraphicsEnvironment;
import org.eventtemplates.imagej.Log;

/** Tells the user of bad input: in a dialog where somebody can click, else in the log. */
public final class Messages {
  private static final int LINE = 90;
  private static final int MOST_LINES = 24;

  private Messages() {}

  /** Whether ImageJ has windows: not in Fiji's headless mode, nor under {@code ij -batch}. */
  public static boolean hasScreen() {
    return !GraphicsEnvironment.isHeadless() && IJ.getInstance() != null;
  }

  /** Shows a message to the user of a dialog. */
  static void show(String title, String message) {
    IJ.showMessage(title, forDialog(message));
  }

  /** Reports a failure, and stops the macro or script that asked for the command. */
  public static void stop(String title, String message) {
    if (hasScreen()) {
      IJ.error(title, forDialog(message));
    } else {
      IJ.log(title + ": " + message); // IJ.error would open a dialog under ij -batch.
      abort();
    }
  }

  /** Stops the macro or script that asked for the command, if there is one. */
  public static void abort() {
    if (Thread.currentThread().getName().startsWith("Run$_")) {
      // Interpreter.abort() would wait two seconds for this very thread, then kill all macros.
      Interpreter macro = Interpreter.getInstance();
      if (macro != null) {
        macro.setIgnoreErrors(true);
        macro.abort(Macro.MACRO_CANCELED);
      }
      Macro.abort();
    }
  }

  private static String forDialog(String message) {
    String[] lines = Log.wrap(message, LINE).split("\n", MOST_LINES + 1);
    if (lines.length > MOST_LINES) {
      Log.write("Error: " + message);
      lines[MOST_LINES] = "... (the rest is in the Log)";
    }
    // ImageJ would render a message that starts with <html>.
    return (message.startsWith("<") ? " " : "") + String.join("\n", lines);
  }
}

package org.eventtemplates.imagej.dialog.internal;

import ij.IJ;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import org.eventtemplates.model.InputException;
import org.eventtemplates.workflow.Failures;

/** One run of a command for a user or a macro: ask, work, record the call, and show. */
public final class Launch {
  private Launch() {}

  /** Runs a command with a macro's options, or with its dialogs if those are null. */
  public static void run(MenuEntry command, String options, boolean recording) {
    Fields fields = command.fields();
    try {
      Map<String, String> values;
      if (options == null && Messages.hasScreen()) {
        values = new Wizard(command).run();
      } else {
        values = MacroLine.parse(options == null ? "" : options);
        fields.accept(values);
        command.run();
      }
      if (recording) {
        values.putAll(command.implied());
        MacroLine.record(fields.info().getLabel(), values);
      }
      command.show();
      command.shortfall().ifPresent(message -> Messages.stop(fields.title(), message));
    } catch (InputException | UncheckedIOException | OutOfMemoryError e) {
      String message = Failures.explain(e);
      Messages.stop(fields.title(), fields.spelt(message) + keys(fields, message));
    } catch (CancellationException e) {
      IJ.showStatus(fields.title() + " was cancelled");
      Messages.abort();
    } catch (RuntimeException e) {
      IJ.handleException(e); // Left to ImageJ, a macro would go on without the result.
      Messages.abort();
    }
  }

  /** For the writer of a macro, the keys of the fields that a message on screen names. */
  private static String keys(Fields fields, String message) {
    StringJoiner lines = new StringJoiner("\n", "\n \n", "").setEmptyValue("");
    for (Field field : fields.namedIn(Messages.hasScreen() ? message : "")) {
      lines.add("In a macro, " + field.quotedLabel() + " is " + field.key() + ".");
    }
    return lines.toString();
  }
}

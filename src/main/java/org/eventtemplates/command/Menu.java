package org.eventtemplates.command;

import ij.IJ;
import ij.Macro;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.eventtemplates.model.InputException;
import org.eventtemplates.workflow.Failures;

/**
 * The bridge that {@code plugins.config} names: it fills in a command from dialogs or from a
 * macro's options, runs it, records the call and shows the outputs. It needs no SciJava context, so
 * it is the same in Fiji and in plain ImageJ.
 */
public final class Menu implements PlugIn {
  /** Made by ImageJ. */
  public Menu() {}

  /** Runs the command of this package that has the simple class name given. */
  @Override
  public void run(String className) {
    TemplateCommand command;
    try {
      command = create(className);
    } catch (NoClassDefFoundError e) {
      // ImageJ would swallow this, and the entry would seem to do nothing.
      IJ.error(
          "Event Templates",
          "This plugin needs SciJava Common and ImgLib2, which come with Fiji.\n"
              + "For plain ImageJ, put their jars and Parsington's in its folder \"jars\".");
      return;
    }
    String options = Macro.getOptions();
    boolean recording = Recorder.getCommand() != null;
    // ImageJ would record a cancelled run, and every file chosen with Browse.
    Recorder.disableCommandRecording();
    try {
      Map<String, String> values;
      if (options == null && Messages.hasScreen()) {
        values = new Wizard(command).run();
      } else {
        values = MacroLine.parse(options == null ? "" : options);
        command.accept(values);
        command.run();
      }
      if (recording) {
        MacroLine.record(command.info().getLabel(), values);
      }
      command.show();
      command.shortfall().ifPresent(message -> Messages.stop(command.title(), message));
    } catch (InputException | UncheckedIOException | OutOfMemoryError e) {
      Messages.stop(command.title(), Failures.explain(e));
    } catch (CancellationException e) {
      IJ.showStatus(command.title() + " was cancelled");
      Messages.abort();
    } catch (RuntimeException e) {
      IJ.handleException(e); // Left to ImageJ, a macro would go on without the result.
      Messages.abort();
    }
  }

  static TemplateCommand create(String className) {
    try {
      return Class.forName(Menu.class.getPackage().getName() + "." + className)
          .asSubclass(TemplateCommand.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("no command " + className, e);
    }
  }
}

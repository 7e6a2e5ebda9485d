package org.eventtemplates.command;

import ij.IJ;
import ij.Macro;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import org.eventtemplates.internal.Internal;

/**
 * The bridge that {@code plugins.config} names: it fills in a command from dialogs or from a
 * macro's options, runs it, records the call and shows the outputs. It needs no SciJava context, so
 * it is the same in Fiji and in plain ImageJ.
 */
@Internal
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
    boolean recording = Recorder.getCommand() != null;
    // ImageJ would record a cancelled run, and every file chosen with Browse.
    Recorder.disableCommandRecording();
    Launch.run(command, Macro.getOptions(), recording);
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

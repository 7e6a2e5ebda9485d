package org.eventtemplates.command;

import ij.IJ;
import ij.Macro;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import org.eventtemplates.imagej.dialog.internal.Launch;
import org.eventtemplates.imagej.dialog.internal.MenuEntry;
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

  /** Runs the command that has the class name given: a simple one for this package. */
  @Override
  public void run(String className) {
    MenuEntry command;
    try {
      command = entry(className);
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

  private static MenuEntry entry(String className) {
    return className.contains(".")
        ? instance(className, MenuEntry.class)
        : create(className).entry();
  }

  static TemplateCommand create(String simpleName) {
    return instance(Menu.class.getPackage().getName() + "." + simpleName, TemplateCommand.class);
  }

  private static <T> T instance(String className, Class<T> type) {
    try {
      return Class.forName(className).asSubclass(type).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("no command " + className, e);
    }
  }
}

package org.eventtemplates.command;

import org.eventtemplates.internal.Internal;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Leaves the inputs that a script does not give at their defaults. SciJava would fill them with the
 * values of an earlier run, and ask for the rest in one dialog taller than the screen.
 */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
@Internal
public final class KeepDefaults extends AbstractPreprocessorPlugin {
  /** Made by SciJava. */
  public KeepDefaults() {}

  @Override
  public void process(Module module) {
    if (module.getDelegateObject() instanceof TemplateCommand) {
      module.getInfo().inputs().forEach(input -> module.resolveInput(input.getName()));
    }
  }
}

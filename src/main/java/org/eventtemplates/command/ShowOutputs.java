package org.eventtemplates.command;

import org.eventtemplates.internal.Internal;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPostprocessorPlugin;
import org.scijava.module.process.PostprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Shows the windows of this package's commands when a script runs one with post-processing. Fiji
 * itself shows neither plots nor results tables, and would warn of the other outputs.
 */
@Plugin(type = PostprocessorPlugin.class, priority = Priority.HIGH)
@Internal
public final class ShowOutputs extends AbstractPostprocessorPlugin {
  /** Made by SciJava. */
  public ShowOutputs() {}

  @Override
  public void process(Module module) {
    if (module.getDelegateObject() instanceof TemplateCommand) {
      ((TemplateCommand) module.getDelegateObject()).show();
      module.getInfo().outputs().forEach(output -> module.resolveOutput(output.getName()));
    }
  }
}

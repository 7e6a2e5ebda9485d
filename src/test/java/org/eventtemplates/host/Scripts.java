package org.eventtemplates.host;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.IJ;
import ij.plugin.frame.Recorder;
import java.io.File;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Map;
import org.scijava.Context;
import org.scijava.module.ModuleItem;
import org.scijava.module.ModuleService;
import org.scijava.script.AdaptedScriptLanguage;
import org.scijava.script.ScriptInfo;
import org.scijava.script.ScriptModule;
import org.scijava.script.ScriptService;

/** Runs the example scripts as Fiji does: SciJava reads the parameters, a real engine the rest. */
final class Scripts implements AutoCloseable {
  final Context context = new Context();

  private final Path folder;

  Scripts() {
    this(Paths.get("example-scripts"));
  }

  Scripts(Path folder) {
    this.folder = folder;
    for (String engine : new String[] {"groovy", "jython"}) {
      AdaptedScriptLanguage language = new AdaptedScriptLanguage(engine);
      context.inject(language);
      context.service(ScriptService.class).getIndex().add(language, false);
    }
  }

  /** Runs a Groovy or Jython script and returns its outputs; any error fails the test. */
  Map<String, Object> run(String name, Object... inputs) throws Exception {
    ScriptModule module = new ScriptInfo(context, folder.resolve(name).toString()).createModule();
    context.inject(module);
    StringWriter errors = new StringWriter();
    module.setErrorWriter(errors);
    context.service(ModuleService.class).run(module, true, inputs).get();
    assertEquals("", errors.toString(), name);
    return module.getOutputs();
  }

  /** Runs a macro, with its parameters turned into variables as Fiji's macro language does. */
  String macro(String name, Map<String, String> inputs) throws Exception {
    StringBuilder code = new StringBuilder();
    for (ModuleItem<?> item : new ScriptInfo(context, folder.resolve(name).toString()).inputs()) {
      String value =
          inputs.getOrDefault(
              item.getName(),
              item.getType() == File.class ? "null" : String.valueOf(item.getDefaultValue()));
      code.append(item.getName() + " = \"" + Recorder.fixString(value) + "\";\n");
    }
    for (String line : Files.readAllLines(folder.resolve(name))) {
      code.append(line.startsWith("#@") ? "" : line).append('\n');
    }
    return IJ.runMacro(code + "return getTitle();");
  }

  @Override
  public void close() {
    context.dispose();
  }
}

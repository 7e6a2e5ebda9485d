package org.eventtemplates.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.eventtemplates.evaluate.Simulation;
import org.eventtemplates.imagej.dialog.internal.Field;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.workflow.Pipeline;
import org.eventtemplates.workflow.Settings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.log.LogLevel;
import org.scijava.log.LogService;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.service.Service;

class CommandsTest {
  private static final Context CONTEXT =
      new Context(Collections.<Class<? extends Service>>singleton(CommandService.class));
  private static final CommandService COMMANDS = CONTEXT.service(CommandService.class);
  private static final Recording DATA =
      Simulation.standard().withEventsPerType(6).draw(2).recording();

  @AfterAll
  static void dispose() {
    CONTEXT.dispose();
  }

  private static List<CommandInfo> ours() {
    return COMMANDS.getCommands().stream()
        .filter(info -> info.getClassName().startsWith("org.eventtemplates"))
        .collect(Collectors.toList());
  }

  @Test
  void everyCommandIsIndexedDescribedAndInTheMenuOnce() throws Exception {
    String config = String.join("\n", Files.readAllLines(Paths.get("plugins.config")));
    String manual = String.join("\n", Files.readAllLines(Paths.get("docs/scripting.md")));
    assertEquals(config.split("command\\.Menu\\(\"[A-Z]").length - 1, ours().size());
    for (CommandInfo info : ours()) {
      String name = info.loadClass().getSimpleName();
      assertTrue(
          config.contains(
              "\"" + info.getLabel() + "\", " + Menu.class.getName() + "(\"" + name + "\")"),
          name);
      assertTrue(info.isValid() && info.canRunHeadless() && info.getMenuPath().isEmpty(), name);
      assertFalse(info.isVisible(), "the search bar would run " + name + " with no dialog");
      TemplateCommand command = Menu.create(name);
      for (Field field : command.fields().all()) {
        assertFalse(field.label().isEmpty() || field.description().isEmpty(), field.key());
        assertTrue(
            command.options().stream().anyMatch(o -> o.key().equals(field.key()))
                || manual.contains("`" + field.key() + "`"),
            field.key() + " is not in the manual");
      }
      for (ModuleItem<?> output : command.fields().info().outputs()) {
        assertFalse(output.getDescription().isEmpty(), output.getName());
      }
    }
  }

  @Test
  void everyOptionHasAPlaceInOneDialog() throws Exception {
    for (CommandInfo info : ours()) {
      TemplateCommand command = Menu.create(info.loadClass().getSimpleName());
      if (command instanceof RecordingCommand) {
        new CommandModule(command.fields().info(), command).setInput("data", DATA);
      }
      Set<String> placed = new HashSet<>();
      for (int page = 0; page < command.pages(); page++) {
        command
            .page(page)
            .keys()
            .forEach(key -> assertTrue(placed.add(command.field(key).key()), key));
      }
      command
          .options()
          .forEach(option -> assertTrue(placed.contains(option.key()), info.getLabel() + option));
    }
  }

  @Test
  void commandServiceGivesThePipelinesNumbers() throws Exception {
    Module module =
        COMMANDS
            .run(
                EstimateTemplates.class,
                false,
                "data",
                DATA,
                "window",
                "-0.2,0.2",
                "kernelLength",
                2,
                "asymmetric",
                true)
            .get();
    Settings settings =
        Settings.DEFAULTS
            .with("window", "-0.2,0.2")
            .with("kernel-length", "2")
            .with("asymmetric", "true");
    Pipeline pipeline = Pipeline.of(DATA, settings, Monitor.SILENT);
    assertArrayEquals(
        pipeline.result().templates().toArray(),
        ((Result) module.getOutput("result")).templates().toArray());
    assertEquals(pipeline.fit().risk().getAsDouble(), module.getOutput("risk"));
    double[] sum = ((Recording) module.getOutput("fitted")).signal().copy(3);
    double[] rest = ((Recording) module.getOutput("residual")).signal().copy(3);
    Arrays.setAll(sum, t -> sum[t] + rest[t]);
    assertArrayEquals(DATA.signal().copy(3), sum, 1e-12);
  }

  @Test
  void whatSciJavaDoesNotCheckIsChecked() {
    CONTEXT.service(LogService.class).setLevel(LogLevel.NONE);
    Throwable failure =
        assertThrows(
            ExecutionException.class,
            () ->
                COMMANDS
                    .run(
                        EstimateTemplates.class,
                        false,
                        "data",
                        DATA,
                        "window",
                        "0,1",
                        "method",
                        "best")
                    .get());
    assertTrue(failure.getCause().getCause() instanceof InputException, failure.toString());
  }

  @Test
  void aCancelledCommandStops() {
    EstimateTemplates command = new EstimateTemplates();
    command.fields().accept(Collections.singletonMap("window", "0,0.2"));
    new CommandModule(command.fields().info(), command).setInput("data", DATA);
    command.cancel("");
    assertThrows(CancellationException.class, command::run);
  }
}

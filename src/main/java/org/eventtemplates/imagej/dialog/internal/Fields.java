package org.eventtemplates.imagej.dialog.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.Mentions;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Settings;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;

/** All the fields of one command: one for each of its options, and one for each other input. */
public final class Fields {
  private final CommandInfo info;
  private final List<Option<?>> options;
  private final Map<String, Field> fields = new LinkedHashMap<>();

  /** Inherited inputs for options that do not apply to this command. */
  private final List<Field> foreign = new ArrayList<>();

  /** The fields of a command to which these options apply. It needs no SciJava context. */
  public Fields(Command command, CommandInfo info, List<Option<?>> options) {
    this.options = options;
    this.info = info;
    Module module = new CommandModule(info, command);
    Map<String, Field> inputs = new LinkedHashMap<>();
    for (ModuleItem<?> item : info.inputs()) {
      InputField input = new InputField(module, info.getInput(item.getName()));
      if (input.isTextual()) {
        inputs.put(input.key(), input);
      }
    }
    for (Option<?> option : options) {
      Field input = inputs.remove(option.key());
      fields.put(option.key(), new OptionField(option, input == null ? () -> "" : input::text));
    }
    for (Option<?> option : Options.ALL) {
      Optional.ofNullable(inputs.remove(option.key())).ifPresent(foreign::add);
    }
    fields.putAll(inputs);
  }

  /** What SciJava knows of the command. */
  public CommandInfo info() {
    return info;
  }

  /** The menu entry without its dots. */
  public String title() {
    return info.getLabel().replace("...", "");
  }

  /** The fields; those of the options come first. */
  public Collection<Field> all() {
    return fields.values();
  }

  /** The field with a macro key. */
  public Field get(String key) {
    if (!fields.containsKey(key)) {
      String keys = String.join(", ", new TreeSet<>(fields.keySet()));
      throw new InputException(
          title() + " has no option \"" + key + "\". Choose from " + keys + ".");
    }
    return fields.get(key);
  }

  /** Checks and sets the inputs by macro key; all others go back to their defaults. */
  public void accept(Map<String, String> texts) {
    texts.keySet().forEach(this::get);
    fields.forEach((key, field) -> field.set(texts.getOrDefault(key, "").trim()));
  }

  /** The values of the options. */
  public Settings settings() {
    Settings settings = Settings.DEFAULTS;
    for (Option<?> option : options) {
      settings = settings.withText(option, get(option.key()).text());
    }
    for (Field field : foreign) {
      if (!field.text().isEmpty()) {
        throw field.refusal(field.text(), "It does not apply to " + title() + "; leave it out.");
      }
    }
    return settings;
  }

  /** A message with each setting called by the label of its field. */
  public String inLabels(String message) {
    return inFitLabels(
        Mentions.respell(
            message, key -> Optional.ofNullable(fields.get(key)).map(Field::quotedLabel)));
  }

  /** A message with each setting of a fit called by its label. */
  public static String inFitLabels(String message) {
    return Mentions.respell(
        message,
        key ->
            Options.ALL.stream()
                .filter(option -> option.key().equals(key))
                .findAny()
                .map(option -> "\"" + option.label() + "\""));
  }

  /** A message as it is shown: on a screen with the labels of its fields, else with their keys. */
  public String spelt(String message) {
    return Messages.hasScreen() ? inLabels(message) : message;
  }

  /** The fields that a message names, each once. */
  public Collection<Field> namedIn(String message) {
    Set<Field> named = new LinkedHashSet<>();
    Mentions.respell(
        message,
        key -> {
          Optional.ofNullable(fields.get(key)).ifPresent(named::add);
          return Optional.empty();
        });
    return named;
  }
}

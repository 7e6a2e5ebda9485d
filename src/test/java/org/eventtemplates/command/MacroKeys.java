package org.eventtemplates.command;

import java.util.List;
import java.util.stream.Collectors;

/** The keys that macros give to the menu's commands. */
public final class MacroKeys {
  private MacroKeys() {}

  /** The keys of the command with this simple class name. */
  public static List<String> of(String command) {
    return Menu.create(command).fields().all().stream()
        .map(field -> field.key())
        .collect(Collectors.toList());
  }
}

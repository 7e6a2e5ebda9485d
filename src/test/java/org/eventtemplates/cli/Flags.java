package org.eventtemplates.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The command line as scripts rely on it. */
public final class Flags {
  private Flags() {}

  /** A line for each subcommand, operand and flag, with the values that it takes. */
  public static List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Subcommand command : Main.subcommands()) {
      CommandSpec spec = command.spec();
      String start = "flag " + command.name() + " ";
      spec.positionalParameters()
          .forEach(operand -> lines.add(start + "operands " + operand.arity()));
      for (OptionSpec option : spec.options()) {
        for (String name : option.names()) {
          lines.add(start + name + (option.arity().min() == 0 ? "" : " VALUE"));
          if (option.isMultiValue()) {
            lines.add(start + name + " repeats");
          }
        }
      }
    }
    return lines;
  }
}

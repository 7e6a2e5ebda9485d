package org.eventtemplates.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.eventtemplates.model.InputException;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Option.Kind;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Settings;
import org.eventtemplates.workflow.TextLists;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Declares {@link Options} to picocli, and turns what it parsed into {@link Settings}. */
final class Arguments {
  private Arguments() {}

  /** A command with {@code --help}. The first paragraph is its line in the list of commands. */
  static CommandSpec command(String name, String synopsis, String... paragraphs) {
    CommandSpec spec = CommandSpec.create().name(name).interpolateVariables(false);
    spec.usageMessage()
        .customSynopsis((Main.NAME + " " + (name.equals(Main.NAME) ? "" : name + " ")) + synopsis)
        .description(paragraphs)
        .descriptionHeading("%n")
        .parameterListHeading("%n")
        .sortOptions(false)
        .width(100)
        .longOptionsMaxWidth(26);
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  /** Ends a command's help with command lines to copy, each without the program's name. */
  static void examples(CommandSpec spec, String... lines) {
    List<String> footer = new ArrayList<>();
    for (String line : lines) {
      footer.add("  " + Main.NAME + " " + line);
    }
    spec.usageMessage().footerHeading("%nExamples:%n").footer(footer.toArray(new String[0]));
  }

  /** Adds an option of the command's own; picocli converts its value to the type. */
  static void option(CommandSpec spec, String name, String label, Class<?> type, String help) {
    spec.addOption(OptionSpec.builder(name).paramLabel(label).type(type).description(help).build());
  }

  /** Adds the one file or folder that a command works on. */
  static void operand(CommandSpec spec, String label, String help) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .index("0")
            .arity("1")
            .required(true)
            .paramLabel(label)
            .type(Path.class)
            .description(help)
            .build());
  }

  /** Adds options of a fit; the recordings become the command's operands. */
  static void add(CommandSpec spec, Collection<Option<?>> options) {
    for (Option<?> option : options) {
      if (option == Options.RECORDING) {
        spec.addPositional(
            PositionalParamSpec.builder()
                .arity("0..*")
                .paramLabel(option.placeholder())
                .type(String[].class)
                .description(option.description())
                .build());
      } else {
        spec.addOption(declare(option));
      }
    }
  }

  private static OptionSpec declare(Option<?> option) {
    String help = option.description();
    if (option.kind() == Kind.FLAG) {
      return OptionSpec.builder(option.toString()).type(boolean.class).description(help).build();
    }
    if (!option.choices().isEmpty()) {
      help =
          help.replaceFirst("\\.( |$)", ". One of " + String.join(", ", option.choices()) + ".$1");
    }
    help += option.defaultText().isEmpty() ? "" : " Default: " + option.defaultText() + ".";
    boolean repeats = option.kind() == Kind.LIST || option.kind() == Kind.FILES;
    return OptionSpec.builder(option.toString())
        .paramLabel(option.placeholder())
        .type(repeats ? String[].class : String.class)
        .description(help)
        .build();
  }

  /** The base settings with the values that were given for these options. */
  static Settings settings(ParseResult parsed, Collection<Option<?>> options, Settings base) {
    Settings settings = base;
    for (Option<?> option : options) {
      String flag = option.toString();
      if (option == Options.RECORDING) {
        if (parsed.hasMatchedPositional(0)) {
          String[] files = parsed.matchedPositional(0).getValue();
          settings = settings.withText(option, TextLists.join(Arrays.asList(files)));
        }
      } else if (parsed.hasMatchedOption(flag)) {
        settings = settings.withText(option, text(option, parsed.matchedOption(flag)));
      }
    }
    return settings;
  }

  private static String text(Option<?> option, OptionSpec matched) {
    if (option.kind() == Kind.FLAG) {
      return matched.<Boolean>getValue().toString();
    }
    List<String> values = matched.stringValues();
    if (values.stream().anyMatch(value -> value.trim().isEmpty())) {
      throw new InputException(option + " is empty. Give it a value, or leave it out.");
    }
    return option.setting().syntax().join(values);
  }
}

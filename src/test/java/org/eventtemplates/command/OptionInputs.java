package org.eventtemplates.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.eventtemplates.model.InputException;
import org.eventtemplates.workflow.CompareOptions;
import org.eventtemplates.workflow.Group;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;

/** Writes the classes that give SciJava an annotated field for each option. */
final class OptionInputs {
  private static final Path FOLDER = Paths.get("src/main/java/org/eventtemplates/command");

  private OptionInputs() {}

  /** Rewrites the classes. Run it from the project's folder, and then the formatter. */
  public static void main(String[] args) throws IOException {
    for (Map.Entry<Path, String> file : sources().entrySet()) {
      if (!isCurrent(file.getKey(), file.getValue())) {
        Files.write(file.getKey(), file.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  /** Whether a file holds this source, however it is laid out. */
  static boolean isCurrent(Path file, String source) throws IOException {
    return Files.exists(file)
        && squeezed(new String(Files.readAllBytes(file), StandardCharsets.UTF_8))
            .equals(squeezed(source));
  }

  private static String squeezed(String source) {
    return source.replaceAll("\\s+", "");
  }

  /** The source of each class, by its file. */
  static Map<Path, String> sources() {
    Map<Path, String> sources = new LinkedHashMap<>();
    Predicate<Option<?>> input = option -> option.section() == Option.Section.INPUT;
    add(sources, "ReadingCommand", "TemplateCommand", "for reading", Options.ALL, input);
    add(sources, "FittingCommand", "ReadingCommand", "of a fit", Options.ALL, input.negate());
    add(
        sources,
        "ComparingCommand",
        "RecordingCommand",
        "of a comparison",
        CompareOptions.ALL,
        option -> !Options.ALL.contains(option));
    add(
        sources,
        "GroupingCommand",
        "FittingCommand",
        "of a test over recordings",
        Group.OPTIONS,
        option -> true);
    return sources;
  }

  private static void add(
      Map<Path, String> sources,
      String name,
      String parent,
      String purpose,
      List<Option<?>> options,
      Predicate<Option<?>> own) {
    String fields =
        options.stream().filter(own).map(OptionInputs::field).collect(Collectors.joining());
    sources.put(
        FOLDER.resolve(name + ".java"),
        "// Generated from the options by OptionInputs. Do not edit.\n"
            + "package org.eventtemplates.command;\n\n"
            + (fields.contains("private File ") ? "import java.io.File;\n" : "")
            + "import java.util.List;\n"
            + "import org.eventtemplates.workflow.Option;\n"
            + "import org.scijava.plugin.Parameter;\n\n"
            + ("/** A command with a SciJava input for each option " + purpose + ". */\n")
            + ("abstract class " + name + " extends " + parent + " {\n")
            + fields
            + ("  " + name + "(List<Option<?>> options) {\n    super(options);\n  }\n}\n"));
  }

  private static String field(Option<?> option) {
    StringBuilder name = new StringBuilder();
    for (String word : option.key().split("-")) {
      name.append(name.length() == 0 ? word.charAt(0) : Character.toUpperCase(word.charAt(0)));
      name.append(word.substring(1));
    }
    return "  @Parameter(label = "
        + literal(option.label())
        + ", description = "
        + literal(option.description())
        + (option.kind() == Option.Kind.FOLDER ? ", style = \"directory\"" : "")
        + ", required = false)\n  private "
        + type(option)
        + " "
        + name
        + ";\n\n";
  }

  private static String type(Option<?> option) {
    switch (option.kind()) {
      case FLAG:
        return "boolean";
      case NUMBER:
        return numberType(option);
      case FILES:
      case FOLDER:
        return "File";
      default:
        return "String";
    }
  }

  /** The type of a value that passes the option's check. */
  private static String numberType(Option<?> option) {
    for (String text : Arrays.asList("0.5", "1", "0", "2", "10", "100", "1000")) {
      try {
        Class<?> type = option.setting().parse(text).getClass();
        return type == Double.class || type == Integer.class ? type.getSimpleName() : "String";
      } catch (InputException refused) {
        continue;
      }
    }
    return "String";
  }

  private static String literal(String text) {
    return "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
  }
}

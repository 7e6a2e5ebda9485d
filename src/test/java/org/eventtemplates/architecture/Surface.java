package org.eventtemplates.architecture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Scanner;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eventtemplates.cli.Flags;
import org.eventtemplates.command.MacroKeys;
import org.eventtemplates.workflow.CompareOptions;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Reproduction;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.module.ModuleItem;
import org.scijava.plugin.Plugin;

/**
 * Everything that another program can rely on, one fact to a line. An addition only adds lines, so
 * a release is kept as long as all its lines are. Run it to print the listing of a new release.
 */
final class Surface {
  private static final String OWN = "org.eventtemplates.";
  private static final Pattern OP_FIELD =
      Pattern.compile("^ {4}(?:- | {2})?(names|tags|parameter type|nullable|name|type): (.*)");

  private final Set<String> lines = new TreeSet<>();

  private Surface() {}

  /** Prints the listing. */
  public static void main(String[] args) throws IOException {
    lines().forEach(System.out::println);
  }

  static Set<String> lines() throws IOException {
    Surface surface = new Surface();
    for (Class<?> type : publicTypes()) {
      surface.type(type);
      if (Command.class.isAssignableFrom(type) && type.isAnnotationPresent(Plugin.class)) {
        surface.command(type.asSubclass(Command.class));
      }
    }
    surface.ops();
    surface.options("estimate", Options.ALL);
    surface.options("compare", CompareOptions.ALL);
    surface.options("reproduce", Reproduction.OPTIONS);
    Flags.lines().forEach(surface::add);
    Arrays.stream(resource("plugins.config").split("\\R"))
        .filter(line -> line.startsWith("Plugins"))
        .forEach(entry -> surface.add("menu " + entry));
    return surface.lines;
  }

  /** The facts of release 1. */
  static List<String> released() throws IOException {
    return Files.readAllLines(Paths.get("src/test/resources/release-1.txt"));
  }

  /** The public types outside the packages named internal, nested ones too. */
  static List<Class<?>> publicTypes() throws IOException {
    Path root = classes();
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString().replace(File.separatorChar, '.'))
          .filter(name -> name.endsWith(".class") && !name.contains(".internal."))
          .map(name -> load(name.substring(0, name.lastIndexOf('.'))))
          .filter(Surface::isPublic)
          .collect(Collectors.toList());
    }
  }

  private static Path classes() {
    try {
      return Paths.get(Options.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String resource(String name) {
    try (Scanner text = new Scanner(Options.class.getResourceAsStream("/" + name), UTF_8.name())) {
      return text.useDelimiter("\\A").next();
    }
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, Surface.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean isPublic(Class<?> type) {
    return type == null
        || Modifier.isPublic(type.getModifiers()) && isPublic(type.getEnclosingClass());
  }

  private void add(String line) {
    lines.add(line.replace(OWN, "").replaceAll("java\\.(lang|util)\\.(?=[A-Z])", ""));
  }

  private void type(Class<?> type) {
    String name = "type " + type.getName();
    add(
        name
            + " is "
            + (type.isInterface() ? "an interface" : type.isEnum() ? "an enum" : "a class"));
    supertypes(name, type);
    if (!Modifier.isFinal(type.getModifiers()) && !type.isEnum()) {
      // One more abstract method would break every implementation outside the project.
      add(
          name
              + " can be extended with "
              + Arrays.stream(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(method -> method.getName() + parameters(method))
                  .sorted()
                  .collect(Collectors.toList()));
    }
    for (Constructor<?> constructor : type.getConstructors()) {
      add(name + " new" + parameters(constructor));
    }
    for (Method method : type.getMethods()) {
      if (method.getDeclaringClass().getName().startsWith(OWN) && !isToString(method)) {
        add(name + member(method, method.getGenericReturnType()) + parameters(method));
      }
    }
    for (Field field : type.getFields()) {
      add(name + member(field, field.getGenericType()));
    }
  }

  private static boolean isToString(Method method) {
    return method.getName().equals("toString") && method.getParameterCount() == 0;
  }

  private void supertypes(String name, Class<?> type) {
    List<Class<?>> parents = new ArrayList<>(Arrays.asList(type.getInterfaces()));
    parents.add(type.getSuperclass());
    for (Class<?> parent : parents) {
      if (parent != null && parent != Object.class && parent != Enum.class) {
        if (isPublic(parent)) {
          add(name + " extends " + parent.getName());
        }
        if (parent.getName().startsWith(OWN)) {
          supertypes(name, parent);
        }
      }
    }
  }

  private static String member(Member member, Type type) {
    return (Modifier.isStatic(member.getModifiers()) ? " static " : " ")
        + type.getTypeName()
        + " "
        + member.getName();
  }

  private static String parameters(Executable method) {
    String thrown =
        Arrays.stream(method.getExceptionTypes())
            .map(type -> " throws " + type.getName())
            .sorted()
            .collect(Collectors.joining());
    return Arrays.stream(method.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(Collectors.joining(", ", "(", method.isVarArgs() ? "...)" : ")"))
        + thrown;
  }

  private void command(Class<? extends Command> type) {
    CommandInfo info = new CommandInfo(type, type.getAnnotation(Plugin.class));
    String name = "command " + type.getSimpleName();
    List<String> required = new ArrayList<>();
    for (ModuleItem<?> input : info.inputs()) {
      add(name + " input " + input.getType().getName() + " " + input.getName());
      if (input.isRequired()) {
        required.add(input.getName());
      }
    }
    add(name + " requires " + new TreeSet<>(required));
    for (ModuleItem<?> output : info.outputs()) {
      add(name + " output " + output.getType().getName() + " " + output.getName());
    }
    MacroKeys.of(type.getSimpleName())
        .forEach(key -> add("macro " + type.getSimpleName() + " " + key));
  }

  /** Each op's names, kind and parameters in order, from the index that the engine reads. */
  private void ops() throws IOException {
    String index = resource("ops.yaml");
    for (String op : index.split("(?m)^- op:")) {
      StringBuilder line = new StringBuilder();
      for (String text : op.split("\\R")) {
        Matcher field = OP_FIELD.matcher(text);
        if (field.matches()) {
          line.append(' ').append(field.group(2));
        }
      }
      if (line.length() > 0) {
        add("op" + line.toString().replace(" false ", " ").replace(" true ", " optional "));
      }
    }
  }

  private void options(String command, List<Option<?>> options) {
    for (Option<?> option : options) {
      String name = "option " + command + " " + option.key();
      add(name + " defaults to \"" + option.defaultText() + '"');
      option.choices().forEach(choice -> add(name + " takes " + choice));
    }
  }
}

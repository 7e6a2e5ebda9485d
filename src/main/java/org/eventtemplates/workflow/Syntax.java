package org.eventtemplates.workflow;

import java.io.File;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.eventtemplates.model.InputException;
import org.eventtemplates.workflow.Option.Kind;

/**
 * How values of one type are written as text, the same in every locale. A failure to read one
 * states only the cure; {@link Option} adds which option it was and what was given.
 */
final class Syntax<T> {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  static final Syntax<String> TEXT = new Syntax<>(Kind.TEXT, text -> text, text -> text);
  static final Syntax<Boolean> FLAG = new Syntax<>(Kind.FLAG, Syntax::flag, String::valueOf);
  static final Syntax<Double> NUMBER = new Syntax<>(Kind.NUMBER, Syntax::number, Syntax::text);
  static final Syntax<Integer> WHOLE = new Syntax<>(Kind.NUMBER, Syntax::whole, String::valueOf);
  static final Syntax<Interval> PAIR = new Syntax<>(Kind.TEXT, Syntax::pair, Interval::toString);
  static final Syntax<double[]> NUMBERS = new Syntax<>(Kind.TEXT, Syntax::numbers, Syntax::text);
  static final Syntax<List<String>> NAMES = new Syntax<>(Kind.LIST, Syntax::names, TextLists::join);
  static final Syntax<Path> FOLDER = new Syntax<>(Kind.FOLDER, Syntax::path, Path::toString);
  static final Syntax<List<Path>> FILES = new Syntax<>(Kind.FILES, Syntax::files, Syntax::text);
  static final Syntax<Map<String, Interval>> NAMED_WINDOWS =
      new Syntax<>(Kind.LIST, Syntax::namedWindows, Syntax::text);

  final Kind kind;
  final List<String> choices;
  final Function<String, T> reader;
  final Function<T, String> writer;

  private Syntax(Kind kind, Function<String, T> reader, Function<T, String> writer) {
    this(kind, Collections.emptyList(), reader, writer);
  }

  private Syntax(
      Kind kind, List<String> choices, Function<String, T> reader, Function<T, String> writer) {
    this.kind = kind;
    this.choices = choices;
    this.reader = reader;
    this.writer = writer;
  }

  /** Free text that a function checks and tidies. */
  static Syntax<String> textOf(Function<String, String> reader) {
    return new Syntax<>(Kind.TEXT, reader, TEXT.writer);
  }

  /** One of an enum's constants, spelt in lower case with hyphens. */
  static <E extends Enum<E>> Syntax<E> choice(E[] values) {
    List<String> words = new ArrayList<>();
    for (E value : values) {
      words.add(value.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    Function<String, E> reader =
        text -> {
          int index = words.indexOf(text.trim().toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw new InputException("Choose from " + String.join(", ", words) + ".");
          }
          return values[index];
        };
    List<E> constants = Arrays.asList(values);
    return new Syntax<>(
        Kind.CHOICE,
        Collections.unmodifiableList(words),
        reader,
        value -> words.get(constants.indexOf(value)));
  }

  /** This syntax for the values that pass a test only. */
  Syntax<T> where(Predicate<T> test, String cure) {
    Function<String, T> checked =
        text -> {
          T value = reader.apply(text);
          if (!test.test(value)) {
            throw new InputException(cure);
          }
          return value;
        };
    return new Syntax<>(kind, choices, checked, writer);
  }

  static boolean isNumber(String text) {
    return DECIMAL.matcher(text).matches() && Double.isFinite(Double.parseDouble(text));
  }

  static double number(String text) {
    String plain = text.trim().replace('\u2212', '-');
    if (!isNumber(plain)) {
      throw new InputException("Write numbers with a decimal point and no unit, as in 0.5.");
    }
    return Double.parseDouble(plain);
  }

  /** Digits that read back exactly, with no exponent at everyday sizes. */
  static String text(double value) {
    double size = Math.abs(value);
    return size == 0 || size >= 1e-6 && size < 1e15
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  private static String text(double[] values) {
    List<String> words = new ArrayList<>();
    for (double value : values) {
      words.add(text(value));
    }
    return String.join(",", words);
  }

  private static String text(List<Path> files) {
    List<String> names = new ArrayList<>();
    for (Path file : files) {
      names.add(file.toString());
    }
    return TextLists.join(names);
  }

  private static String text(Map<String, Interval> windows) {
    List<String> cells = new ArrayList<>();
    windows.forEach(
        (name, window) ->
            Collections.addAll(cells, name, text(window.start()), text(window.end())));
    return TextLists.join(cells);
  }

  private static boolean flag(String text) {
    String word = text.trim().toLowerCase(Locale.ROOT);
    if (!Arrays.asList("true", "false", "1", "0").contains(word)) {
      throw new InputException("Give true or false.");
    }
    return word.equals("true") || word.equals("1");
  }

  private static int whole(String text) {
    double value = number(text);
    if (value != (int) value) {
      throw new InputException("Give a whole number.");
    }
    return (int) value;
  }

  private static double[] numbers(String text) {
    String[] words = text.split(",", -1);
    double[] values = new double[words.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = number(words[i]);
    }
    return values;
  }

  private static Interval pair(String text) {
    if (text.split(",", -1).length != 2) {
      throw new InputException(
          "Give two numbers with a comma between them and a point for decimals, as in 0.5,2.");
    }
    double[] ends = numbers(text);
    return new Interval(ends[0], ends[1]);
  }

  private static List<String> names(String text) {
    List<String> names = TextLists.split(text);
    if (names.isEmpty() || new HashSet<>(names).size() < names.size()) {
      throw new InputException("Give each name once, with commas between the names.");
    }
    return names;
  }

  private static Map<String, Interval> namedWindows(String text) {
    List<String> cells = TextLists.split(text);
    Map<String, Interval> windows = new LinkedHashMap<>();
    for (int i = 0; i + 2 < cells.size(); i += 3) {
      windows.put(cells.get(i), new Interval(number(cells.get(i + 1)), number(cells.get(i + 2))));
    }
    if (windows.isEmpty() || 3 * windows.size() != cells.size()) {
      throw new InputException("Give each type once, then its start and end, as in V,-0.2,0.6.");
    }
    return windows;
  }

  private static Path path(String text) {
    try {
      return Paths.get(text);
    } catch (InvalidPathException e) {
      throw new InputException(
          "This system cannot use that path ("
              + e.getReason()
              + "). Rename it, or use a UTF-8 locale such as LC_ALL=C.UTF-8.",
          e);
    }
  }

  /** A dialog or a shell gives one file's name unquoted, even if it holds a comma. */
  private static List<Path> files(String text) {
    boolean single = new File(text).exists();
    List<Path> files = new ArrayList<>();
    for (String name : single ? Collections.singletonList(text) : TextLists.split(text)) {
      files.add(path(name));
    }
    if (files.isEmpty()) {
      throw new InputException("Give the name of a file.");
    }
    return files;
  }
}

package org.eventtemplates.settings.internal;

import java.io.File;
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
import java.util.stream.Collectors;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.InputException;

/**
 * How values of one type are written as text, the same in every locale. A failure to read one
 * states only the cure; {@link Setting} adds which setting it was and what was given.
 *
 * @param <T> the type of the values
 */
public final class Syntax<T> {
  /** The kind of field that suits a syntax. A list, and files, may be given several times. */
  public enum Form {
    FLAG,
    CHOICE,
    NUMBER,
    TEXT,
    LIST,
    FILES,
    FOLDER
  }

  /** What to do about a name that is no path here. */
  public static final String PATH_CURE = "Rename it, or use a UTF-8 locale such as LC_ALL=C.UTF-8.";

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final String ORDER = "Give the earlier time first, as in -0.2,0.8.";

  public static final Syntax<String> TEXT = of(Form.TEXT, text -> text, text -> text);
  public static final Syntax<Boolean> FLAG = of(Form.FLAG, Syntax::flag, String::valueOf);
  public static final Syntax<Double> NUMBER = of(Form.NUMBER, Syntax::number, Words::exact);
  public static final Syntax<Double> POSITIVE =
      NUMBER.where(value -> value > 0, "Give a value above 0.");
  public static final Syntax<Double> NOT_NEGATIVE =
      NUMBER.where(value -> value >= 0, "Give 0 or more.");
  public static final Syntax<Integer> WHOLE = of(Form.NUMBER, Syntax::whole, String::valueOf);
  public static final Syntax<Integer> COUNT = WHOLE.where(value -> value >= 1, "Give 1 or more.");
  public static final Syntax<Bounds> PAIR = of(Form.TEXT, Syntax::pair, Bounds::toString);
  public static final Syntax<Bounds> SPAN = PAIR.where(Syntax::ordered, ORDER);
  public static final Syntax<double[]> NUMBERS = of(Form.TEXT, Syntax::numbers, Syntax::text);
  public static final Syntax<List<String>> NAMES =
      of(Form.LIST, Syntax::names, names -> Lists.join(names, ','));
  public static final Syntax<Path> FOLDER = of(Form.FOLDER, Syntax::path, Path::toString);
  public static final Syntax<List<Path>> FILES =
      new Syntax<>(
          Form.FILES,
          Collections.emptyList(),
          Syntax::files,
          Syntax::text,
          texts -> Lists.join(texts, ','));
  public static final Syntax<Path> FILE =
      FILES
          .where(files -> files.size() == 1, "Give one file.")
          .map(files -> files.get(0), Collections::singletonList);
  public static final Syntax<Map<String, Bounds>> NAMED_WINDOWS =
      Syntax.<Map<String, Bounds>>of(Form.LIST, Syntax::namedWindows, Syntax::text)
          .where(windows -> windows.values().stream().allMatch(Syntax::ordered), ORDER);

  private final Form form;
  private final List<String> choices;
  private final Function<String, T> reader;
  private final Function<T, String> writer;
  private final Function<List<String>, String> joiner;

  private Syntax(
      Form form,
      List<String> choices,
      Function<String, T> reader,
      Function<T, String> writer,
      Function<List<String>, String> joiner) {
    this.form = form;
    this.choices = choices;
    this.reader = reader;
    this.writer = writer;
    this.joiner = joiner;
  }

  /** A syntax whose reader throws {@link InputException} with the cure for a bad text. */
  public static <T> Syntax<T> of(
      Form form, Function<String, T> reader, Function<T, String> writer) {
    return new Syntax<>(
        form, Collections.emptyList(), reader, writer, texts -> String.join(",", texts));
  }

  /** Free text that a function checks and tidies. */
  public static Syntax<String> textOf(Function<String, String> reader) {
    return of(Form.TEXT, reader, TEXT.writer);
  }

  /** One of an enum's constants, spelt in lower case with hyphens. */
  public static <E extends Enum<E>> Syntax<E> choice(E[] values) {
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
        Form.CHOICE,
        Collections.unmodifiableList(words),
        reader,
        value -> words.get(constants.indexOf(value)),
        TEXT.joiner);
  }

  /** Several such values: a flag that is repeated, or one text with semicolons between them. */
  public Syntax<List<T>> repeated() {
    return new Syntax<List<T>>(
            Form.LIST,
            Collections.emptyList(),
            text -> Lists.split(text, ';').stream().map(reader).collect(Collectors.toList()),
            values -> Lists.join(values.stream().map(writer).collect(Collectors.toList()), ';'),
            texts -> Lists.join(texts, ';'))
        .where(values -> !values.isEmpty(), "Give a value.");
  }

  /** This syntax for another type of value; {@code to} may refuse a value as a reader does. */
  public <U> Syntax<U> map(Function<T, U> to, Function<U, T> from) {
    return new Syntax<>(form, choices, reader.andThen(to), writer.compose(from), joiner);
  }

  /** This syntax for the values that pass a test only. */
  public Syntax<T> where(Predicate<T> test, String cure) {
    return map(
        value -> {
          if (!test.test(value)) {
            throw new InputException(cure);
          }
          return value;
        },
        value -> value);
  }

  /** The kind of field that suits it. */
  public Form form() {
    return form;
  }

  /** The texts that a choice takes; otherwise empty. */
  public List<String> choices() {
    return choices;
  }

  /** The value that a text stands for. */
  public T read(String text) {
    return reader.apply(text);
  }

  /** A value's canonical text. */
  public String write(T value) {
    return writer.apply(value);
  }

  /** The one text for values that were given one by one. */
  public String join(List<String> texts) {
    return texts.size() == 1 ? texts.get(0) : joiner.apply(texts);
  }

  /** Whether a text is a plain finite number. */
  public static boolean isNumber(String text) {
    return DECIMAL.matcher(text).matches() && Double.isFinite(Double.parseDouble(text));
  }

  /** The number in a text. */
  public static double number(String text) {
    String plain = text.trim().replace('\u2212', '-');
    if (!isNumber(plain)) {
      throw new InputException("Write numbers with a decimal point and no unit, as in 0.5.");
    }
    return Double.parseDouble(plain);
  }

  private static boolean ordered(Bounds span) {
    return span.start() < span.end();
  }

  private static String text(double[] values) {
    List<String> words = new ArrayList<>();
    for (double value : values) {
      words.add(Words.exact(value));
    }
    return String.join(",", words);
  }

  private static String text(List<Path> files) {
    List<String> names = new ArrayList<>();
    for (Path file : files) {
      names.add(file.toString());
    }
    return Lists.join(names, ',');
  }

  private static String text(Map<String, Bounds> windows) {
    List<String> cells = new ArrayList<>();
    windows.forEach(
        (name, window) ->
            Collections.addAll(
                cells, name, Words.exact(window.start()), Words.exact(window.end())));
    return Lists.join(cells, ',');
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

  private static Bounds pair(String text) {
    if (text.split(",", -1).length != 2) {
      throw new InputException(
          "Give two numbers with a comma between them and a point for decimals, as in 0.5,2.");
    }
    double[] ends = numbers(text);
    return new Bounds(ends[0], ends[1]);
  }

  private static List<String> names(String text) {
    List<String> names = Lists.split(text, ',');
    if (names.isEmpty() || new HashSet<>(names).size() < names.size()) {
      throw new InputException("Give each name once, with commas between the names.");
    }
    return names;
  }

  private static Map<String, Bounds> namedWindows(String text) {
    List<String> cells = Lists.split(text, ',');
    Map<String, Bounds> windows = new LinkedHashMap<>();
    for (int i = 0; i + 2 < cells.size(); i += 3) {
      windows.put(cells.get(i), new Bounds(number(cells.get(i + 1)), number(cells.get(i + 2))));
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
          "This system cannot use that path (" + e.getReason() + "). " + PATH_CURE, e);
    }
  }

  /** A dialog or a shell gives one file's name unquoted, even if it holds a comma. */
  private static List<Path> files(String text) {
    boolean single = new File(text).exists();
    List<Path> files = new ArrayList<>();
    for (String name : single ? Collections.singletonList(text) : Lists.split(text, ',')) {
      files.add(path(name));
    }
    if (files.isEmpty()) {
      throw new InputException("Give the name of a file.");
    }
    return files;
  }
}

package org.eventtemplates.ops;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.Lists;
import org.eventtemplates.settings.internal.Syntax;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Settings;

/**
 * The one place where what a script gives becomes typed. Scripts have lists, ranges, tuples and
 * arrays of any primitive for the same thing, and no Java type covers them all.
 */
final class ScriptValues {
  private ScriptValues() {}

  /** The items of a list or an array; anything else is one item. */
  private static List<?> items(Object values) {
    if (values != null && values.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(values))
          .mapToObj(i -> Array.get(values, i))
          .collect(Collectors.toList());
    }
    return values instanceof Collection
        ? new ArrayList<>((Collection<?>) values)
        : Collections.singletonList(values);
  }

  private static boolean isSequence(Object value) {
    return value instanceof Collection || value != null && value.getClass().isArray();
  }

  /** Numbers, which a refusal calls {@code what}. */
  static double[] numbers(Object values, String what) {
    List<?> items = items(values);
    for (Object item : items) {
      if (!(item instanceof Number)) {
        throw new InputException(
            "Among the " + what + " is \"" + item + "\". Give a list or an array of numbers.");
      }
    }
    return items.stream().mapToDouble(item -> ((Number) item).doubleValue()).toArray();
  }

  /** Names; a code such as 2 or 2.0 is named "2". */
  static List<String> names(Object values, String what) {
    List<String> names = new ArrayList<>();
    for (Object item : items(values)) {
      if (!(item instanceof CharSequence || item instanceof Number || item instanceof Character)) {
        throw new InputException(
            "Among the "
                + what
                + " is \""
                + item
                + "\". Give a name, or a list or an array of names.");
      }
      names.add(word(item));
    }
    return names;
  }

  private static String word(Object item) {
    return item instanceof Number
        ? Words.exact(Double.parseDouble(item.toString()))
        : String.valueOf(item);
  }

  /** Settings from options by key. A value is text, a number, a boolean, or a list of those. */
  static Settings settings(Map<String, ?> values, List<Option<?>> options) {
    List<String> keys = options.stream().map(Option::key).collect(Collectors.toList());
    Settings settings = Settings.DEFAULTS;
    // The keys of a Groovy map may be GStrings.
    for (Map.Entry<?, ?> entry : values.entrySet()) {
      int index = keys.indexOf(String.valueOf(entry.getKey()));
      if (index < 0) {
        throw new InputException(
            "There is no option \""
                + entry.getKey()
                + "\". Choose from "
                + String.join(", ", keys)
                + ".");
      }
      Option<?> option = options.get(index);
      settings = settings.withText(option, text(entry.getValue(), option.setting().syntax()));
    }
    return settings;
  }

  /** Numbers in a list are the parts of one value; other items are values of a repeated option. */
  private static String text(Object value, Syntax<?> syntax) {
    if (!isSequence(value)) {
      return value == null ? "" : word(value);
    }
    List<?> items = items(value);
    List<String> texts =
        items.stream().map(item -> text(item, syntax)).collect(Collectors.toList());
    boolean names = syntax == Syntax.NAMES && items.stream().noneMatch(ScriptValues::isSequence);
    return names || items.stream().allMatch(Number.class::isInstance)
        ? Lists.join(texts, ',')
        : syntax.join(texts);
  }
}

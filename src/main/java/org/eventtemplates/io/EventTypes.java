package org.eventtemplates.io;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.EventSettings;

/** Finds the event type that a user means. */
@Internal
public final class EventTypes {
  private EventTypes() {}

  /**
   * The type with this exact name; else the only {@code Type/Description} with this description;
   * else the only type or description that differs in spaces alone ({@code S1} for {@code S 1}).
   * Letter case always counts, since WFDB's {@code A} and {@code a} are different beats.
   *
   * @throws InputException listing the candidates, if there are none or several
   */
  public static String resolve(String name, Collection<String> types) {
    if (types.contains(name)) {
      return name;
    }
    List<String> found = matching(types, type -> description(type).equals(name));
    if (found.isEmpty()) {
      String bare = squeezed(name);
      found =
          matching(
              types,
              type -> squeezed(type).equals(bare) || squeezed(description(type)).equals(bare));
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    if (found.isEmpty()) {
      throw new InputException(
          "There are no events of type \""
              + name
              + (types.isEmpty()
                  ? "\", or of any other. Give an events table with " + EventSettings.EVENTS + "."
                  : "\". Choose from " + Names.list(types) + "."));
    }
    throw new InputException(
        "The type \"" + name + "\" could be " + Names.list(found) + ". Give its full name.");
  }

  /** Whether an annotation of this type marks bad data or a boundary, and so is no event. */
  public static boolean isMark(String type) {
    return Marks.isSure(type);
  }

  /**
   * The types that a pattern stands for. A star matches any text, and the rest is read as by {@link
   * #resolve}.
   */
  public static List<String> like(String pattern, Collection<String> types) {
    if (types.contains(pattern)) {
      return Collections.singletonList(pattern);
    }
    List<String> found =
        matching(types, type -> fits(pattern, type) || fits(pattern, description(type)));
    String bare = squeezed(pattern);
    return found.isEmpty()
        ? matching(
            types, type -> fits(bare, squeezed(type)) || fits(bare, squeezed(description(type))))
        : found;
  }

  private static boolean fits(String pattern, String text) {
    String[] pieces = pattern.split("\\*", -1);
    int at = text.startsWith(pieces[0]) ? pieces[0].length() : -1;
    for (int i = 1; i < pieces.length - 1 && at >= 0; i++) {
      at = text.indexOf(pieces[i], at);
      at += at < 0 ? 0 : pieces[i].length();
    }
    String last = pieces[pieces.length - 1];
    return pieces.length == 1 ? text.equals(pattern) : at >= 0 && text.substring(at).endsWith(last);
  }

  /** Whether a name is a type's own, or its description. */
  static boolean names(String name, String type) {
    return type.equals(name) || description(type).equals(name);
  }

  /** The types that pass a test, or all of them if none does. */
  static List<String> defaults(Collection<String> types, Predicate<String> fitsByDefault) {
    List<String> usual = matching(types, fitsByDefault);
    return usual.isEmpty() ? new ArrayList<>(types) : usual;
  }

  private static List<String> matching(Collection<String> types, Predicate<String> test) {
    return types.stream().filter(test).collect(Collectors.toList());
  }

  private static String description(String type) {
    return type.substring(type.indexOf('/') + 1);
  }

  private static String squeezed(String text) {
    return text.replace(" ", "");
  }
}

package org.eventtemplates.settings.internal;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a message names a setting. It is written as the setting's flag, which suits a terminal, a
 * report and a caller that knows of no front; any other front respells it.
 */
public final class Mentions {
  /** The user's own text, which is in quotes, or a flag that stands as a word of its own. */
  private static final Pattern QUOTE_OR_FLAG =
      Pattern.compile("\"[^\"\n]*\"|(?<![^\\s(])--([a-z]+(?:-[a-z]+)*)(?=[.,;:)?]*(?:\\s|$))");

  private Mentions() {}

  /** The mention of a key. A {@link Setting} gives its own when it is joined to text. */
  public static String of(String key) {
    return "--" + key;
  }

  /** A message with its settings as a front spells their keys; empty leaves one as it is. */
  public static String respell(String message, Function<String, Optional<String>> spelling) {
    StringBuffer out = new StringBuffer();
    Matcher found = QUOTE_OR_FLAG.matcher(message);
    while (found.find()) {
      String text = Optional.ofNullable(found.group(1)).flatMap(spelling).orElse(found.group());
      found.appendReplacement(out, Matcher.quoteReplacement(text));
    }
    return found.appendTail(out).toString();
  }
}

package org.eventtemplates.settings.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.eventtemplates.model.InputException;

/**
 * Lists as one line of text. Spaces around the items are ignored. As in a CSV file, an item with
 * the separator or outer spaces goes in double quotes, with its own quotes doubled.
 */
public final class Lists {
  private Lists() {}

  /** The text that {@link #split} turns back into exactly these names. */
  public static String join(List<String> names, char separator) {
    StringJoiner text = new StringJoiner(String.valueOf(separator));
    for (String name : names) {
      boolean plain =
          !name.isEmpty()
              && name.indexOf(separator) < 0
              && name.charAt(0) != '"'
              && name.equals(name.trim());
      text.add(plain ? name : '"' + name.replace("\"", "\"\"") + '"');
    }
    return text.toString();
  }

  /** The names in a text; empty places between separators are skipped. */
  public static List<String> split(String text, char separator) {
    List<String> names = new ArrayList<>();
    int at = skipSpaces(text, 0);
    while (at < text.length()) {
      boolean quoted = text.charAt(at) == '"';
      int end = quoted ? closingQuote(text, at) : at;
      int next = text.indexOf(separator, end) < 0 ? text.length() : text.indexOf(separator, end);
      if (quoted) {
        if (skipSpaces(text, end + 1) < next) {
          throw new InputException(
              "Put \"" + separator + "\" after the closing quote in " + text + ".");
        }
        names.add(text.substring(at + 1, end).replace("\"\"", "\""));
      } else if (next > at) {
        names.add(text.substring(at, next).trim());
      }
      at = skipSpaces(text, next + 1);
    }
    return names;
  }

  private static int skipSpaces(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at;
  }

  private static int closingQuote(String text, int opening) {
    int at = text.indexOf('"', opening + 1);
    while (at >= 0 && text.startsWith("\"\"", at)) {
      at = text.indexOf('"', at + 2);
    }
    if (at < 0) {
      throw new InputException("Close the quote in " + text + ".");
    }
    return at;
  }
}

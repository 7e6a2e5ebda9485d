package org.eventtemplates.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.eventtemplates.model.InputException;

/**
 * Lists of names as one line of text. Commas separate the names and spaces around them are ignored.
 * As in a CSV file, a name with a comma or outer spaces goes in double quotes, with its own quotes
 * doubled: {@code "a,b",c}.
 */
public final class TextLists {
  private TextLists() {}

  /** The text that {@link #split} turns back into exactly these names. */
  public static String join(List<String> names) {
    StringJoiner text = new StringJoiner(",");
    for (String name : names) {
      boolean plain =
          !name.isEmpty()
              && name.indexOf(',') < 0
              && name.charAt(0) != '"'
              && name.equals(name.trim());
      text.add(plain ? name : '"' + name.replace("\"", "\"\"") + '"');
    }
    return text.toString();
  }

  /** The names in a text; empty places between commas are skipped. */
  public static List<String> split(String text) {
    List<String> names = new ArrayList<>();
    int at = skipSpaces(text, 0);
    while (at < text.length()) {
      boolean quoted = text.charAt(at) == '"';
      int end = quoted ? closingQuote(text, at) : at;
      int comma = text.indexOf(',', end) < 0 ? text.length() : text.indexOf(',', end);
      if (quoted) {
        if (skipSpaces(text, end + 1) < comma) {
          throw new InputException("Put a comma after the closing quote in " + text + ".");
        }
        names.add(text.substring(at + 1, end).replace("\"\"", "\""));
      } else if (comma > at) {
        names.add(text.substring(at, comma).trim());
      }
      at = skipSpaces(text, comma + 1);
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

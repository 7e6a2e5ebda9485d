package org.eventtemplates.workflow;

import java.util.List;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.settings.internal.Lists;

/**
 * Lists of names as one line of text. Commas separate the names and spaces around them are ignored.
 * As in a CSV file, a name with a comma or outer spaces goes in double quotes, with its own quotes
 * doubled: {@code "a,b",c}.
 */
@Internal
public final class TextLists {
  private TextLists() {}

  /** The text that {@link #split} turns back into exactly these names. */
  public static String join(List<String> names) {
    return Lists.join(names, ',');
  }

  /** The names in a text; empty places between commas are skipped. */
  public static List<String> split(String text) {
    return Lists.split(text, ',');
  }
}

package org.eventtemplates.io;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Names in messages, and the parts of file names. */
final class Names {
  private static final int MOST_LISTED = 300;

  private Names() {}

  /** The names in quotes, cut short when there are hundreds. */
  static String list(Collection<String> names) {
    String listed =
        names.stream().limit(MOST_LISTED).map(n -> '"' + n + '"').collect(Collectors.joining(", "));
    int more = names.size() - MOST_LISTED;
    return more > 0 ? listed + " and " + more + " more" : listed;
  }

  /** Whether a file's name ends in a dot and this lower-case ending, in any letter case. */
  static boolean hasEnding(String name, String ending) {
    return name.toLowerCase(Locale.ROOT).endsWith("." + ending);
  }
}

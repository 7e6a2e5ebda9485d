package org.eventtemplates.io.brainvision;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.StringTokenizer;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.Text;

/** The syntax of header and marker files: a title, then [sections] of key=value lines. */
final class Sections {
  private Sections() {}

  /** Hears of each entry; the section and key are in lower case. */
  interface Visitor {
    void entry(String section, String key, String value);
  }

  /** Visits every entry outside the free text of the [Comment] section. */
  static void read(Path file, int mostBytes, ReadOptions options, Visitor visitor)
      throws IOException {
    StringTokenizer lines = new StringTokenizer(Text.read(file, mostBytes, options), "\r\n");
    String section = null;
    while (lines.hasMoreTokens()) {
      String line = lines.nextToken().trim();
      int equals = line.indexOf('=');
      if (line.startsWith("[") && line.endsWith("]")) {
        section = line.substring(1, line.length() - 1).trim().toLowerCase(Locale.ROOT);
      } else if (section != null
          && !section.equals("comment")
          && equals > 0
          && !line.startsWith(";")) {
        String key = line.substring(0, equals).trim().toLowerCase(Locale.ROOT);
        visitor.entry(section, key, line.substring(equals + 1).trim());
      }
    }
    if (section == null) {
      throw Faults.damaged(file, "it has none of the sections of a BrainVision file");
    }
  }

  /** One of an entry's fields, with its escaped commas restored; empty if it is left out. */
  static String field(String[] fields, int index) {
    return index < fields.length ? fields[index].replace("\\1", ",") : "";
  }
}

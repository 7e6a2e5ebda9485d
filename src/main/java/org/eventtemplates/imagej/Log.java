package org.eventtemplates.imagej;

import ij.IJ;
import org.eventtemplates.internal.Internal;

/** ImageJ's log, whose window breaks no lines itself. */
@Internal
public final class Log {
  private static final int LINE = 72;

  private Log() {}

  /** Writes text; with no window, each line stays whole. */
  public static void write(String text) {
    for (String line : text.split("\\R")) {
      // A line that starts with a backslash would be a command to the log.
      String plain = line.startsWith("\\") ? " " + line : line;
      boolean whole = IJ.getInstance() == null || plain.length() <= LINE;
      IJ.log(whole ? plain : wrap(plain, LINE).replace("\n", "\n    "));
    }
  }

  /** Text in lines of at most {@code width} characters, broken at spaces where it has them. */
  public static String wrap(String text, int width) {
    return text.replaceAll("(.{1," + width + "})(?: +|$\\n?|\\n)|(.{" + width + "})", "$1$2\n")
        .trim();
  }
}

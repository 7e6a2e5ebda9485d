package org.eventtemplates.imagej.dialog.internal;

import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.eventtemplates.model.InputException;

/**
 * The options of a macro's {@code run}, to and from keys and values. ImageJ's own reader finds
 * {@code window=} inside {@code type-window=} or inside a value, and its writer escapes nothing.
 */
public final class MacroLine {
  private MacroLine() {}

  /** The values by key. A key alone is a flag that is on; {@code &name} is a macro's variable. */
  public static Map<String, String> parse(String options) {
    Map<String, String> values = new LinkedHashMap<>();
    String text = options.trim();
    while (!text.isEmpty()) {
      int keyEnd = 0;
      while (keyEnd < text.length() && text.charAt(keyEnd) > ' ' && text.charAt(keyEnd) != '=') {
        keyEnd++;
      }
      String key = text.substring(0, keyEnd).toLowerCase(Locale.ROOT).replace('_', '-');
      String value = "true";
      text = text.substring(keyEnd);
      if (text.startsWith("=")) {
        int end = 1 + valueLength(key, text.substring(1));
        value = unquoted(text.substring(1, end));
        text = text.substring(end);
      }
      if (values.put(key, value) != null) {
        throw new InputException("The macro gives " + key + " twice. Give it once.");
      }
      text = text.trim();
    }
    return values;
  }

  private static int valueLength(String key, String text) {
    int length = 0;
    if (text.startsWith("[")) {
      length = closingBracket(text) + 1;
    } else if (text.startsWith("'")) {
      length = text.indexOf('\'', 1) + 1;
      while (length > 0 && text.startsWith("'", length)) {
        length = text.indexOf('\'', length + 1) + 1;
      }
    } else {
      while (length < text.length() && text.charAt(length) > ' ') {
        length++;
      }
      return length;
    }
    if (length == 0) {
      throw new InputException(
          "The macro's value of " + key + " is not closed. Put it in [brackets] or 'quotes'.");
    }
    return length;
  }

  private static int closingBracket(String text) {
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      depth += text.charAt(i) == '[' ? 1 : text.charAt(i) == ']' ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return -1;
  }

  private static String unquoted(String value) {
    if (value.startsWith("[")) {
      return value.substring(1, value.length() - 1);
    }
    if (value.startsWith("'")) {
      return value.substring(1, value.length() - 1).replace("''", "'");
    }
    Interpreter macro = value.startsWith("&") ? Interpreter.getInstance() : null;
    String variable = macro == null ? null : macro.getVariableAsString(value.substring(1));
    return variable == null ? value : variable;
  }

  /** The options that {@link #parse} turns back into these values. */
  static String format(Map<String, String> values) {
    StringJoiner options = new StringJoiner(" ");
    values.forEach(
        (key, value) -> options.add(value.equals("true") ? key : key + "=" + quoted(value)));
    return options.toString();
  }

  private static String quoted(String value) {
    if (value.matches("[\\w.,+-]+")) {
      return value;
    }
    return closingBracket("[" + value + "]") == value.length() + 1
        ? "[" + value + "]"
        : "'" + value.replace("'", "''") + "'";
  }

  /**
   * The options as the inside of a string that a saved macro or script reads back. ImageJ reads
   * macro files as Latin-1 whatever they were saved as, and in Groovy a dollar sign starts code.
   */
  static String literal(Map<String, String> values, boolean script) {
    StringBuilder text = new StringBuilder();
    for (char c : Recorder.fixString(format(values)).toCharArray()) {
      if (c == '$' || c > '~' && c <= 0xff) {
        text.append(String.format(Locale.ROOT, "\\%03o", (int) c));
      } else if (c > 0xff && !script) {
        text.append("\" + fromCharCode(").append((int) c).append(") + \"");
      } else {
        text.append(c);
      }
    }
    return text.toString();
  }

  /** Writes the call to the Recorder's window in its language, in place of ImageJ's own line. */
  public static void record(String command, Map<String, String> values) {
    String call = Recorder.scriptMode() ? "IJ.run" : "run";
    Recorder.recordString(
        call + "(\"" + command + "\", \"" + literal(values, Recorder.scriptMode()) + "\");\n");
  }
}

package org.eventtemplates.io.result;

import java.util.regex.Pattern;
import org.eventtemplates.internal.Internal;

/** The cells of the tables that the program writes, the same in every locale. */
@Internal
public final class Cells {
  private static final Pattern FORMULA = Pattern.compile("'|[\\t\\r]|\\s*[=+\\-@]");
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d+)?");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\\t\\r\\n]|^\\s|\\s$|^$");

  private Cells() {}

  /**
   * A name as a cell, quoted where needed. One that a spreadsheet would take for a formula gets an
   * apostrophe in front; so does one that starts with an apostrophe, which keeps this reversible.
   */
  public static String text(String name) {
    boolean formula = FORMULA.matcher(name).lookingAt() && !NUMBER.matcher(name).matches();
    String cell = formula ? "'" + name : name;
    return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  /** A number as a cell that reads back exactly. */
  static String number(double value) {
    StringBuilder cell = new StringBuilder();
    Decimals.append(value, cell);
    return cell.toString();
  }

  /** The name in a cell whose quotes a CSV parser has removed. */
  static String name(String cell) {
    return cell.startsWith("'") ? cell.substring(1) : cell;
  }
}

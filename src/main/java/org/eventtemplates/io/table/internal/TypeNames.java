package org.eventtemplates.io.table.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.eventtemplates.model.Monitor;

/** Turns the cells of a column into event types, with one string for each type. */
public final class TypeNames {
  private static final Pattern NO_TYPE = Pattern.compile("|n/a|N/A|nan|NaN|NA|<NA>|#N/A");
  private static final Pattern WHOLE = Pattern.compile("-?\\d+([.,]0*|[.,]\\d+[eE]\\+?\\d{1,2})");

  private final Map<String, String> known = new HashMap<>();

  /** No types yet. */
  public TypeNames() {}

  /** The type in a cell, or an empty string for none. A code such as 4.0 is the type 4. */
  public String of(String cell) {
    return known.computeIfAbsent(cell, TypeNames::spelled);
  }

  private static String spelled(String cell) {
    if (WHOLE.matcher(cell).matches()) {
      double code = Double.parseDouble(cell.replace(',', '.'));
      if (code == Math.rint(code) && Math.abs(code) < 1e15) {
        return Long.toString((long) code);
      }
    }
    return NO_TYPE.matcher(cell).matches() ? "" : Columns.composed(cell);
  }

  /** Warns of two words that differ only as a slip of the hand would make them. */
  public void warnOfTwins(Columns columns, Monitor monitor) {
    Map<String, String> bySpelling = new HashMap<>();
    for (String type : new TreeSet<>(known.values())) {
      String key = ColumnName.squeezed(type);
      boolean word = key.length() > 2 && type.matches("[\\p{L} _]+\\.?");
      String twin = word ? bySpelling.putIfAbsent(key, type) : null;
      if (twin != null) {
        monitor.warn(
            columns.source
                + ": the types "
                + Columns.quoted(twin)
                + " and "
                + Columns.quoted(type)
                + " differ only in letter case or punctuation, and are kept apart. If they are"
                + " one type, spell them alike.");
        return;
      }
    }
  }
}

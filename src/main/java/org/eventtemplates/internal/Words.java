package org.eventtemplates.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Numbers and lists in text for people, the same in every locale. */
public final class Words {
  private static final int MOST_LISTED = 30;

  private Words() {}

  /** A finite value to so many significant digits, without trailing zeros. */
  public static BigDecimal rounded(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
  }

  /** A number to so many significant digits, with no exponent at everyday sizes. */
  public static String number(double value, int digits) {
    return exact(Double.isFinite(value) ? rounded(value, digits).doubleValue() : value);
  }

  /** A number for a column of a table: so many significant digits, trailing zeros included. */
  public static String padded(double value, int digits) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%." + digits + "g", value);
  }

  /** Digits that read back exactly, with no exponent at everyday sizes. */
  public static String exact(double value) {
    double size = Math.abs(value);
    return size == 0 || size >= 1e-6 && size < 1e15
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** As in "12.5 %". */
  public static String percent(double part, double whole) {
    return number(100 * part / whole, 3) + " %";
  }

  /** As in "[10, -20, 10]". */
  public static String kernel(double[] taps) {
    List<String> words = new ArrayList<>();
    for (double tap : taps) {
      words.add(number(tap, 5));
    }
    return words.toString();
  }

  /** As in "1 event" or "2 stretches". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : noun.endsWith("tch") ? "es" : "s");
  }

  /** As in "a, b and c", cut short when there are many. */
  public static String list(Collection<String> items) {
    return list(items, MOST_LISTED);
  }

  /** As in "a, b and 7 more". */
  public static String list(Collection<String> items, int most) {
    List<String> shown = new ArrayList<>(items);
    if (shown.size() > most + 1) {
      shown.subList(most, shown.size()).clear();
      shown.add((items.size() - most) + " more");
    }
    int last = shown.size() - 1;
    return last < 1
        ? String.join("", shown)
        : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
  }

  /** A list of the user's names, each in quotes. */
  public static String quoted(Collection<String> names) {
    List<String> items = new ArrayList<>();
    for (String name : names) {
      items.add('"' + name + '"');
    }
    return list(items);
  }
}

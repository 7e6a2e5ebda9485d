package org.eventtemplates.io.table.internal;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which a cell can spell a number, a time of day, or that it has no value. */
public final class CellNumbers {
  private static final int LONGEST = 400;
  private static final Pattern ABSENT =
      Pattern.compile(
          "|n/?a|<na>|[-+]?nan|nat|null|none|-{1,3}|\\.|\\?|#n/?[avd]|#[\\p{L}/0]+[!?]");
  private static final Pattern INFINITE = Pattern.compile("[-+]?(inf|infinity|∞)");
  private static final Pattern WITH_POINT = spelling("\\.", "[, ']");
  private static final Pattern WITH_COMMA = spelling(",", "[. ']");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(\\d{4})[-/](\\d\\d)[-/](\\d\\d)[t ])?(?:(\\d{1,3}):)?(\\d{1,3}):([0-6]\\d([.,]\\d+)?)"
              + "(?:z|([-+]\\d\\d):?(\\d\\d))?");

  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16
  };

  private CellNumbers() {}

  private static Pattern spelling(String mark, String group) {
    String whole = "(\\d+|[1-9]\\d{0,2}(" + group + "\\d{3})+)";
    return Pattern.compile(
        "[-+]?(" + whole + "(" + mark + "\\d*)?|" + mark + "\\d+)(e[-+]?\\d{1,4})?");
  }

  /** The fast path: the value of plain digits with this decimal mark; NaN for anything else. */
  public static double plain(String text, int start, int end, char mark) {
    int at = start < end && text.charAt(start) == '-' ? start + 1 : start;
    long mantissa = 0;
    int digits = 0;
    int whole = -1;
    for (; at < end; at++) {
      char c = text.charAt(at);
      if (c >= '0' && c <= '9') {
        mantissa = 10 * mantissa + c - '0';
        digits++;
      } else if (c == mark && whole < 0) {
        whole = digits;
      } else {
        break;
      }
    }
    if (digits == 0 || end - start > LONGEST || at < end && !isExponent(text, at, end)) {
      return Double.NaN;
    }
    if (at < end || digits >= POWERS.length || mantissa > 1L << 53) {
      return Double.parseDouble(text.substring(start, end).replace(mark, '.'));
    }
    // Both are exact as doubles, so the quotient is correctly rounded.
    double value = mantissa / POWERS[whole < 0 ? 0 : digits - whole];
    return text.charAt(start) == '-' ? -value : value;
  }

  private static boolean isExponent(String text, int start, int end) {
    int at = start + 1;
    at += at < end && (text.charAt(at) == '-' || text.charAt(at) == '+') ? 1 : 0;
    int first = at;
    while (at < end && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return (text.charAt(start) == 'e' || text.charAt(start) == 'E') && at > first && at == end;
  }

  /** The value of any spelling with this decimal mark, thousands included; NaN if it is none. */
  public static double value(String cell, char mark) {
    double value = plain(cell, 0, cell.length(), mark);
    if (!Double.isNaN(value)) {
      return value;
    }
    String text = folded(cell);
    if ((mark == '.' ? WITH_POINT : WITH_COMMA).matcher(text).matches()) {
      return Double.parseDouble(
          text.replaceAll(mark == '.' ? "[, ']" : "[. ']", "").replace(',', '.'));
    }
    if (INFINITE.matcher(text).matches()) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Double.NaN;
  }

  /** The seconds in 1:02:03, 02:03.5, or an ISO date and time since 1970; NaN if it is none. */
  public static double clock(String cell) {
    String text = cell.indexOf(':') < 0 ? "" : folded(cell);
    // PhysioNet brackets a time of day, and puts the day, month and year after it.
    text =
        text.startsWith("[")
            ? text.replaceFirst("^\\[(\\S+) (\\d\\d)/(\\d\\d)/(\\d{4})]$", "$4-$3-$2 $1")
                .replaceAll("^\\[|]$", "")
            : text;
    Matcher parts = CLOCK.matcher(text);
    // 02:03 could be hours and minutes.
    if (!parts.matches() || parts.group(4) == null && parts.group(7) == null) {
      return Double.NaN;
    }
    long minutes = 60L * whole(parts, 4) + whole(parts, 5) - 60L * whole(parts, 8);
    minutes -=
        parts.group(8) != null && parts.group(8).startsWith("-")
            ? -whole(parts, 9)
            : whole(parts, 9);
    try {
      if (parts.group(1) != null) {
        minutes +=
            1440 * LocalDate.of(whole(parts, 1), whole(parts, 2), whole(parts, 3)).toEpochDay();
      }
    } catch (DateTimeException e) {
      return Double.NaN;
    }
    return 60 * minutes + Double.parseDouble(parts.group(6).replace(',', '.'));
  }

  private static int whole(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }

  /** A cell's number or time, good enough to tell what kind of column it is in. */
  public static double roughly(String cell) {
    double value = value(cell.replace(',', '.'), '.');
    return Double.isNaN(value) ? clock(cell) : value;
  }

  /** Whether a cell is empty, says that it has no value, or holds a spreadsheet's error. */
  public static boolean isAbsent(String cell) {
    if (cell.isEmpty() || Character.isDigit(cell.charAt(cell.length() - 1))) {
      return cell.isEmpty();
    }
    return ABSENT.matcher(folded(cell)).matches();
  }

  /** Whether a cell is a number with either decimal mark, or a time. */
  public static boolean isValue(String cell) {
    return !cell.isEmpty()
        && !(Double.isNaN(value(cell, '.'))
            && Double.isNaN(value(cell, ','))
            && Double.isNaN(clock(cell)));
  }

  /** Whether a cell is neither a value nor the lack of one. */
  public static boolean isText(String cell) {
    return !isAbsent(cell) && !isValue(cell);
  }

  private static String folded(String cell) {
    if (cell.length() > LONGEST) {
      return "text";
    }
    return Normalizer.normalize(cell, Normalizer.Form.NFKC)
        .replace('\u2212', '-')
        .replace('\u2013', '-')
        .replace('\u2019', '\'')
        .toLowerCase(Locale.ROOT);
  }
}

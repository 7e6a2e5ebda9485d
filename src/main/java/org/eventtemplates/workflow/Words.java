package org.eventtemplates.workflow;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Numbers and lists in text for people. */
final class Words {
  private static final int MOST_LISTED = 30;

  private Words() {}

  static String number(double value, int digits) {
    return Double.isFinite(value)
        ? Syntax.text(BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue())
        : String.valueOf(value);
  }

  static String kernel(double[] taps) {
    List<String> words = new ArrayList<>();
    for (double tap : taps) {
      words.add(number(tap, 5));
    }
    return words.toString();
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** As in "a, b and c", cut short when there are many. */
  static String list(Collection<String> items) {
    List<String> shown = new ArrayList<>(items);
    if (shown.size() > MOST_LISTED + 1) {
      shown.subList(MOST_LISTED, shown.size()).clear();
      shown.add((items.size() - MOST_LISTED) + " more");
    }
    int last = shown.size() - 1;
    return last < 1
        ? String.join("", shown)
        : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
  }

  static String quoted(Collection<String> names) {
    List<String> items = new ArrayList<>();
    for (String name : names) {
      items.add('"' + name + '"');
    }
    return list(items);
  }
}

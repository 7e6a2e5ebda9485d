package org.eventtemplates.plot.internal;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The order in which names are shown. Files keep their own. */
public final class DisplayOrder {
  /**
   * Numbers by their value ({@code bar45} before {@code bar360}) and letters whatever their case.
   * Names with no letter or digit, such as the rhythm marks of an ECG, come last.
   */
  public static final Comparator<String> NATURAL =
      Comparator.comparing((String name) -> name.codePoints().noneMatch(Character::isLetterOrDigit))
          .thenComparing(DisplayOrder::compare)
          .thenComparing(Comparator.naturalOrder());

  private DisplayOrder() {}

  /** These names in natural order, each once. */
  public static List<String> sorted(Collection<String> names) {
    return names.stream().distinct().sorted(NATURAL).collect(Collectors.toList());
  }

  private static int compare(String first, String second) {
    int i = 0;
    int j = 0;
    while (i < first.length() && j < second.length()) {
      int firstEnd = numberEnd(first, i);
      int secondEnd = numberEnd(second, j);
      int order;
      if (firstEnd > i && secondEnd > j) {
        order =
            new BigDecimal(first.substring(i, firstEnd))
                .compareTo(new BigDecimal(second.substring(j, secondEnd)));
        i = firstEnd;
        j = secondEnd;
      } else {
        order = rank(first, i, firstEnd) - rank(second, j, secondEnd);
        i++;
        j++;
      }
      if (order != 0) {
        return order;
      }
    }
    return Boolean.compare(i < first.length(), j < second.length());
  }

  /** Against other text every number counts as the digit 0, which keeps the order transitive. */
  private static int rank(String name, int at, int numberEnd) {
    return numberEnd > at ? '0' : Character.toLowerCase(name.charAt(at));
  }

  /** The end of the number that starts here, if one does. A dash within a word is no sign. */
  private static int numberEnd(String name, int start) {
    boolean signed =
        name.charAt(start) == '-' && (start == 0 || "= (".indexOf(name.charAt(start - 1)) >= 0);
    int from = signed ? start + 1 : start;
    int end = digitsEnd(name, from);
    if (end == from) {
      return start;
    }
    boolean decimal = name.startsWith(".", end) && digitsEnd(name, end + 1) > end + 1;
    return decimal ? digitsEnd(name, end + 1) : end;
  }

  private static int digitsEnd(String name, int start) {
    int end = start;
    while (end < name.length() && name.charAt(end) >= '0' && name.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}

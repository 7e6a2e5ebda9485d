package org.eventtemplates.prepare;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.model.Channel;

/** Numbers and lists as messages show them. */
final class Wording {
  private static final int LISTED = 8;

  private Wording() {}

  /** A number to some significant digits, in any locale. */
  static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return value != 0 && Math.abs(value) < 1e-6 ? rounded.toString() : rounded.toPlainString();
  }

  static String percent(double part, double whole) {
    return number(100 * part / whole, 3) + " %";
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : noun.endsWith("ch") ? "es" : "s");
  }

  /** The first few of {@code count} items, and how many more there are. */
  static String list(int count, IntFunction<String> item) {
    String listed =
        IntStream.range(0, Math.min(count, LISTED))
            .mapToObj(item)
            .collect(Collectors.joining(", "));
    return count > LISTED ? listed + " and " + (count - LISTED) + " more" : listed;
  }

  /** The channels with a count above 0, largest first, each with its count. */
  static String worst(List<Channel> channels, int[] counts) {
    List<Integer> order =
        IntStream.range(0, counts.length)
            .filter(c -> counts[c] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(c -> -counts[c]))
            .collect(Collectors.toList());
    return list(
        order.size(), i -> channels.get(order.get(i)).name() + " (" + counts[order.get(i)] + ")");
  }
}

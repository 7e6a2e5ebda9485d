package org.eventtemplates.plot;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One range for each quantity and unit, so that panels of a kind can be compared by eye. */
final class SharedRanges {
  private final Map<List<String>, Range> ranges = new HashMap<>();

  /** The range of a kind of value, which always holds 0. */
  Range of(String quantity, String unit) {
    List<String> key = Arrays.asList(quantity, unit);
    if (!ranges.containsKey(key)) {
      ranges.put(key, new Range().add(0));
    }
    return ranges.get(key);
  }

  Axis axis(String quantity, String unit) {
    return Axis.linear(quantity, unit, of(quantity, unit), 0.05, 7);
  }

  /** An axis that is symmetric about 0, for a colour bar. */
  Axis signedScale(String quantity, String unit) {
    double reach = of(quantity, unit).magnitude();
    return Axis.linear(quantity, unit, new Range().add(-reach, reach), 0, 6);
  }
}

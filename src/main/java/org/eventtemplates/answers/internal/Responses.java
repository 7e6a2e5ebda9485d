package org.eventtemplates.answers.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultTable;

/** Which channels respond: the false discovery rates of their tests, and who passes. */
public final class Responses {
  /** A channel counts as responding below this false discovery rate. */
  public static final double LEVEL = 0.05;

  /** The key among a report's details of each template's p-value over all channels. */
  static final String P_VALUES = "pValues";

  private Responses() {}

  /**
   * The q-values of Benjamini and Hochberg: for each test, the least false discovery rate at which
   * it counts. A NaN is no test, and stays NaN.
   */
  static double[] discoveryRates(double[] p) {
    double[] sorted = Arrays.stream(p).filter(value -> !Double.isNaN(value)).sorted().toArray();
    double[] rates = new double[sorted.length];
    double least = 1;
    for (int i = sorted.length - 1; i >= 0; i--) {
      least = Math.min(least, sorted[i] * sorted.length / (i + 1));
      rates[i] = least;
    }
    return Arrays.stream(p)
        .map(value -> Double.isNaN(value) ? value : rates[Arrays.binarySearch(sorted, value)])
        .toArray();
  }

  /** The channels that respond to a template or to the difference; empty if it was not tested. */
  public static Optional<int[]> responding(Result result, String name) {
    Optional<ResultTable> table = result.table(ResultTable.Kind.RESPONSES);
    OptionalInt row = table.map(rows -> rows.find(name)).orElse(OptionalInt.empty());
    if (!row.isPresent()) {
      return Optional.empty();
    }
    double[] q = table.get().values(row.getAsInt(), "q");
    return Arrays.stream(q).allMatch(Double::isNaN)
        ? Optional.empty()
        : Optional.of(IntStream.range(0, q.length).filter(c -> q[c] < LEVEL).toArray());
  }

  /** The p-value for a response to a template, or for the difference, in any channel. */
  public static OptionalDouble overall(Result result, String name) {
    return result.report().detail(P_VALUES, name);
  }
}

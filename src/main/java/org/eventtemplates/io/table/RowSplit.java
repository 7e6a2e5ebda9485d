package org.eventtemplates.io.table;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.table.internal.CellNumbers;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.TableRow;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.TableSettings;

/** Sorts the rows of a long table by the channel that each belongs to. */
final class RowSplit {
  /** Neurophotometrics keeps its LEDs in these bits, and its digital lines in the higher ones. */
  private static final int LED_BITS = 7;

  private static final String LED_470 = "2";

  private final Columns columns;
  private final int column;

  /**
   * Whether the column is one of frames or times, so that a value's nth row is the nth channel's.
   */
  private final boolean byTurn;

  private final Map<String, Integer> turns = new HashMap<>();
  private final Map<String, IntStream.Builder> rows = new LinkedHashMap<>();
  private final Map<String, String> names = new HashMap<>();
  private int count;

  RowSplit(Columns columns, int column, boolean byTurn) {
    this.columns = columns;
    this.column = column;
    this.byTurn = byTurn;
  }

  static boolean namesLeds(Columns columns, int column) {
    return columns.meaning(column).key.matches("flags|ledstate|led|state");
  }

  /** What the rows of one channel have in common. */
  static String key(Columns columns, int column, TableRow row) {
    String cell = row.cell(column);
    double number = CellNumbers.roughly(cell);
    if (number % 1 == 0) {
      boolean bits = columns.meaning(column).key.matches("flags|ledstate");
      return Long.toString(bits ? (long) number & LED_BITS : (long) number);
    }
    // ImageJ's label is the image, the ROI and then the slice.
    int roi =
        Double.isNaN(number) && columns.meaning(column).key.equals("label")
            ? cell.indexOf(':')
            : -1;
    return roi < 0 || cell.indexOf(':', roi + 1) < 0
        ? cell
        : cell.substring(0, cell.indexOf(':', roi + 1));
  }

  void add(TableRow row) {
    String own = key(columns, column, row);
    String key = byTurn ? turns.merge(own, 1, Integer::sum).toString() : own;
    if (!rows.containsKey(key)) {
      Limits.check(
          columns.source,
          "values in column " + columns.quoted(column),
          rows.size() + 1L,
          Limits.CHANNELS);
      rows.put(key, IntStream.builder());
      double number = CellNumbers.roughly(row.cell(column));
      names.put(key, !byTurn && number % 1 == 0 ? Words.exact(number) : key);
    }
    rows.get(key).add(count++);
  }

  /** The rows of each value, less those of values that are too rare to be channels. */
  Map<String, int[]> groups(Monitor monitor) {
    Map<String, int[]> groups = new LinkedHashMap<>();
    // The first gives the times, so that the signal is not the one that is interpolated.
    rows.keySet().stream()
        .sorted(Comparator.comparing(key -> !(key.equals(LED_470) && namesLeds(columns, column))))
        .forEach(key -> groups.put(names.get(key), rows.get(key).build().toArray()));
    int most = groups.values().stream().mapToInt(some -> some.length).max().orElse(0);
    if (most < 2 || groups.size() < 2) {
      throw columns.error(
          "column "
              + columns.quoted(column)
              + (most < 2 ? " differs in every row" : " parts no rows")
              + ". With "
              + TableSettings.SPLIT_ROWS
              + ", name the column that tells the channels apart.");
    }
    // A rig writes a first row before it lights any LED.
    groups.values().removeIf(some -> some.length == 1 && some[0] == 0);
    List<String> rare =
        groups.keySet().stream()
            .filter(name -> groups.get(name).length < Math.max(2, most / 10))
            .collect(Collectors.toList());
    if (!rare.isEmpty()) {
      monitor.warn(
          columns.source
              + ": left out the few rows with "
              + Words.quoted(rare)
              + " in column "
              + columns.quoted(column)
              + ".");
      rare.forEach(groups::remove);
    }
    return groups;
  }
}

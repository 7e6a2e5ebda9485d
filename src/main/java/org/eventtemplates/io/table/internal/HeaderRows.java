package org.eventtemplates.io.table.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells the column names and their units from the titles above them and the data below. */
final class HeaderRows {
  /** The columns looked at; more would add time and no evidence. */
  private static final int COLUMNS_TESTED = 64;

  /** The names; all empty if the table has no header. */
  final List<String> names;

  /** The row of units below the names; all empty if there is none. */
  final List<String> units;

  /** Whether the table has a row of names. */
  final boolean exists;

  /** The line at or after which the data start. */
  final long dataLine;

  /** The usual number of cells in a row of data. */
  final int width;

  private final List<TableRow> rows;
  private final char separator;
  private final int[] numeric;

  /** The header among the first rows of a table, of which at least one is not empty. */
  HeaderRows(List<TableRow> sample, char separator) {
    this.rows = sample.stream().filter(row -> row.extent() > 0).collect(Collectors.toList());
    this.separator = separator;
    List<TableRow> tail = tail(rows);
    this.width = usualWidth(tail);
    this.numeric =
        IntStream.range(0, Math.min(width, COLUMNS_TESTED))
            .filter(c -> isNumeric(tail, c))
            .toArray();
    int first = firstData();
    int found = namesRow(first);
    this.exists = found >= 0;
    boolean hasUnits = exists && found + 1 < rows.size() && isUnits(found + 1);
    int last = hasUnits ? found + 1 : found;
    this.dataLine = exists ? rows.get(last).line + 1 : rows.get(afterTitles(first)).line;
    this.names = exists ? cells(rows.get(found)) : new ArrayList<>();
    this.units = hasUnits ? cells(rows.get(last)) : new ArrayList<>();
    if (names.size() == width - 1 && exists && Sheet.counts(tail, 0) && !endsEmpty(tail)) {
      // R names no column of row numbers, and ImageJ's name for it is a space.
      names.add(0, "");
      units.add(0, "");
    }
    names.addAll(Collections.nCopies(exists ? 0 : width, ""));
    units.addAll(Collections.nCopies(Math.max(0, names.size() - units.size()), ""));
  }

  /** The later half of some rows, which are data unless the titles are very long. */
  static List<TableRow> tail(List<TableRow> rows) {
    return rows.subList(rows.size() / 2, rows.size());
  }

  private static int usualWidth(List<TableRow> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (TableRow row : rows) {
      if (counts.merge(row.size(), 1, Integer::sum) >= counts.getOrDefault(usual, 0)) {
        usual = row.size();
      }
    }
    return usual;
  }

  private boolean endsEmpty(List<TableRow> tail) {
    return tail.stream().allMatch(row -> row.isEmpty(width - 1));
  }

  private static boolean isNumeric(List<TableRow> rows, int column) {
    long values = rows.stream().filter(row -> CellNumbers.isValue(row.cell(column))).count();
    return values > 0
        && values >= rows.stream().filter(row -> CellNumbers.isText(row.cell(column))).count();
  }

  private int texts(TableRow row) {
    return (int) IntStream.of(numeric).filter(c -> CellNumbers.isText(row.cell(c))).count();
  }

  private int values(TableRow row) {
    return (int) IntStream.of(numeric).filter(c -> CellNumbers.isValue(row.cell(c))).count();
  }

  /** The first row with numbers where numbers belong; past the last if there is none. */
  private int firstData() {
    for (int r = 0; r < rows.size(); r++) {
      TableRow row = rows.get(r);
      boolean wide = numeric.length > 0 && row.size() > numeric[numeric.length - 1];
      if (wide && texts(row) == 0 && values(row) > 0 && !numbersItsColumns(r) && !isDetail(r)) {
        return r;
      }
    }
    return rows.size();
  }

  /**
   * Where a table with no header starts: rows with missing values may precede its first numbers.
   */
  private int afterTitles(int firstData) {
    int start = firstData < rows.size() ? firstData : 0;
    while (start > 0 && (texts(rows.get(start - 1)) == 0 || startsAsData(rows.get(start - 1)))) {
      start--;
    }
    return start;
  }

  private boolean startsAsData(TableRow row) {
    return row.size() >= width && CellNumbers.isValue(row.cell(0));
  }

  /** Whether this is a line such as "Rate,250", with a well-known name further down. */
  private boolean isDetail(int index) {
    for (int r = 0; r < Math.min(rows.size(), index + 30); r++) {
      if (values(rows.get(r)) == 0 && texts(rows.get(r)) > 0 && isKnown(rows.get(r))) {
        return r > index && CellNumbers.isText(rows.get(index).cell(0));
      }
    }
    return false;
  }

  /** Whether the first row is 0, 1, 2 and so on, as pandas names the columns of an array. */
  private boolean numbersItsColumns(int index) {
    List<String> cells = rows.get(index).cells();
    int skipped = cells.get(0).isEmpty() ? 1 : 0;
    if (index > 0 || rows.size() < 3 || cells.size() < 2) {
      return false;
    }
    for (int c = skipped; c < cells.size(); c++) {
      if (!cells.get(c).equals(Integer.toString(c - skipped))) {
        return false;
      }
    }
    if (skipped == 1) {
      return Sheet.counts(tail(rows), 0);
    }
    return cells.size() > 3
        || rows.get(1).cells().stream().allMatch(c -> c.matches(".*\\d[.,]\\d.*"));
  }

  private boolean isKnown(TableRow row) {
    return isFull(row)
        && cells(row).stream()
            .limit(COLUMNS_TESTED)
            .anyMatch(cell -> new ColumnName(cell, "").isWellKnown());
  }

  /** Whether a row names every numeric column, except perhaps one of row numbers. */
  private boolean isFull(TableRow row) {
    List<String> cells = cells(row);
    if (cells.size() < width - 1) {
      return false;
    }
    long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
    long needed = numeric.length - (Sheet.counts(tail(rows), 0) ? 1 : 0);
    return filled >= Math.max(needed, width > 2 ? 2 : 1);
  }

  private int namesRow(int firstData) {
    int byKnownName = -1;
    int byText = -1;
    int byPlace = -1;
    for (int r = 0; r < firstData; r++) {
      TableRow row = rows.get(r);
      if (!isFull(row) || r > 0 && r - 1 == Math.max(byKnownName, byText) && isUnits(r)) {
        continue;
      }
      if (isKnown(row)
          && (byKnownName < 0 || texts(row) > 0 && texts(row) >= texts(rows.get(byKnownName)))) {
        byKnownName = r;
      }
      boolean noData = firstData == rows.size();
      boolean words = texts(row) > 0 || noData;
      if (words
          && values(row) == 0
          && (byText < 0 || !noData || row.extent() > rows.get(byText).extent())) {
        byText = r;
      }
      byPlace = words && !startsAsData(row) || numbersItsColumns(r) ? r : byPlace;
    }
    return byKnownName >= 0 ? byKnownName : byText >= 0 ? byText : byPlace;
  }

  private boolean isUnits(int index) {
    List<String> cells = rows.get(index).cells();
    if (numeric.length == 0 || values(rows.get(index)) > 0) {
      return false;
    }
    TableRow row = rows.get(index);
    long units =
        IntStream.of(numeric)
            .mapToObj(row::cell)
            .filter(cell -> ColumnName.isUnit(cell) || cell.matches("[(\\[].*"))
            .count();
    long others = texts(row) - units;
    boolean dashes = cells.stream().allMatch(cell -> cell.matches("-*")) && cells.size() > 1;
    return units > 0 && units >= others || dashes;
  }

  private List<String> cells(TableRow row) {
    List<String> cells = new ArrayList<>();
    for (String cell : row.cells()) {
      int last = cells.size() - 1;
      if (separator == Splitter.SPACES
          && last >= 0
          && row.size() > width
          && cell.matches("[(\\[].*[)\\]]")) {
        cells.set(last, cells.get(last) + " " + cell);
      } else {
        cells.add(cell);
      }
    }
    if (separator == Splitter.SPACES && cells.size() > width && cells.get(0).matches("[#%]")) {
      cells.remove(0);
    }
    cells.set(0, cells.get(0).replaceFirst("^[#%] +", ""));
    return cells;
  }
}

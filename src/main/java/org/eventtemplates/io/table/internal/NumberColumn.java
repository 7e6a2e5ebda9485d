package org.eventtemplates.io.table.internal;

import java.util.ArrayList;
import java.util.List;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.TableSettings;

/**
 * Reads the numbers of one column. Its decimal mark is the user's, else the one that its own cells
 * prove, else the one that the other columns prove. 1.234 and 1,234 prove nothing.
 */
public final class NumberColumn {
  private static final int POINT = 1;
  private static final int COMMA = 2;

  private final Columns columns;
  private final int column;
  private final char mark;

  /** Whether anything speaks for the mark; if not, a comma is never taken to group thousands. */
  private final boolean settled;

  private NumberColumn(Columns columns, int column, char mark, boolean settled) {
    this.columns = columns;
    this.column = column;
    this.mark = mark;
    this.settled = settled;
  }

  /** A reader for each column, from the evidence in some rows. */
  public static List<NumberColumn> all(Columns columns, List<TableRow> rows, ReadOptions options) {
    int[] proven = new int[columns.size()];
    int anywhere = 0;
    boolean[] hasComma = new boolean[columns.size()];
    for (TableRow row : rows) {
      for (int c = 0; c < Math.min(row.size(), proven.length); c++) {
        if (proven[c] == 0) {
          proven[c] = proof(row.cell(c));
          anywhere |= proven[c];
          hasComma[c] |= row.cell(c).contains(",");
        }
      }
    }
    List<NumberColumn> readers = new ArrayList<>();
    for (int c = 0; c < proven.length; c++) {
      int evidence = proven[c] != 0 ? proven[c] : anywhere;
      if (evidence == 0 && hasComma[c] && columns.separator == ';') {
        evidence = COMMA;
      }
      char mark = options.decimalMark().orElse(evidence == COMMA ? ',' : '.');
      boolean settled = options.decimalMark().isPresent() || evidence == POINT || evidence == COMMA;
      readers.add(new NumberColumn(columns, c, mark, settled));
    }
    return readers;
  }

  private static int proof(String cell) {
    if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
      return 0;
    }
    boolean point = !Double.isNaN(CellNumbers.value(cell, '.'));
    boolean comma = !Double.isNaN(CellNumbers.value(cell, ','));
    return point == comma ? 0 : point ? POINT : COMMA;
  }

  /** A row's number; NaN if the cell is empty or says that it has none. */
  public double read(TableRow row) {
    double value = CellNumbers.plain(row.text, row.start(column), row.end(column), mark);
    return Double.isNaN(value) && !row.isEmpty(column) ? spelled(row) : value;
  }

  /** A row's time in seconds, from a clock time or a number of which so many make a second. */
  public double seconds(TableRow row, double perSecond) {
    double value = CellNumbers.plain(row.text, row.start(column), row.end(column), mark);
    double clock = Double.isNaN(value) ? CellNumbers.clock(row.cell(column)) : Double.NaN;
    return Double.isNaN(clock) ? read(row) / perSecond : clock;
  }

  private double spelled(TableRow row) {
    String cell = row.cell(column);
    if (CellNumbers.isAbsent(cell)) {
      return Double.NaN;
    }
    double value = CellNumbers.value(cell, mark);
    double other = CellNumbers.value(cell, mark == '.' ? ',' : '.');
    if (!Double.isNaN(value) && (settled || Double.isNaN(other) || other == value)) {
      return value;
    }
    if (Double.isNaN(value) && !Double.isNaN(other) && !settled) {
      return other;
    }
    String cause;
    if (!Double.isNaN(value)) {
      cause =
          " could hold a decimal comma or a thousands separator. Give "
              + TableSettings.DECIMAL
              + " comma or "
              + TableSettings.DECIMAL
              + " point.";
    } else if (!Double.isNaN(other)) {
      cause =
          " is not a number with a decimal "
              + (mark == '.' ? "point" : "comma")
              + ". Use one decimal mark throughout, and name it with "
              + TableSettings.DECIMAL
              + ".";
    } else {
      cause = " is not a number. Correct the cell, or empty it if its value is missing.";
    }
    throw new InputException(columns.place(row, column) + ": " + Columns.quoted(cell) + cause);
  }
}

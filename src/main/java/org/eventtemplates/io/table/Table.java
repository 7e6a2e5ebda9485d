package org.eventtemplates.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.table.internal.CellNumbers;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.Sheet;
import org.eventtemplates.io.table.internal.TableRow;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;

/**
 * Named columns of text cells, from a file or from memory. Cells have no white space around them.
 * Rows and columns count from 0.
 */
@Internal
public final class Table {
  private static final int BYTES_BETWEEN_CHECKS = 1 << 22;

  final Columns columns;
  final List<TableRow> rows;

  private Table(Columns columns, List<TableRow> rows) {
    this.columns = columns;
    this.rows = rows;
  }

  /** Reads a file with the default options, and without warnings. */
  public static Table read(Path file) {
    return read(file, ReadOptions.DEFAULT, Monitor.SILENT);
  }

  /**
   * Reads a file, whatever its separator, encoding and line ends. Titles and empty rows are left
   * out. The columns of a table with no header are called ch1, ch2 and so on.
   *
   * @throws InputException if the file cannot be read as a table
   */
  public static Table read(Path file, ReadOptions options, Monitor monitor) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          file
              + (Files.exists(file) ? ": it is not a file." : ": there is no such file.")
              + " Check the path and its spelling.");
    }
    try (Sheet sheet = Sheet.openBeside(file, options, monitor)) {
      List<TableRow> rows = new ArrayList<>();
      long total = 0;
      long checked = 0;
      for (TableRow row = sheet.next(); row != null; row = sheet.next()) {
        // Presentation puts summaries, which repeat the events, below an empty line.
        if (row.extent() == 0 && !rows.isEmpty() && LogProgram.isPresentation(sheet.columns)) {
          break;
        }
        if (row.extent() > 0) {
          rows.add(row);
          Limits.check(file, "rows", rows.size(), Limits.EVENTS);
          total += row.bytes();
        }
        if (total > checked + BYTES_BETWEEN_CHECKS) {
          // What is made of the rows will take about as much again.
          Limits.requireHeap(file, total);
          checked = total;
        }
      }
      return new Table(sheet.columns, rows);
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          file
              + ": it cannot be read ("
              + e.getMessage()
              + "). Check its access rights and the disk.",
          e);
    }
  }

  /**
   * A table from cells in memory; a null cell is empty.
   *
   * @param name what messages call the table
   */
  public static Table of(String name, List<String> header, List<List<String>> cells) {
    Path source = Paths.get(name.replaceAll("[^\\w .()-]", "_").trim());
    Columns columns =
        new Columns(
            source, "row", TableRow.of(0, header).cells(), Collections.emptyList(), true, '\t');
    List<TableRow> rows = new ArrayList<>();
    for (List<String> row : cells) {
      rows.add(TableRow.of(rows.size() + 1, row));
      columns.checkWidth(rows.get(rows.size() - 1));
    }
    return new Table(columns, rows);
  }

  /** As one column if this is a lone row of numbers, too long to be one event; otherwise itself. */
  Table upright() {
    List<String> cells =
        rows.size() == 1 && !columns.named ? rows.get(0).cells() : Collections.emptyList();
    if (cells.size() < 4 || cells.stream().anyMatch(CellNumbers::isText)) {
      return this;
    }
    List<TableRow> list = new ArrayList<>();
    cells.forEach(cell -> list.add(TableRow.of(list.size() + 1, Collections.singletonList(cell))));
    List<String> unnamed = Collections.singletonList("");
    return new Table(
        new Columns(columns.source, "cell", unnamed, unnamed, false, columns.separator), list);
  }

  /** The names of the columns, made distinct. */
  public List<String> columns() {
    return columns.names;
  }

  /** The column of this name, in any letter case or spacing. */
  public OptionalInt indexOf(String name) {
    int found = columns.indexOf(name);
    return found < 0 ? OptionalInt.empty() : OptionalInt.of(found);
  }

  /**
   * The column of this name, in any letter case or spacing.
   *
   * @throws InputException that lists the columns, if there is none
   */
  public int find(String name) {
    return columns.find(name);
  }

  /** The number of rows. */
  public int size() {
    return rows.size();
  }

  /** The text of a cell. */
  public String cell(int row, int column) {
    return rows.get(row).cell(column);
  }

  /** Where a row is, for a message: the file and its line. */
  public String place(int row) {
    return columns.place(rows.get(row));
  }
}

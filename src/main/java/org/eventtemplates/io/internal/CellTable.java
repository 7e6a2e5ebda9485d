package org.eventtemplates.io.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.model.Monitor;

/** A table that a binary file holds, such as its events, with each cell as text. */
public final class CellTable {
  private final List<String> names = new ArrayList<>();
  private final List<IntFunction<String>> columns = new ArrayList<>();
  private final int size;

  /** A reader whose files can be given where a table is expected. */
  public interface Holder {
    /** The table that the options choose in a file of the reader's format. */
    CellTable table(Path file, ReadOptions options, Monitor monitor) throws IOException;

    /** Whether that table lists the events that a recording of this format has by itself. */
    default boolean tabulatesOwnEvents() {
      return false;
    }
  }

  /** A table of this many rows, with no columns yet. */
  public CellTable(int size) {
    this.size = size;
  }

  /** A number as a cell; a whole one has no decimals, since it may be a type. */
  public static String cell(double number) {
    if (!Double.isFinite(number)) {
      return "";
    }
    return number == (long) number ? Long.toString((long) number) : Double.toString(number);
  }

  /** Adds a column; its name may be empty. */
  public CellTable with(String name, IntFunction<String> cells) {
    names.add(name);
    columns.add(cells);
    return this;
  }

  /** The names of the columns. */
  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  /** The number of rows. */
  public int size() {
    return size;
  }

  /** The cells of a row. */
  public List<String> row(int index) {
    return columns.stream().map(column -> column.apply(index)).collect(Collectors.toList());
  }
}

package org.eventtemplates.io.table.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;

/** A table that is being read: its columns, a sample of its first rows, and then row after row. */
public final class Sheet implements Closeable {
  private static final int SAMPLE_LINES = 400;
  private static final int SAMPLE_CHARACTERS = 1 << 20;

  public final Columns columns;

  /** The first rows of data that are not empty. */
  public final List<TableRow> sample;

  private final Deque<TableRow> first;
  private final Supplier<TableRow> rest;
  private final Closeable file;

  private Sheet(Columns columns, List<TableRow> first, Supplier<TableRow> rest, Closeable file) {
    this.columns = columns;
    this.sample = first.stream().filter(row -> row.extent() > 0).collect(Collectors.toList());
    this.first = new ArrayDeque<>(first);
    this.rest = rest;
    this.file = file;
  }

  /** A sheet over rows in memory. */
  public static Sheet of(Columns columns, List<TableRow> rows) {
    return new Sheet(columns, rows, () -> null, () -> {});
  }

  /** Opens a file; {@code fallbackNames} gives the names of its columns if it has no header. */
  public static Sheet open(
      Path file, ReadOptions options, Supplier<List<String>> fallbackNames, Monitor monitor)
      throws IOException {
    Lines lines = new Lines(file, options, monitor);
    try {
      return start(file, lines, options, fallbackNames);
    } catch (RuntimeException e) {
      lines.close();
      throw e;
    }
  }

  private static Sheet start(
      Path file, Lines lines, ReadOptions options, Supplier<List<String>> fallbackNames) {
    List<String> head = head(file, lines);
    char separator = head.isEmpty() ? Splitter.NONE : Separator.of(file, head, options);
    Deque<String> unread = new ArrayDeque<>(head);
    Splitter splitter =
        new Splitter(() -> unread.isEmpty() ? lines.next() : unread.remove(), separator);
    List<TableRow> rows = new ArrayList<>();
    for (TableRow row = splitter.next();
        row != null;
        row = unread.isEmpty() ? null : splitter.next()) {
      rows.add(row);
    }
    if (rows.stream().allMatch(row -> row.extent() == 0)) {
      throw new InputException(
          file + ": it is empty, or starts with hundreds of empty lines. Export the table again.");
    }
    HeaderRows header = new HeaderRows(rows, separator);
    Limits.check(file, "columns", header.names.size(), Limits.CHANNELS);
    rows.removeIf(row -> row.line < header.dataLine);
    List<String> names = header.exists ? header.names : fallbackNames.get();
    if (!header.exists && !names.isEmpty() && names.size() != header.width) {
      throw new InputException(
          file
              + ": it has "
              + header.width
              + " columns, but its JSON sidecar names "
              + names.size()
              + ". Correct \"Columns\" there.");
    }
    boolean named = !names.isEmpty();
    Columns columns =
        new Columns(file, "line", named ? names : header.names, header.units, named, separator);
    return new Sheet(columns, rows, splitter::next, lines);
  }

  private static List<String> head(Path file, Lines lines) {
    List<String> head = new ArrayList<>();
    long characters = 0;
    long controls = 0;
    while (head.size() < SAMPLE_LINES && (characters < SAMPLE_CHARACTERS || head.size() < 4)) {
      String line = lines.next();
      if (line == null) {
        break;
      }
      head.add(line);
      characters += line.length();
      controls += line.chars().filter(c -> c > 0 && c < '\t' || c > '\r' && c < 26).count();
    }
    if (controls > 2 + characters / 100) {
      throw new InputException(
          file
              + ": it is not a text table. Export it as CSV; if it holds only the data of a recording, give its header.");
    }
    return head;
  }

  /** The next row, which may be empty, or null after the last. */
  public TableRow next() {
    TableRow row = first.isEmpty() ? rest.get() : first.remove();
    if (row != null) {
      columns.checkWidth(row);
    }
    return row;
  }

  /** Whether a column numbers the rows: it nearly always goes up by 1. */
  public static boolean counts(List<TableRow> rows, int column) {
    int steps = 0;
    double last = Double.NaN;
    for (TableRow row : rows) {
      double value = CellNumbers.plain(row.text, row.start(column), row.end(column), '.');
      steps += value == last + 1 && value == Math.rint(value) ? 1 : 0;
      last = value;
    }
    return !Double.isNaN(last) && last == Math.rint(last) && steps >= 0.9 * (rows.size() - 1);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}

package org.eventtemplates.io.table.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.internal.CellTable;
import org.eventtemplates.io.internal.SeriesChoice;
import org.eventtemplates.io.xlsx.internal.Workbook;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.TableSettings;

/** A table that is being read: its columns, a sample of its first rows, and then row after row. */
public final class Sheet implements Closeable {
  private static final int SAMPLE_LINES = 400;
  private static final int SAMPLE_CHARACTERS = 1 << 20;

  public final Columns columns;

  /** The first rows of data that are not empty. */
  public final List<TableRow> sample;

  /** The rate in Hz that the lines above the table state. */
  public OptionalDouble statedRate = OptionalDouble.empty();

  /** What a reader of the signals should be told. */
  public final List<String> cautions = new ArrayList<>();

  private Predicate<TableRow> mayBeLonger = row -> false;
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

  /**
   * Opens a table of signals, turned if the options say that a row is a channel.
   *
   * @param fallbackNames gives the names of its columns if it has no header
   */
  public static Sheet open(
      Path file, ReadOptions options, Supplier<List<String>> fallbackNames, Monitor monitor)
      throws IOException {
    boolean turned = options.settings().require(TableSettings.TRANSPOSE);
    if (Workbook.isOne(file)) {
      return of(
          file,
          new Workbook(
              file, (all, shown) -> SeriesChoice.choose(file, all, shown, options), monitor),
          fallbackNames,
          turned);
    }
    return ofText(file, options, fallbackNames, turned, monitor);
  }

  private static Sheet ofText(
      Path file,
      ReadOptions options,
      Supplier<List<String>> fallbackNames,
      boolean turned,
      Monitor monitor)
      throws IOException {
    Lines lines = new Lines(file, options, monitor);
    try {
      return start(file, lines, options, fallbackNames, turned);
    } catch (RuntimeException e) {
      lines.close();
      throw e;
    }
  }

  /** Opens a table that goes with a signal, as its events do, in any format that can hold one. */
  public static Sheet openBeside(Path file, ReadOptions options, Monitor monitor)
      throws IOException {
    Optional<CellTable.Holder> holder = Recordings.reader(file, CellTable.Holder.class);
    if (holder.isPresent()) {
      CellTable held = holder.get().table(file, options, monitor);
      Iterator<TableRow> rows =
          IntStream.range(0, held.size()).mapToObj(i -> TableRow.of(i + 1, held.row(i))).iterator();
      Supplier<TableRow> next = () -> rows.hasNext() ? rows.next() : null;
      boolean named = !String.join("", held.names()).isEmpty();
      Columns columns =
          new Columns(file, "row", held.names(), Collections.emptyList(), named, '\t');
      return new Sheet(columns, firstRows(next), next, () -> {});
    }
    if (Workbook.isOne(file)) {
      return of(
          file,
          new Workbook(
              file, (all, shown) -> SeriesChoice.chooseTable(file, all, shown, options), monitor),
          Collections::emptyList,
          false);
    }
    return ofText(file, options, Collections::emptyList, false, monitor);
  }

  private static List<TableRow> firstRows(Supplier<TableRow> source) {
    List<TableRow> rows = new ArrayList<>();
    for (long characters = 0;
        rows.size() < SAMPLE_LINES && (characters < SAMPLE_CHARACTERS || rows.size() < 4); ) {
      TableRow row = source.get();
      if (row == null) {
        break;
      }
      rows.add(row);
      characters += row.text.length() + row.size();
    }
    return rows;
  }

  /** A workbook stores no empty cells, so its rows are filled up as its program exports them. */
  private static Sheet of(
      Path file, Workbook book, Supplier<List<String>> fallbackNames, boolean turned)
      throws IOException {
    Supplier<TableRow> next =
        () -> {
          List<String> cells = book.next();
          return cells == null ? null : TableRow.of(book.row(), cells);
        };
    try {
      List<TableRow> rows = firstRows(next);
      int width = rows.stream().mapToInt(TableRow::size).max().orElse(0);
      rows.replaceAll(
          row ->
              TableRow.of(
                  row.line,
                  IntStream.range(0, width).mapToObj(row::cell).collect(Collectors.toList())));
      return turned
          ? turned(file, rows, '\t', next, book)
          : headed(file, "row", rows, '\t', fallbackNames, next, book)
              .withRateIn(
                  rows.stream()
                      .map(row -> String.join(" ", row.cells()))
                      .collect(Collectors.toList()));
    } catch (RuntimeException e) {
      book.close();
      throw e;
    }
  }

  private static Sheet start(
      Path file,
      Lines lines,
      ReadOptions options,
      Supplier<List<String>> fallbackNames,
      boolean turned) {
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
    return turned
        ? turned(file, rows, separator, splitter::next, lines)
        : headed(file, "line", rows, separator, fallbackNames, splitter::next, lines)
            .withRateIn(head);
  }

  private Sheet withRateIn(List<String> lines) {
    long above = sample.isEmpty() ? 0 : sample.get(0).line - 1;
    statedRate = VendorHeader.rate(lines.subList(0, (int) Math.min(lines.size(), above)));
    return this;
  }

  /** A sheet whose rows are the columns of these. Titles above them are left out. */
  private static Sheet turned(
      Path file, List<TableRow> rows, char separator, Supplier<TableRow> rest, Closeable source) {
    long bytes = 0;
    for (TableRow row = rest.get(); row != null; row = rest.get()) {
      rows.add(row);
      Limits.check(file, "channels", rows.size(), Limits.CHANNELS);
      bytes += row.bytes();
      if (bytes > SAMPLE_CHARACTERS) {
        Limits.requireHeap(file, 2 * bytes);
        bytes = 0;
      }
    }
    int length = rows.stream().mapToInt(TableRow::extent).max().orElse(0);
    long top =
        rows.stream()
            .filter(row -> row.extent() > length / 2)
            .mapToLong(row -> row.line)
            .min()
            .orElse(0);
    rows.removeIf(row -> row.line < top || row.extent() == 0);
    Iterator<Integer> columns = IntStream.range(0, length).iterator();
    Supplier<TableRow> next =
        () -> {
          int c = columns.hasNext() ? columns.next() : -1;
          return c < 0
              ? null
              : TableRow.of(
                  c + 1, rows.stream().map(row -> row.cell(c)).collect(Collectors.toList()));
        };
    return headed(
        file,
        "cell",
        firstRows(next),
        separator == ';' ? ';' : '\t',
        Collections::emptyList,
        next,
        source);
  }

  /** A sheet of what a function makes of some rows, without those that it makes null. */
  private static Sheet filtered(
      Columns columns,
      List<TableRow> rows,
      Supplier<TableRow> rest,
      Closeable source,
      UnaryOperator<TableRow> plain) {
    List<TableRow> data =
        rows.stream().map(plain).filter(row -> row != null).collect(Collectors.toList());
    Supplier<TableRow> next =
        () -> {
          for (TableRow row = rest.get(); row != null; row = rest.get()) {
            TableRow kept = plain.apply(row);
            if (kept != null) {
              return kept;
            }
          }
          return null;
        };
    return new Sheet(columns, data, next, source);
  }

  private static boolean isComment(TableRow row) {
    boolean signed =
        row.text.startsWith("#") || row.text.startsWith("%") || row.text.startsWith("//");
    return signed && CellNumbers.isText(row.cell(0)) && !row.cell(0).matches("#+");
  }

  private static Sheet headed(
      Path file,
      String rowWord,
      List<TableRow> rows,
      char separator,
      Supplier<List<String>> fallbackNames,
      Supplier<TableRow> rest,
      Closeable source) {
    if (rows.stream().allMatch(row -> row.extent() == 0)) {
      throw new InputException(
          file + ": it is empty, or starts with hundreds of empty lines. Export the table again.");
    }
    LabChartRows chart = LabChartRows.fits(rows) ? new LabChartRows(file, rows) : null;
    VendorHeader own = chart != null ? chart.header : VendorHeader.of(rows).orElse(null);
    if (own != null) {
      Columns columns =
          new Columns(file, rowWord, own.names, own.units, true, chart != null ? '\t' : separator);
      Limits.check(file, "columns", columns.size(), Limits.CHANNELS);
      rows.removeIf(row -> row.line < own.dataLine);
      Sheet sheet =
          filtered(
              columns.titled(own.titles),
              rows,
              rest,
              source,
              chart != null ? chart::plain : row -> row);
      sheet.cautions.addAll(own.cautions);

      return sheet;
    }
    HeaderRows header = new HeaderRows(rows, separator);
    Limits.check(file, "columns", header.names.size(), Limits.CHANNELS);
    List<TableRow> data =
        rows.stream().filter(row -> row.line >= header.dataLine).collect(Collectors.toList());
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
        new Columns(file, rowWord, named ? names : header.names, header.units, named, separator);
    boolean numeric =
        HeaderRows.tail(data).stream().filter(row -> CellNumbers.isValue(row.cell(0))).count()
            > data.size() / 4;
    // Where rows start with a number, a comment is known even if it holds the separator.
    return filtered(columns, data, rest, source, row -> numeric && isComment(row) ? null : row);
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
    if (row != null && !(row.extent() > columns.size() && mayBeLonger.test(row))) {
      columns.checkWidth(row);
    }
    return row;
  }

  /** Lets some rows have more cells than there are columns. */
  public void allowLonger(Predicate<TableRow> which) {
    mayBeLonger = which;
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

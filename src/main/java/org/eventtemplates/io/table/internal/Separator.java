package org.eventtemplates.io.table.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.TableSettings;

/** Works out what separates a table's cells from its first lines, whatever the file is called. */
final class Separator {
  /** In the order that settles a tie: a tab or semicolon is seldom there by chance. */
  private static final char[] CANDIDATES = {'\t', ';', ',', '|', Splitter.SPACES};

  /** Pieces of several numbers in one cell, as a wrong separator leaves them. */
  private static final Pattern FRAGMENTS = Pattern.compile("[-+.,;|\\seE\\d]*");

  private static final Pattern ONE_NUMBER = Pattern.compile("[-+]?\\d+(,\\d+)?([eE][-+]?\\d+)?");

  private Separator() {}

  static char of(Path file, List<String> lines, ReadOptions options) {
    String first = lines.get(0).replace("\"", "");
    if (first.matches("(?i)sep=.[,;\t]*")) {
      lines.set(0, "");
      return first.charAt(4);
    }
    if (hasTabs(rows(file, lines, '\t', options))) {
      return '\t';
    }
    char best = Splitter.NONE;
    double bestScore = 0;
    for (char candidate : CANDIDATES) {
      double score = score(rows(file, lines, candidate, options), candidate);
      if (score > bestScore + 0.1) {
        best = candidate;
        bestScore = score;
      }
      if (bestScore > 2.95) {
        break;
      }
    }
    return best == ',' && isOneColumn(file, lines, options) ? Splitter.NONE : best;
  }

  /** Whether tabs alone part the rows into even columns, of which one has numbers. */
  private static boolean hasTabs(List<TableRow> rows) {
    List<TableRow> tail = HeaderRows.tail(rows);
    int width = tail.stream().mapToInt(TableRow::size).min().orElse(0);
    if (width < 2
        || tail.stream().allMatch(row -> row.cell(0).matches("|.*[,;|]") || row.extent() < 2)) {
      return false;
    }
    HeaderRows header = new HeaderRows(rows, '\t');
    return (header.exists || rows.get(0).size() == width)
        && header.names.size() >= width
        && IntStream.range(0, Math.min(width, 64))
            .anyMatch(
                c ->
                    tail.stream().allMatch(row -> !CellNumbers.isText(row.cell(c)))
                        && tail.stream().anyMatch(row -> !row.isEmpty(c)))
        && tail.stream()
            .noneMatch(
                row ->
                    row.cell(0).contains(" ")
                        && isFragment(row.cell(0))
                        && header.names.get(0).contains(" "));
  }

  /** The rows that are not empty. */
  private static List<TableRow> rows(
      Path file, List<String> lines, char separator, ReadOptions options) {
    int most =
        options.settings().require(TableSettings.TRANSPOSE) ? Lines.LONGEST : Limits.CHANNELS;
    Iterator<String> each = lines.iterator();
    Splitter splitter = new Splitter(() -> each.hasNext() ? each.next() : null, separator);
    List<TableRow> rows = new ArrayList<>();
    for (TableRow row = splitter.next(); row != null; row = splitter.next()) {
      Limits.check(file, "columns", row.size(), most);
      if (row.extent() > 0) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** Up to 3: for rows of one width, a header of that width, and whole numbers in the cells. */
  private static double score(List<TableRow> rows, char separator) {
    if (rows.isEmpty() || HeaderRows.tail(rows).stream().allMatch(row -> row.size() < 2)) {
      return 0;
    }
    HeaderRows header = new HeaderRows(rows, separator);
    boolean named = header.exists && header.names.size() >= Math.max(2, header.width);
    if (header.width < 2 && (!named || separator == Splitter.SPACES)) {
      return 0;
    }
    List<TableRow> tail = HeaderRows.tail(rows);
    double even = 0;
    double whole = 0;
    for (TableRow row : tail) {
      even += row.size() == header.width || named && row.size() == header.names.size() ? 1 : 0;
      whole += row.cells().stream().limit(64).anyMatch(Separator::isFragment) ? 0 : 1;
    }
    return (even + whole) / tail.size() + (named ? 1 : 0);
  }

  private static boolean isFragment(String cell) {
    return FRAGMENTS.matcher(cell).matches()
        && cell.chars().anyMatch(Character::isDigit)
        && cell.chars().anyMatch(c -> ",;| \t".indexOf(c) >= 0)
        && (!CellNumbers.isValue(cell) || cell.endsWith(",") || cell.contains(" "));
  }

  /** Whether lines such as 12,5 are one number each. */
  private static boolean isOneColumn(Path file, List<String> lines, ReadOptions options) {
    List<TableRow> rows = rows(file, lines, Splitter.NONE, options);
    List<TableRow> tail = HeaderRows.tail(rows);
    if (!tail.stream()
        .allMatch(
            row -> ONE_NUMBER.matcher(row.text).matches() || CellNumbers.isAbsent(row.text))) {
      return false;
    }
    HeaderRows header = new HeaderRows(rows, Splitter.NONE);
    if (header.exists) {
      return !header.names.get(0).contains(",");
    }
    if (options.decimalMark().isPresent()) {
      return options.decimalMark().get() == ',';
    }
    if (rows.stream().anyMatch(row -> row.text.matches(".*,0\\d.*|[-+]?\\d+"))) {
      return true;
    }
    throw new InputException(
        file
            + ", line "
            + tail.get(0).line
            + ": \""
            + tail.get(0).text
            + "\" could be one number or two. Give "
            + TableSettings.DECIMAL
            + " comma for one, or "
            + TableSettings.DECIMAL
            + " point"
            + " for two, or name the columns in a first line.");
  }
}

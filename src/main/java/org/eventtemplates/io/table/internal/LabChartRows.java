package org.eventtemplates.io.table.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.model.InputException;

/**
 * LabChart's text: rows of keywords above each block, an unnamed column of times, and comments
 * after the last channel of some rows. Each later block is given a comment that marks a boundary.
 */
final class LabChartRows {
  private static final String TITLES = "ChannelTitle=";

  final VendorHeader header = new VendorHeader();

  private final Path file;
  private final Map<String, TableRow> keywords = new HashMap<>();
  private final int width;
  private boolean newBlock;

  /** For the first rows of a table that {@link #fits}. */
  LabChartRows(Path file, List<TableRow> rows) {
    this.file = file;
    TableRow first =
        rows.stream()
            .filter(
                row -> row.extent() > 0 && !isKeyword(row) && row.line > titles(rows).get().line)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        file + ": it has a header and no samples. Export the data again."));
    rows.stream()
        .filter(row -> row.line < first.line)
        .forEach(row -> keywords.put(row.cell(0), row));
    TableRow titles = keywords.get(TITLES);
    int channels = titles.extent() - 1;
    this.width =
        Math.max(
            channels,
            (int)
                first.cells().stream()
                    .limit(first.extent())
                    .filter(cell -> !cell.startsWith("#") || CellNumbers.isAbsent(cell))
                    .count());
    TableRow units = keywords.getOrDefault("UnitName=", keywords.getOrDefault("Range=", titles));
    for (int c = 0; c < width; c++) {
      int channel = c - (width - channels) + 1;
      String unit =
          channel < 1 || units == titles
              ? ""
              : units.cell(channel).replaceFirst("^[-+\\d.,]+ +|^\\*$", "");
      header.names.add(
          channel > 0
              ? titles.cell(channel)
              : CellNumbers.isValue(first.cell(c)) ? "Time (s)" : "Date");
      header.units.add(unit);
    }

    header.dataLine = first.line;
  }

  static boolean fits(List<TableRow> rows) {
    return titles(rows).isPresent();
  }

  private static Optional<TableRow> titles(List<TableRow> rows) {
    return rows.stream().limit(20).filter(row -> row.cell(0).equals(TITLES)).findFirst();
  }

  private static boolean isKeyword(TableRow row) {
    return !row.isEmpty(0) && row.text.charAt(row.end(0) - 1) == '=';
  }

  /** The next row as one of a plain table; null if it holds no sample. */
  TableRow plain(TableRow row) {
    if (isKeyword(row)) {
      TableRow first = keywords.get(row.cell(0));
      if (first != null
          && row.cell(0).matches("Interval=|UnitName=|" + TITLES)
          && !IntStream.rangeClosed(0, width).allMatch(c -> row.cell(c).equals(first.cell(c)))) {
        throw new InputException(
            file
                + ", line "
                + row.line
                + ": this block differs from the first in its "
                + Columns.quoted(row.cell(0))
                + " row. Export the blocks one by one.");
      }
      newBlock = true;
      return null;
    }
    if (row.extent() == 0 || !newBlock) {
      return row.extent() == 0 ? null : row;
    }
    List<String> cells =
        IntStream.range(0, Math.max(width, row.extent()))
            .mapToObj(row::cell)
            .collect(Collectors.toList());
    cells.add(width, "#* boundary");
    newBlock = false;
    return TableRow.of(row.line, cells);
  }
}

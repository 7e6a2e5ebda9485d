package org.eventtemplates.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Rows of text in aligned columns. */
final class TextTable {
  private final List<String[]> rows = new ArrayList<>();
  private final int[] widths;

  TextTable(String... header) {
    widths = new int[header.length];
    add(header);
  }

  void add(String... cells) {
    rows.add(cells);
    for (int i = 0; i < cells.length; i++) {
      widths[i] = Math.max(widths[i], cells[i].length());
    }
  }

  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner(System.lineSeparator());
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      int column = 0;
      for (int i = 0; i < row.length; i++) {
        while (!row[i].isEmpty() && line.length() < column) {
          line.append(' ');
        }
        line.append(row[i]);
        column += widths[i] + 2;
      }
      lines.add(line);
    }
    return lines.toString();
  }
}

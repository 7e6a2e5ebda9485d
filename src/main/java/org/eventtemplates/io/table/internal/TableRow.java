package org.eventtemplates.io.table.internal;

import java.util.ArrayList;
import java.util.List;

/** The cells of one row, as ranges of one string. Cells past its end are empty. */
public final class TableRow {
  /** The line of the file where the row starts, or its place in a table in memory; from 1. */
  public final long line;

  public final String text;
  private final int[] bounds;

  /** A row whose cell i is {@code text} from {@code bounds[2i]} to {@code bounds[2i + 1]}. */
  public TableRow(long line, String text, int[] bounds) {
    this.line = line;
    this.text = text;
    this.bounds = bounds;
    for (int i = 0; i < bounds.length; i += 2) {
      while (bounds[i] < bounds[i + 1] && isSpace(text.charAt(bounds[i]))) {
        bounds[i]++;
      }
      while (bounds[i] < bounds[i + 1] && isSpace(text.charAt(bounds[i + 1] - 1))) {
        bounds[i + 1]--;
      }
    }
  }

  public static TableRow of(long line, List<String> cells) {
    StringBuilder text = new StringBuilder();
    int[] bounds = new int[2 * cells.size()];
    for (int i = 0; i < cells.size(); i++) {
      bounds[2 * i] = text.length();
      bounds[2 * i + 1] = text.append(cells.get(i) == null ? "" : cells.get(i)).length();
    }
    return new TableRow(line, text.toString(), bounds);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\ufeff');
  }

  public int size() {
    return bounds.length / 2;
  }

  public int start(int cell) {
    return cell < size() ? bounds[2 * cell] : 0;
  }

  public int end(int cell) {
    return cell < size() ? bounds[2 * cell + 1] : 0;
  }

  public boolean isEmpty(int cell) {
    return start(cell) == end(cell);
  }

  /** A cell without the white space around it. */
  public String cell(int index) {
    return text.substring(start(index), end(index));
  }

  public List<String> cells() {
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      cells.add(cell(i));
    }
    return cells;
  }

  /** The number of cells up to the last that is not empty. */
  public int extent() {
    int extent = size();
    while (extent > 0 && isEmpty(extent - 1)) {
      extent--;
    }
    return extent;
  }

  /** About the bytes of heap that the row takes. */
  public long bytes() {
    return 96 + 2L * text.length() + 4L * bounds.length;
  }
}

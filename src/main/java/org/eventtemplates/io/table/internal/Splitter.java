package org.eventtemplates.io.table.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Cuts lines into rows of cells, with quoting as in RFC 4180. A quote that does not enclose a whole
 * cell is plain text, so a stray one swallows no rows. Unlike a CSV library's records, rows without
 * quotes cost no string for each cell, which is most of the time that a large signal takes.
 */
final class Splitter {
  /** The separator that stands for any run of spaces and tabs. */
  static final char SPACES = ' ';

  /** The separator of a table with one column. */
  static final char NONE = '\n';

  private static final int LINES_IN_A_CELL = 20;

  private static final Pattern SINGLY_QUOTED =
      Pattern.compile(
          "(?i)(^|[,;|\\h])'(elapsed time|time|time and date|sample #|sample interval)'\\h*([,;|\\t]|$|')");

  private final Supplier<String> source;
  private final char separator;
  private final List<String> ahead = new ArrayList<>();
  private int[] bounds = new int[16];
  private long line;

  /** The quote: a single one from a header on that names the time in those, as PhysioNet's do. */
  private char quote = '"';

  /** The cells in the row before. */
  private int width;

  /** A splitter over lines that end with null. */
  Splitter(Supplier<String> source, char separator) {
    this.source = source;
    this.separator = separator;
  }

  /** The next row, which may be empty, or null after the last. Fences and comments are skipped. */
  TableRow next() {
    String text;
    do {
      text = ahead.isEmpty() ? source.get() : ahead.remove(0);
      line++;
    } while (text != null && (text.startsWith("```") || isComment(text)));
    if (text == null) {
      return null;
    }
    if (line <= 30 && SINGLY_QUOTED.matcher(text).find()) {
      quote = '\'';
    }
    TableRow row = text.indexOf(quote) < 0 ? plain(text) : quoted(text);
    width = row.extent() > 0 ? row.size() : width;
    return row;
  }

  /** Whether a line has the tabs of a whole row, so that a quote in it or before it spans none. */
  private boolean isWholeRow(String text) {
    return separator == '\t'
        && width > 1
        && text.chars().filter(c -> c == '\t').count() == width - 1;
  }

  /** A line with a comment sign may also be a header, as NumPy writes it, or start with a cell. */
  private boolean isComment(String text) {
    if (!text.startsWith("#") && !text.startsWith("%") && !text.startsWith("//")) {
      return false;
    }
    if (separator == SPACES || separator == NONE) {
      return text.contains(":") || text.contains("=") || text.trim().length() == 1;
    }
    return text.indexOf(separator) < 0;
  }

  private TableRow plain(String text) {
    int count = 0;
    for (int start = skipSpaces(text, 0); ; ) {
      int end = cellEnd(text, start);
      if (count == bounds.length) {
        bounds = Arrays.copyOf(bounds, 2 * count);
      }
      bounds[count++] = start;
      bounds[count++] = end;
      start = skipSpaces(text, end + 1);
      if (isPastLastCell(text, start)) {
        return new TableRow(line, text, Arrays.copyOf(bounds, count));
      }
    }
  }

  private TableRow quoted(String first) {
    long firstLine = line;
    boolean whole = isWholeRow(first);
    String text = first;
    StringBuilder cells = new StringBuilder();
    int count = 0;
    int start = skipSpaces(text, 0);
    do {
      int open = start;
      while (open < text.length() && text.charAt(open) == ' ') {
        open++;
      }
      int close = -1;
      if (open < text.length() && text.charAt(open) == quote) {
        String joined = text;
        int more = 0;
        close = closingQuote(joined, open);
        while (close < 0
            && line - firstLine + more < LINES_IN_A_CELL
            && lookAhead(more, joined)
            && !(whole && isWholeRow(ahead.get(more)))) {
          joined = joined + '\n' + ahead.get(more++);
          close = closingQuote(joined, open);
        }
        if (close >= 0
            && !(whole && more == 0 && cellEnd(joined, open) < close)
            && joined.substring(close + 1, cellEnd(joined, close + 1)).trim().isEmpty()) {
          text = joined;
          line += more;
          ahead.subList(0, more).clear();
        } else {
          close = -1;
        }
      }
      int end = cellEnd(text, close < 0 ? start : close + 1);
      if (count == bounds.length) {
        bounds = Arrays.copyOf(bounds, 2 * count);
      }
      bounds[count++] = cells.length();
      cells.append(
          close < 0
              ? text.substring(start, end)
              : text.substring(open + 1, close).replace("" + quote + quote, "" + quote));
      bounds[count++] = cells.length();
      start = skipSpaces(text, end + 1);
    } while (!isPastLastCell(text, start));
    return new TableRow(firstLine, cells.toString(), Arrays.copyOf(bounds, count));
  }

  private boolean lookAhead(int index, String soFar) {
    if (index == ahead.size() && soFar.length() < Lines.LONGEST) {
      String text = source.get();
      if (text != null) {
        ahead.add(text);
      }
    }
    return index < ahead.size();
  }

  private int closingQuote(String text, int open) {
    int at = text.indexOf(quote, open + 1);
    while (at >= 0 && at + 1 < text.length() && text.charAt(at + 1) == quote) {
      at = text.indexOf(quote, at + 2);
    }
    return at;
  }

  private boolean isPastLastCell(String text, int start) {
    return start > text.length() || separator == SPACES && start == text.length();
  }

  private int cellEnd(String text, int start) {
    int end = start;
    char also = separator == SPACES ? '\t' : separator;
    while (end < text.length() && text.charAt(end) != separator && text.charAt(end) != also) {
      end++;
    }
    return end;
  }

  private int skipSpaces(String text, int from) {
    int at = from;
    while (separator == SPACES && at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at;
  }
}

package org.eventtemplates.io.table.internal;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.model.InputException;

/** The columns of a table, and how messages point into it. */
public final class Columns {
  private static final int MOST_LISTED = 40;

  /** The file, or a name for a table in memory. */
  public final Path source;

  /** A distinct name for each column. */
  public final List<String> names;

  /** Whether the table names its columns. */
  public final boolean named;

  public final char separator;
  private final String rowWord;
  private final List<String> labels;
  private final List<ColumnName> meanings = new ArrayList<>();

  private final Map<Integer, ColumnName> titles = new HashMap<>();

  public Columns(
      Path source,
      String rowWord,
      List<String> labels,
      List<String> units,
      boolean named,
      char separator) {
    this.source = source;
    this.rowWord = rowWord;
    this.named = named;
    this.separator = separator;
    this.labels = labels.stream().map(Columns::composed).collect(Collectors.toList());
    this.names = Collections.unmodifiableList(ChannelChoice.unique(this.labels));
    for (int c = 0; c < labels.size(); c++) {
      meanings.add(new ColumnName(labels.get(c), c < units.size() ? units.get(c) : ""));
    }
  }

  /** Gives the columns second names, by which they are found too. */
  Columns titled(List<String> second) {
    for (int c = 0; c < second.size(); c++) {
      titles.put(c, new ColumnName(second.get(c), ""));
    }
    return this;
  }

  /** What a column's second name says; its first name's meaning if it has no other. */
  public ColumnName title(int column) {
    return titles.getOrDefault(column, meaning(column));
  }

  /** A text with its accents composed, as people type them. */
  public static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** A cell in quotes for a message, cut short if it is long. */
  public static String quoted(String cell) {
    String shown = cell.length() > 60 ? cell.substring(0, 60) + "..." : cell;
    return '"' + shown.replaceAll("\\p{Cntrl}", " ") + '"';
  }

  public int size() {
    return names.size();
  }

  public ColumnName meaning(int column) {
    return meanings.get(column);
  }

  public boolean isUnnamed(int column) {
    return labels.get(column).isEmpty();
  }

  /** The column of this name, in any letter case or spacing and with or without its unit; or -1. */
  public int indexOf(String name) {
    int exact = names.indexOf(composed(name));
    String key = ColumnName.squeezed(name);
    int[] alike =
        IntStream.range(0, exact >= 0 || key.isEmpty() ? 0 : size())
            .filter(
                c ->
                    meaning(c).key.equals(key)
                        || title(c).key.equals(key)
                        || ColumnName.squeezed(names.get(c)).equals(key))
            .toArray();
    return alike.length == 1 ? alike[0] : exact;
  }

  /** The same, but it stops if there is none. */
  public int find(String name) {
    int found = indexOf(name);
    if (found < 0) {
      throw error("there is no column " + quoted(name) + ". Choose from " + list(c -> true) + ".");
    }
    return found;
  }

  /** The usable column whose key comes first in a list, or -1. */
  public int best(List<String> keys, IntPredicate usable) {
    for (String key : keys) {
      for (int c = 0; c < size(); c++) {
        if (meaning(c).key.equals(key) && usable.test(c)) {
          return c;
        }
      }
    }
    return -1;
  }

  /** The columns that pass a test. */
  public int[] where(IntPredicate test) {
    return IntStream.range(0, size()).filter(test).toArray();
  }

  /** The names of some columns, for a message. */
  public String list(IntPredicate which) {
    int[] all = where(which);
    String listed =
        IntStream.of(all)
            .limit(MOST_LISTED)
            .mapToObj(this::quoted)
            .collect(Collectors.joining(", "));
    return all.length > MOST_LISTED
        ? listed + " and " + (all.length - MOST_LISTED) + " more"
        : listed;
  }

  public String quoted(int column) {
    return quoted(names.get(column));
  }

  /** Stops at a row whose cells cannot be matched with the columns. */
  public void checkWidth(TableRow row) {
    int cells = row.extent();
    if (cells > size() || separator == Splitter.SPACES && cells > 0 && cells < size()) {
      throw new InputException(
          place(row)
              + ": the row has "
              + cells
              + " cells, but the table has "
              + size()
              + " columns. "
              + (separator == Splitter.SPACES
                  ? "Separate the cells with tabs or commas, or write n/a in the empty ones."
                  : "Name every column, and put quotes around a cell that holds the separator."));
    }
  }

  public String place(TableRow row) {
    return source + ", " + rowWord + " " + row.line;
  }

  public String place(TableRow row, int column) {
    return place(row) + ", column " + quoted(column);
  }

  /** Names the first few of {@code count} rows. */
  public String rows(List<Long> lines, long count) {
    String listed = lines.stream().limit(10).map(String::valueOf).collect(Collectors.joining(", "));
    return rowWord
        + (count > 1 ? "s " : " ")
        + listed
        + (count > 10 ? " and " + (count - 10) + " more" : "");
  }

  public InputException error(String message) {
    return new InputException(source + ": " + message);
  }
}

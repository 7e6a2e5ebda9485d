package org.eventtemplates.io.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.EventTypes;
import org.eventtemplates.io.table.internal.CellNumbers;
import org.eventtemplates.io.table.internal.ColumnName;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.TableRow;
import org.eventtemplates.io.table.internal.TypeNames;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.EventSettings;

/**
 * Tells the rows of an events table that are events from those that the user or a pair excludes.
 */
final class EventRows {
  private static final Pattern START = Pattern.compile("(state)?(start(ed)?|begin|onset)");
  private static final Pattern STOP = Pattern.compile("(state)?(stop(ped)?|end(ed)?|offset)");
  private static final Pattern POINT = Pattern.compile("|na|point(event)?");

  /** These could as well be conditions, so they count only in a column of states. */
  private static final Pattern ON = Pattern.compile("on|1|true|high|rising|enter");

  private static final Pattern OFF = Pattern.compile("off|0|false|low|falling|exit");
  private static final Pattern STATES = Pattern.compile("status|state|edge|transition");
  private static final List<String> ACTORS = Arrays.asList("subject", "animal");

  /** The rows that are events, or marks of bad data. */
  final List<TableRow> rows;

  private final Columns columns;
  private final EventLayout layout;
  private final TypeNames names = new TypeNames();
  private final Map<TableRow, TableRow> stops = new HashMap<>();
  private final int[] marking;

  EventRows(Table table, EventLayout layout, EventColumns chosen, Monitor monitor) {
    this.columns = table.columns;
    this.layout = layout;
    this.marking =
        columns.where(
            c -> c == layout.type || columns.meaning(c).key.matches("trialtype|value|description"));
    Map<Boolean, List<TableRow>> marked =
        table.rows.stream().collect(Collectors.partitioningBy(row -> mark(row).isPresent()));
    List<TableRow> events = marked.get(false);
    for (Map.Entry<String, Set<String>> test : chosen.required.entrySet()) {
      events = having(events, columns.find(test.getKey()), test.getValue());
    }
    for (int c = 0; c < columns.size() && stops.isEmpty(); c++) {
      events = c == layout.type || c == layout.onset ? events : withoutStops(events, c, monitor);
    }
    rows = new ArrayList<>(events);
    rows.addAll(marked.get(true));
  }

  /** The mark of bad data or of a boundary that a row is, whichever column gives the types. */
  Optional<String> mark(TableRow row) {
    return IntStream.of(marking).mapToObj(row::cell).filter(EventTypes::isMark).findFirst();
  }

  /** The row that ends what a row starts. */
  Optional<TableRow> stop(TableRow start) {
    return Optional.ofNullable(stops.get(start));
  }

  private List<TableRow> having(List<TableRow> all, int column, Set<String> values) {
    Set<String> wanted = values.stream().map(this::comparable).collect(Collectors.toSet());
    List<TableRow> kept =
        all.stream()
            .filter(row -> wanted.contains(comparable(row.cell(column))))
            .collect(Collectors.toList());
    if (kept.isEmpty()) {
      Set<String> found =
          all.stream().map(row -> row.cell(column)).collect(Collectors.toCollection(TreeSet::new));
      throw columns.error(
          "no row is left with "
              + Words.quoted(values)
              + " in column "
              + columns.quoted(column)
              + ". For "
              + EventSettings.WHERE
              + ", choose from "
              + Words.quoted(found)
              + ".");
    }
    return kept;
  }

  /** A number in any spelling equals itself, and so do a spreadsheet's TRUE and Python's True. */
  private String comparable(String cell) {
    double number = CellNumbers.value(cell.replace(',', '.'), '.');
    if (Double.isFinite(number)) {
      return Words.exact(number);
    }
    return cell.matches("(?i)true|false") ? cell.toLowerCase(Locale.ROOT) : names.of(cell);
  }

  /** The rows less the stops, if this column says of each that it starts or stops something. */
  private List<TableRow> withoutStops(List<TableRow> all, int column, Monitor monitor) {
    boolean states = STATES.matcher(columns.meaning(column).key).matches();
    int actor = columns.best(ACTORS, c -> true);
    Map<String, Deque<TableRow>> open = new HashMap<>();
    Map<TableRow, TableRow> pairs = new HashMap<>();
    List<TableRow> kept = new ArrayList<>();
    int doubts = 0;
    for (TableRow row : all) {
      String word = ColumnName.squeezed(names.of(row.cell(column)));
      String what =
          (layout.type < 0 ? "" : row.cell(layout.type))
              + "\n"
              + (actor < 0 ? "" : row.cell(actor));
      Deque<TableRow> started = open.computeIfAbsent(what, key -> new ArrayDeque<>());
      if (STOP.matcher(word).matches() || states && OFF.matcher(word).matches()) {
        if (started.isEmpty()) {
          doubts++;
        } else {
          pairs.put(started.remove(), row);
        }
        continue;
      }
      if (START.matcher(word).matches() || states && ON.matcher(word).matches()) {
        doubts += started.isEmpty() || START.matcher(word).matches() ? 0 : 1;
        started.add(row);
      } else if (!POINT.matcher(word).matches() && ++doubts > 1 + all.size() / 20) {
        return all;
      }
      kept.add(row);
    }
    if (pairs.isEmpty() || doubts > 1 + pairs.size() / 10) {
      return all;
    }
    stops.putAll(pairs);
    monitor.warn(
        columns.source
            + ": column "
            + columns.quoted(column)
            + " has starts and stops. The "
            + Words.count(all.size() - kept.size(), "stop")
            + " give durations, and are no events. To take them as the onsets, choose them with "
            + EventSettings.WHERE
            + ".");
    return kept;
  }
}

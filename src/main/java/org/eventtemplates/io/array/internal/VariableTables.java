package org.eventtemplates.io.array.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.internal.CellTable;
import org.eventtemplates.io.internal.SeriesChoice;
import org.eventtemplates.model.InputException;

/**
 * Makes a table of events from a vector of onsets, a matrix, a struct array, or SPM's conditions.
 */
final class VariableTables {
  private static final Pattern EVENTS =
      Pattern.compile("(?i).*(event|onset|trig|marker|stim|duration).*|.+times");
  private static final Pattern ONSETS =
      Pattern.compile("(?i)t|.*(onset|time|latenc|sample|frame|start).*");
  private static final int MOST_COLUMNS = 64;

  private VariableTables() {}

  static boolean isNamedLikeEvents(Variable found) {
    return EVENTS.matcher(found.field).matches();
  }

  static CellTable choose(Path file, List<Variable> all, ReadOptions options) throws IOException {
    List<Variable> tables =
        all.stream().filter(VariableTables::isTable).collect(Collectors.toList());
    if (tables.isEmpty()) {
      throw new InputException(
          file
              + ": it holds no list of events. Save the onsets as a vector, or as a struct array with a field for each column.");
    }
    List<String> conditions = VariableReader.names(tables, VariableTables::isConditions);
    List<String> likely =
        !conditions.isEmpty()
            ? conditions
            : VariableReader.names(
                tables,
                found ->
                    isNamedLikeEvents(found)
                        && !found.field.matches("(?i).*(duration|type|code|label).*"));
    Variable found =
        tables.get(
            SeriesChoice.chooseTable(
                file, VariableReader.names(tables, table -> true), likely, options));
    if (isConditions(found)) {
      return conditions(file, found);
    }
    if (found.value.size() > 0) {
      CellTable table = new CellTable(found.value.size());
      found
          .value
          .fields()
          .forEach(name -> table.with(name, row -> found.value.field(name, row).label()));
      return table;
    }
    return found.value.axes().length == 1 ? vector(found) : matrix(file, found);
  }

  private static boolean isTable(Variable found) {
    int axes = found.value.axes().length;
    return axes == 1 || axes == 2 || found.value.size() > 1 || isConditions(found);
  }

  /** SPM keeps a cell of onsets for each cell of names. */
  private static boolean isConditions(Variable found) {
    int count = found.value.cells().size();
    return found.field.equals("onsets")
        && count > 0
        && found.sibling("names").cells().size() == count;
  }

  private static CellTable conditions(Path file, Variable found) throws IOException {
    List<String[]> rows = new ArrayList<>();
    List<StoredValue> durations = found.sibling("durations").cells();
    for (int k = 0; k < found.value.cells().size(); k++) {
      double[] onsets = found.value.cells().get(k).numbers();
      double[] lengths = k < durations.size() ? durations.get(k).numbers() : new double[0];
      Limits.requireHeap(
          file,
          200L * Limits.check(file, "events", (long) rows.size() + onsets.length, Limits.EVENTS));
      for (int i = 0; i < onsets.length; i++) {
        double length =
            lengths.length == 1 ? lengths[0] : i < lengths.length ? lengths[i] : Double.NaN;
        rows.add(
            new String[] {
              CellTable.cell(onsets[i]),
              CellTable.cell(length),
              found.sibling("names").cells().get(k).label()
            });
      }
    }
    return new CellTable(rows.size())
        .with("onset", row -> rows.get(row)[0])
        .with("duration", row -> rows.get(row)[1])
        .with("trial_type", row -> rows.get(row)[2]);
  }

  /** Onsets, with the vectors of their length beside them; or else a sampled line, alone. */
  private static CellTable vector(Variable found) throws IOException {
    double[] values = found.value.numbers();
    CellTable table = new CellTable(values.length);
    boolean line =
        IntStream.range(1, values.length).filter(i -> values[i] == values[i - 1]).count()
            > values.length / 2;
    table.with(
        line || found.name.isEmpty() ? "" : onsetName(found.field.toLowerCase(Locale.ROOT)),
        row -> CellTable.cell(values[row]));
    List<Variable> others =
        found
            .siblings()
            .filter(
                other ->
                    !line
                        && other.value.length() == values.length
                        && !ONSETS.matcher(other.field).matches())
            .limit(MOST_COLUMNS)
            .collect(Collectors.toList());
    for (Variable other : others) {
      double[] numbers = other.value.numbers();
      table.with(
          other.field.replaceFirst("(?i)(?<=type|code|label|duration|condition)s$", ""),
          row ->
              numbers.length > 0
                  ? CellTable.cell(numbers[row])
                  : other.value.cells().get(row).label());
    }
    return table;
  }

  /** The column's name that keeps what a variable's name says of its unit. */
  private static String onsetName(String field) {
    return Stream.of("sample", "frame", "latency")
        .filter(field::contains)
        .findFirst()
        .orElse(field.matches(".*_ms(ec)?") ? "onset (ms)" : "onset");
  }

  /** A row for each event, along the longer axis. */
  private static CellTable matrix(Path file, Variable found) throws IOException {
    int[] axes = found.value.axes();
    int[] lengths = found.value.lengths();
    boolean wide = lengths[1] > Math.max(3, lengths[0]);
    int rows = lengths[wide ? 1 : 0];
    int columns = Limits.check(file, "columns of events", lengths[wide ? 0 : 1], Limits.CHANNELS);
    boolean byRows = axes[0] < axes[1] != wide;
    double[] values = found.value.numbers();
    CellTable table = new CellTable(rows);
    IntStream.range(0, columns)
        .forEach(
            c ->
                table.with(
                    "",
                    row -> CellTable.cell(values[byRows ? row * columns + c : c * rows + row])));
    return table;
  }
}

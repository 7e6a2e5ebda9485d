package org.eventtemplates.io.table;

import java.util.Collections;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eventtemplates.io.table.internal.CellNumbers;
import org.eventtemplates.io.table.internal.ColumnName;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.TableRow;
import org.eventtemplates.io.table.internal.TypeNames;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.ModelSettings;

/** Which columns of an events table hold the onsets and the types, and in what unit. */
final class EventLayout {
  final int onset;
  final OnsetUnit unit;

  /** How many of the onsets' unit make a second, unless they count samples or frames. */
  final double perSecond;

  /** The column of types, or -1. */
  final int type;

  /** The program that wrote the table, if it has ways of its own. */
  final LogProgram program;

  private final Table table;
  private final Columns columns;
  private final EventColumns chosen;
  private final Monitor monitor;

  /** With {@code ofMne} if the recording is in MNE's own format, whose lists count samples. */
  EventLayout(Table table, EventColumns chosen, boolean ofMne, Monitor monitor) {
    this.table = table;
    this.columns = table.columns;
    this.chosen = chosen;
    this.monitor = monitor;
    this.onset = chosen.onset != null ? columns.find(chosen.onset) : findOnset();
    this.program = LogProgram.of(columns, onset);
    boolean own = chosen.unit == null && program != LogProgram.OTHER;
    this.unit =
        chosen.unit != null
            ? chosen.unit
            : own ? OnsetUnit.SECONDS : ofMne && isMneList() ? OnsetUnit.SAMPLES : findUnit();
    double named =
        own
            ? program.perSecond
            : chosen.unit == null ? columns.meaning(onset).perSecond() : Double.NaN;
    this.perSecond = unit == OnsetUnit.MILLISECONDS ? 1000 : Double.isNaN(named) ? 1 : named;
    this.type = chosen.type != null ? columns.find(chosen.type) : findType();
  }

  /** Whether the onsets are times, and not samples or frames. */
  boolean isTimed() {
    return unit == OnsetUnit.SECONDS || unit == OnsetUnit.MILLISECONDS;
  }

  /** Whether it has no header and three columns, of which the first two are times. */
  boolean isTimingFile() {
    return !columns.named && columns.size() == 3 && isNumeric(0) && isNumeric(1) && !isMneList();
  }

  private int findOnset() {
    int found =
        columns.best(ColumnName.ONSETS, c -> namedUnit(c) == chosen.unit && chosen.unit != null);
    found = found >= 0 ? found : columns.best(ColumnName.ONSETS, c -> !isText(c));
    int[] objects =
        columns.where(
            c ->
                LogProgram.of(columns, c) == LogProgram.E_PRIME
                    && columns.meaning(c).key.endsWith("onsettime"));
    if (found >= 0 || objects.length == 1 || isTimingFile() || isMneList()) {
      return found >= 0 ? found : objects.length == 1 ? objects[0] : 0;
    }
    int[] numeric =
        columns.where(
            c ->
                isNumeric(c)
                    && !isRowNumber(c)
                    && (columns.named || columns.size() == 1 || varies(c)));
    if (!columns.named
        && numeric.length > 4
        && table.rows.stream().allMatch(EventLayout::ascends)) {
      throw columns.error(
          "each row lists several onsets, as AFNI's files do for each run. Save each row as a file of its own, and give one for each recording.");
    }
    if (numeric.length == 0 || numeric.length > 1 && columns.named) {
      throw columns.error(
          "no column is called onset, or the like. Name the one with the event times with"
              + " "
              + EventSettings.ONSET_COLUMN
              + "; choose from "
              + columns.list(c -> true)
              + ".");
    }
    if (columns.size() > 1) {
      monitor.warn(
          columns.source
              + ": the onsets are taken from column "
              + columns.quoted(numeric[0])
              + ". To choose another, give "
              + EventSettings.ONSET_COLUMN
              + ".");
    }
    return numeric[0];
  }

  private static boolean ascends(TableRow row) {
    return IntStream.range(1, row.extent())
        .noneMatch(c -> CellNumbers.roughly(row.cell(c)) <= CellNumbers.roughly(row.cell(c - 1)));
  }

  private OnsetUnit namedUnit(int column) {
    ColumnName name = columns.meaning(column);
    if (name.countsSamples() || name.countsFrames()) {
      return name.countsSamples() ? OnsetUnit.SAMPLES : OnsetUnit.FRAMES;
    }
    return name.perSecond() == 1000 ? OnsetUnit.MILLISECONDS : OnsetUnit.SECONDS;
  }

  private OnsetUnit findUnit() {
    ColumnName name = columns.meaning(onset);
    OnsetUnit named = namedUnit(onset);
    boolean unstated = named == OnsetUnit.SECONDS && Double.isNaN(name.perSecond());
    boolean clock = table.rows.stream().anyMatch(row -> row.cell(onset).contains(":"));
    if (unstated && !clock && (name.key.equals("latency") || !name.unit.isEmpty() || isMneList())) {
      throw columns.error(
          "the unit of column "
              + columns.quoted(onset)
              + " is not clear. Give "
              + EventSettings.ONSET_UNIT
              + ":"
              + " seconds, milliseconds, samples (from 0, as in MNE) or frames (from 1, as"
              + " EEGLAB's latencies).");
    }
    return named;
  }

  /** MNE writes a sample, the code before it, which is nearly always 0, and a code in each line. */
  boolean isMneList() {
    return !columns.named
        && columns.size() == 3
        && columns.where(this::isWhole).length == 3
        && table.rows.stream().filter(row -> !row.cell(1).equals("0")).count() <= table.size() / 5;
  }

  private int findType() {
    IntPredicate free = c -> c != onset && isFilled(c) && !isRowNumber(c) && !isCovariate(c);
    int found =
        columns.best(
            program == LogProgram.PRESENTATION
                ? Collections.singletonList("code")
                : ColumnName.TYPES,
            free);
    if (found >= 0
        || isTimingFile()
            && isNumeric(2)
            && table.rows.stream().allMatch(row -> CellNumbers.roughly(row.cell(2)) == 1)) {
      return found;
    }
    int[] texts =
        columns.where(
            free.and(c -> table.rows.stream().anyMatch(row -> CellNumbers.isText(row.cell(c)))));
    if (texts.length == 1 && (!columns.named || repeats(texts[0]))) {
      found = texts[0];
    } else if (isMneList() || !columns.named && columns.size() == 2 && onset == 0 && isWhole(1)) {
      found = columns.size() - 1;
    }
    IntPredicate others =
        free.and(
            c ->
                !ColumnName.ONSETS.contains(columns.meaning(c).key)
                    && !columns.meaning(c).key.matches("duration|offset|end|stop"));
    if (isMneList()) {
      return found;
    }
    if (found >= 0) {
      monitor.warn(
          columns.source
              + ": the types are taken from column "
              + columns.quoted(found)
              + ". To choose another, give "
              + EventSettings.TYPE_COLUMN
              + ".");
    } else if (isTimingFile() && free.test(2)) {
      monitor.warn(
          columns.source
              + ": its third column, \"ch3\", is not used. Name it with "
              + ModelSettings.COVARIATES
              + " if it holds weights, or with "
              + EventSettings.TYPE_COLUMN
              + " if it holds codes.");
    } else if (columns.where(others).length > 0) {
      monitor.warn(
          columns.source
              + ": no column is called trial_type, or the like, so all events have one"
              + " type. To tell them apart, give "
              + EventSettings.TYPE_COLUMN
              + "; choose from "
              + columns.list(others)
              + ".");
    }
    return found;
  }

  private boolean isCovariate(int column) {
    return chosen.covariates.stream().anyMatch(name -> columns.indexOf(name) == column);
  }

  private boolean isRowNumber(int column) {
    return columns.named && columns.isUnnamed(column) && column == 0 && columns.size() > 1;
  }

  private boolean isFilled(int column) {
    TypeNames names = new TypeNames();
    return table.rows.stream().anyMatch(row -> !names.of(row.cell(column)).isEmpty());
  }

  private boolean isNumeric(int column) {
    return table.rows.stream().anyMatch(row -> CellNumbers.isValue(row.cell(column)))
        && !isText(column);
  }

  private boolean isText(int column) {
    int sample = Math.min(table.size(), 1000);
    return table.rows.stream()
            .limit(sample)
            .filter(row -> CellNumbers.isText(row.cell(column)))
            .count()
        > sample / 2;
  }

  private boolean varies(int column) {
    return table.size() < 3
        || table.rows.stream().map(row -> row.cell(column)).distinct().limit(2).count() > 1;
  }

  private boolean isWhole(int column) {
    return table.rows.stream().allMatch(row -> CellNumbers.value(row.cell(column), '.') % 1 == 0);
  }

  private boolean repeats(int column) {
    return table.rows.stream().map(row -> row.cell(column)).distinct().count()
        <= Math.max(2, table.size() / 2);
  }
}

package org.eventtemplates.io.table;

import java.util.function.IntPredicate;
import org.eventtemplates.io.table.internal.CellNumbers;
import org.eventtemplates.io.table.internal.ColumnName;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.TypeNames;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.EventSettings;

/** Which columns of an events table hold the onsets and the types, and in what unit. */
final class EventLayout {
  final int onset;
  final OnsetUnit unit;

  /** How many of the onsets' unit make a second, unless they count samples or frames. */
  final double perSecond;

  /** The column of types, or -1. */
  final int type;

  private final Table table;
  private final Columns columns;
  private final EventColumns chosen;
  private final Monitor monitor;

  EventLayout(Table table, EventColumns chosen, Monitor monitor) {
    this.table = table;
    this.columns = table.columns;
    this.chosen = chosen;
    this.monitor = monitor;
    this.onset = chosen.onset != null ? columns.find(chosen.onset) : findOnset();
    this.unit = chosen.unit != null ? chosen.unit : findUnit();
    double named = chosen.unit == null ? columns.meaning(onset).perSecond() : Double.NaN;
    this.perSecond = unit == OnsetUnit.MILLISECONDS ? 1000 : Double.isNaN(named) ? 1 : named;
    this.type = chosen.type != null ? columns.find(chosen.type) : findType();
  }

  private int findOnset() {
    int found =
        columns.best(ColumnName.ONSETS, c -> namedUnit(c) == chosen.unit && chosen.unit != null);
    found = found >= 0 ? found : columns.best(ColumnName.ONSETS, c -> !isText(c));
    if (found >= 0) {
      return found;
    }
    int[] numeric = columns.where(c -> isNumeric(c) && !isRowNumber(c));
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
    if (unstated && (name.key.equals("latency") || !name.unit.isEmpty() || isMneList())) {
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

  /** MNE writes a sample, a 0 and a code in each line. */
  private boolean isMneList() {
    return !columns.named
        && columns.size() == 3
        && columns.where(this::isWhole).length == 3
        && table.rows.stream().allMatch(row -> row.cell(1).equals("0"));
  }

  private int findType() {
    IntPredicate free = c -> c != onset && isFilled(c) && !isRowNumber(c) && !isCovariate(c);
    int found = columns.best(ColumnName.TYPES, free);
    if (found >= 0) {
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
                    && !columns.meaning(c).key.equals("duration"));
    if (found >= 0) {
      monitor.warn(
          columns.source
              + ": the types are taken from column "
              + columns.quoted(found)
              + ". To choose another, give "
              + EventSettings.TYPE_COLUMN
              + ".");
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

  private boolean isWhole(int column) {
    return table.rows.stream().allMatch(row -> CellNumbers.value(row.cell(column), '.') % 1 == 0);
  }

  private boolean repeats(int column) {
    return table.rows.stream().map(row -> row.cell(column)).distinct().count()
        <= Math.max(2, table.size() / 2);
  }
}

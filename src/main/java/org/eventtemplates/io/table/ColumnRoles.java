package org.eventtemplates.io.table;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.io.table.internal.CellNumbers;
import org.eventtemplates.io.table.internal.ColumnName;
import org.eventtemplates.io.table.internal.Columns;
import org.eventtemplates.io.table.internal.Sheet;
import org.eventtemplates.io.table.internal.TableRow;

/** What each column of a signal table is for, going by its name and its first rows. */
final class ColumnRoles {

  private static final int FEW_VALUES = 16;

  private static final Pattern CLOCK =
      Pattern.compile(".*(time|timestamps?|clock|ticks)\\d*|(time|elapsed).*");
  private static final Pattern STATE =
      Pattern.compile(
          "(flags?|(led)?state|led|ttl(in|out)?|dio|di|do|input|output|stimulation|sync|digital.*)\\d*");
  private static final Pattern UNUSED =
      Pattern.compile("date|notused|sampl(e|ing)(rate|frequency)");
  private static final Pattern IDENTITY =
      Pattern.compile(
          "label|name|id|ch|c|(roi|cell|neuron|region|channel|track|fib(er|re))(id|name|number)?|wavelength|variable");

  /** With fractions in them, these are measurements. */
  private static final Pattern PERHAPS_SIGNAL =
      Pattern.compile("(sti|stim|stimulus|status|events?)\\d*");

  private final Columns columns;
  private final List<TableRow> sample;

  ColumnRoles(Sheet sheet) {
    this.columns = sheet.columns;
    this.sample = sheet.sample.subList(0, Math.min(sheet.sample.size(), 400));
  }

  /** The column of times, or -1. */
  int time() {
    if (!columns.named) {
      return columns.size() > 1 && sample.size() >= 5 && !Sheet.counts(sample, 0) && risesEvenly(0)
          ? 0
          : -1;
    }
    int found = columns.best(ColumnName.TIMES, this::isTime);
    return found >= 0 ? found : IntStream.of(columns.where(this::isTime)).findFirst().orElse(-1);
  }

  /**
   * A channel may be called T or Min, and a column that counts samples says nothing of the rate.
   */
  boolean isTime(int column) {
    ColumnName name = columns.meaning(column);
    if (!ColumnName.TIMES.contains(name.key)) {
      return !Double.isNaN(name.perSecond()) && sample.size() >= 5 && risesEvenly(column);
    }
    return !name.countsFrames()
        && !name.countsSamples()
        && filled(column).anyMatch(CellNumbers::isValue)
        && (name.key.length() > 2 || rises(column));
  }

  /** Whether a column holds times of any kind, in a unit that may be unknown. */
  boolean isClock(int column) {
    if (isTime(column) || !CLOCK.matcher(columns.meaning(column).key).matches()) {
      return isTime(column);
    }
    DoubleSummaryStatistics steps = steps(column);
    return steps.getSum() > 0 && steps.getMin() > -0.1 * steps.getSum();
  }

  boolean isIndex(int column) {
    ColumnName name = columns.meaning(column);
    if (ColumnName.TIMES.contains(name.key) && (name.countsFrames() || name.countsSamples())) {
      return true;
    }
    if (columns.named
        && name.isIndex()
        && rises(column)
        && (column == 0 && columns.isUnnamed(0) || name.key.length() > 2 && isWhole(column))) {
      return columns.size() > 1;
    }
    boolean possible = columns.named ? name.isIndex() : column == 0 && sample.size() >= 5;
    return possible && columns.size() > 1 && Sheet.counts(sample, column);
  }

  /** Whether a column says how the rig was set, or which of its parts a row is from. */
  boolean isState(int column) {
    String key = columns.title(column).key;
    boolean named = STATE.matcher(key).matches() || key.equals("other");
    return key.matches("ttl(in|out)?\\d*")
        || named && filled(column).distinct().count() <= FEW_VALUES && isWhole(column);
  }

  boolean isUnused(int column) {
    return UNUSED.matcher(columns.meaning(column).key).matches();
  }

  /** Whether a column may name the cell, region or wavelength of each row. */
  boolean isIdentity(int column) {
    return IDENTITY.matcher(columns.meaning(column).key).matches()
        && (isText(column) || isWhole(column) && columns.meaning(column).key.length() > 1);
  }

  boolean isMarker(int column) {
    ColumnName name = columns.meaning(column);
    return name.isMarker()
        && (!PERHAPS_SIGNAL.matcher(name.key).matches()
            || filled(column)
                    .filter(cell -> Math.abs(CellNumbers.roughly(cell) % 1) > 0)
                    .distinct()
                    .count()
                <= 10);
  }

  /**
   * A column with both text and numbers is a channel with faults, which are named as it is read.
   */
  boolean isText(int column) {
    List<String> cells =
        filled(column).filter(cell -> !cell.equals("0")).limit(20).collect(Collectors.toList());
    long numbers =
        cells.stream().filter(cell -> CellNumbers.isValue(cell) && !cell.contains(":")).count();
    return 10 * numbers < cells.size();
  }

  /** Whether a column's values take turns, as those of interleaved rows do. */
  boolean cycles(int column) {
    List<String> keys =
        sample.stream().map(row -> RowSplit.key(columns, column, row)).collect(Collectors.toList());
    int period = keys.size() < 12 ? 0 : keys.subList(3, keys.size()).indexOf(keys.get(2)) + 1;
    return period > 1
        && period < keys.size() / 3
        && !keys.get(2).isEmpty()
        && !keys.get(3).isEmpty()
        && repeats(keys, period) > 0.9
        && repeats(keys, 1) < 0.1;
  }

  /** The same with no more values than a rig has lamps. */
  boolean takesFewTurns(int column) {
    return filled(column).skip(1).distinct().limit(5).count() <= 4 && cycles(column);
  }

  /** The share of a column's cells that equal the one above. */
  double repeats(int column) {
    return repeats(sample.stream().map(row -> row.cell(column)).collect(Collectors.toList()), 1);
  }

  private static double repeats(List<String> cells, int lag) {
    return IntStream.range(lag, cells.size())
        .map(i -> cells.get(i).equals(cells.get(i - lag)) ? 1 : 0)
        .average()
        .orElse(0);
  }

  /** How many of a time column's unit make a second; NaN if it names a unit that is not known. */
  double perSecond(int column) {
    ColumnName name = columns.meaning(column);
    if (!Double.isNaN(name.perSecond())) {
      return name.perSecond();
    }
    // Stamps since 1970 show their unit by their size.
    for (double unit = 1; unit <= 1e9; unit *= 1e3) {
      if (first(column) > 5e8 * unit && first(column) < 5e9 * unit) {
        return unit;
      }
    }
    return name.unit.isEmpty() || filled(column).allMatch(cell -> cell.contains(":"))
        ? 1
        : Double.NaN;
  }

  double first(int column) {
    return filled(column)
        .mapToDouble(CellNumbers::roughly)
        .filter(Double::isFinite)
        .findFirst()
        .orElse(0);
  }

  boolean isWhole(int column) {
    return filled(column).allMatch(cell -> CellNumbers.roughly(cell) % 1 == 0);
  }

  /** Whether a column's numbers are written with no decimal mark. */
  boolean isPlainlyWhole(int column) {
    return filled(column).allMatch(cell -> cell.matches("-?\\d+"));
  }

  /** The steps from each number in a column to the next. */
  DoubleSummaryStatistics steps(int column) {
    double[] values =
        filled(column).mapToDouble(CellNumbers::roughly).filter(Double::isFinite).toArray();
    return IntStream.range(1, values.length)
        .mapToDouble(i -> values[i] - values[i - 1])
        .summaryStatistics();
  }

  private boolean rises(int column) {
    DoubleSummaryStatistics steps = steps(column);
    return steps.getMin() >= 0 && steps.getSum() > 0;
  }

  private boolean risesEvenly(int column) {
    DoubleSummaryStatistics steps = steps(column);
    return steps.getSum() > 0 && steps.getMax() - steps.getMin() <= 0.5 * steps.getAverage();
  }

  private Stream<String> filled(int column) {
    return sample.stream().map(row -> row.cell(column)).filter(cell -> !CellNumbers.isAbsent(cell));
  }
}

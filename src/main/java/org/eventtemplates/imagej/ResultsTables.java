package org.eventtemplates.imagej;

import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.text.TextWindow;
import java.awt.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.result.Cells;
import org.eventtemplates.io.table.Table;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Templates;

/** ImageJ's results tables, in and out. */
@Internal
public final class ResultsTables {
  /** The title of ImageJ's own table, which exists even with no display. */
  public static final String RESULTS = "Results";

  private ResultsTables() {}

  /** The titles of the tables that are open and not empty. */
  public static List<String> titles() {
    List<String> titles = new ArrayList<>();
    if (ResultsTable.getResultsTable().size() > 0) {
      titles.add(RESULTS);
    }
    for (Frame frame : WindowManager.getNonImageWindows()) {
      ResultsTable table =
          frame instanceof TextWindow ? ((TextWindow) frame).getResultsTable() : null;
      if (table != null && table.size() > 0 && !titles.contains(frame.getTitle())) {
        titles.add(frame.getTitle());
      }
    }
    return titles;
  }

  /** The open table with this title. */
  public static ResultsTable named(String title) {
    List<String> titles = titles();
    if (!titles.contains(title)) {
      throw new InputException(
          "There is no table \""
              + title
              + "\" with rows in it. "
              + (titles.isEmpty() ? "Open or measure one first." : "Choose from " + titles + "."));
    }
    return title.equals(RESULTS)
        ? ResultsTable.getResultsTable()
        : ResultsTable.getResultsTable(title);
  }

  /** A table's cells, with numbers at full precision rather than as they are displayed. */
  public static Table cells(ResultsTable table) {
    List<String> header = Arrays.asList(table.getHeadings());
    int[] columns = header.stream().mapToInt(table::getColumnIndex).toArray();
    List<List<String>> rows = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      List<String> cells = new ArrayList<>();
      for (int column : columns) {
        String cell = column < 0 ? table.getLabel(row) : cell(table, column, row);
        cells.add(cell == null ? "" : cell);
      }
      rows.add(cells);
    }
    return Table.of("The table \"" + title(table) + "\"", header, rows);
  }

  /** A table's title; one that was never shown has none of its own. */
  public static String title(ResultsTable table) {
    return table.getTitle() == null ? RESULTS : table.getTitle();
  }

  private static String cell(ResultsTable table, int column, int row) {
    double value = table.getValueAsDouble(column, row);
    if (Double.isNaN(value)) {
      return table.getStringValue(column, row);
    }
    return value == (long) value ? Long.toString((long) value) : Double.toString(value);
  }

  /** Templates in the layout of {@code templates.csv}. */
  public static ResultsTable of(Templates templates) {
    List<String> names = new ArrayList<>(Arrays.asList("type", "lag", "time", "Label"));
    templates.channels().forEach(channel -> names.add(text(channel.name())));
    List<String> headings = ChannelChoice.unique(names);
    ResultsTable table = empty();
    for (int term = 0; term < templates.terms().size(); term++) {
      double[] times = templates.times(term);
      for (int i = 0; i < times.length; i++) {
        table.incrementCounter();
        table.addValue("type", text(templates.terms().get(term).name()));
        table.addValue("lag", templates.terms().get(term).window().first() + i);
        table.addValue("time", times[i]);
        for (int channel = 0; channel < templates.channels().size(); channel++) {
          if (table.size() == 1) {
            table.getFreeColumn(headings.get(4 + channel));
          }
          table.addValue(3 + channel, templates.value(term, i, channel));
        }
      }
    }
    return table;
  }

  /** A recording's events as an events table: onsets in seconds, and types. */
  public static ResultsTable events(Recording recording) {
    Events events = recording.events();
    ResultsTable table = empty();
    for (int i = 0; i < events.size(); i++) {
      table.incrementCounter();
      table.addValue("onset", events.sample(i) / recording.rate());
      table.addValue("trial_type", text(events.type(i)));
    }
    return table;
  }

  /** A table with no row numbers that shows six decimals, and tiny values with an exponent. */
  public static ResultsTable empty() {
    ResultsTable table = new ResultsTable();
    table.showRowNumbers(false);
    table.setPrecision(6);
    return table;
  }

  /** A name that stays text when the table is saved and opened in a spreadsheet. */
  public static String text(String name) {
    String line = name.replaceAll("[\\t\\r\\n]", " ");
    return Cells.text(line).matches("\"?'.*") ? "'" + line : line;
  }
}

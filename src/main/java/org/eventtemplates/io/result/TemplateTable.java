package org.eventtemplates.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;

/** Templates as CSV: {@code type,lag,time,<channel>...}, with a row for each term and lag. */
final class TemplateTable {
  private static final int LEADING = 3;

  private final List<Channel> channels = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();
  private double rate = Double.NaN;

  private TemplateTable() {}

  static void write(Templates templates, Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      StringBuilder line = new StringBuilder("type,lag,time");
      for (Channel channel : templates.channels()) {
        line.append(',').append(Cells.text(channel.name()));
      }
      out.write(line.append('\n').toString().getBytes(UTF_8));
      for (int term = 0; term < templates.terms().size(); term++) {
        String name = Cells.text(templates.terms().get(term).name());
        int first = templates.terms().get(term).window().first();
        double[] times = templates.times(term);
        for (int i = 0; i < times.length; i++) {
          line.setLength(0);
          Decimals.append(times[i], line.append(name).append(',').append(first + i).append(','));
          appendValues(templates, term, i, line);
          out.write(line.append('\n').toString().getBytes(UTF_8));
        }
      }
    }
  }

  private static void appendValues(Templates templates, int term, int index, StringBuilder line) {
    int channels = templates.channels().size();
    for (int channel = 0; channel < channels; channel++) {
      Decimals.append(templates.value(term, index, channel), line.append(','));
    }
  }

  /** Reads a table; the report's axes add what it lacks: units, covariates and the exact rate. */
  static Templates read(Path file, Axes axes) throws IOException {
    TemplateTable table = new TemplateTable();
    try (Reader reader = Files.newBufferedReader(file, UTF_8);
        CSVParser parser = CSVFormat.DEFAULT.parse(reader)) {
      for (CSVRecord record : parser) {
        table.add(record, axes);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    double rate = axes.rate().orElse(table.rate);
    if (table.rows.isEmpty() || !(rate > 0)) {
      throw new IOException("it has no templates");
    }
    return Templates.of(table.terms, rate, table.channels, table.rows.toArray(new double[0][]));
  }

  private void add(CSVRecord record, Axes axes) throws IOException {
    if (record.getRecordNumber() == 1) {
      if (record.size() <= LEADING || !record.get(1).equals("lag")) {
        throw new IOException("its header does not start with type,lag,time");
      }
      for (int i = LEADING; i < record.size(); i++) {
        channels.add(axes.channel(i - LEADING, Cells.name(record.get(i))));
      }
      return;
    }
    if (record.size() != LEADING + channels.size()) {
      throw new IOException("row " + record.getRecordNumber() + " does not match the header");
    }
    try {
      int lag = Integer.parseInt(record.get(1));
      extend(Cells.name(record.get(0)), lag, axes);
      rate = lag == 0 ? rate : (float) (lag / Double.parseDouble(record.get(2)));
      double[] row = new double[channels.size()];
      for (int c = 0; c < row.length; c++) {
        row[c] = Double.parseDouble(record.get(LEADING + c));
      }
      rows.add(row);
    } catch (NumberFormatException e) {
      throw new IOException("row " + record.getRecordNumber() + " has text for a number", e);
    }
  }

  private void extend(String name, int lag, Axes axes) throws IOException {
    int last = terms.size() - 1;
    if (last < 0 || !terms.get(last).name().equals(name)) {
      terms.add(axes.term(name, Window.ofLags(lag, lag)));
    } else if (terms.get(last).window().last() + 1 == lag) {
      terms.set(last, axes.term(name, Window.ofLags(terms.get(last).window().first(), lag)));
    } else {
      throw new IOException("the lags of " + name + " are not in order at " + lag);
    }
  }
}

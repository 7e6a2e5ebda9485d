package org.eventtemplates.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.eventtemplates.model.Channel;
import org.eventtemplates.settings.internal.Syntax;

/** A {@link ResultTable} as CSV, with a line for each row and channel. NaN is an empty cell. */
final class TidyCsv {
  private TidyCsv() {}

  static String header(ResultTable.Kind kind) {
    String keys = String.join(",", kind.keys());
    return kind.measures().isEmpty()
        ? keys
        : keys + ",channel," + String.join(",", kind.measures());
  }

  static Stream<String> lines(List<String> keys, double[][] values, List<Channel> channels) {
    String start =
        keys.stream()
            .map(key -> Syntax.isNumber(key) ? key : Cells.text(key))
            .collect(Collectors.joining(","));
    if (values.length == 0) {
      return Stream.of(start);
    }
    return IntStream.range(0, channels.size())
        .mapToObj(
            c -> {
              StringBuilder line =
                  new StringBuilder(start).append(',').append(Cells.text(channels.get(c).name()));
              for (double[] measure : values) {
                line.append(',').append(Double.isNaN(measure[c]) ? "" : Cells.number(measure[c]));
              }
              return line.toString();
            });
  }

  static void write(ResultTable table, List<Channel> channels, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
      out.write(table.header() + "\n");
      try {
        table.lines(channels).forEachOrdered(line -> write(line, out));
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    }
  }

  private static void write(String line, Writer out) {
    try {
      out.append(line).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ResultTable read(ResultTable.Kind kind, List<Channel> channels, Path file)
      throws IOException {
    int leading = kind.keys().size();
    int measures = kind.measures().size();
    int perRow = measures == 0 ? 1 : channels.size();
    List<List<String>> keys = new ArrayList<>();
    List<double[][]> values = new ArrayList<>();
    int count = -1;
    try (Reader reader = Files.newBufferedReader(file, UTF_8);
        CSVParser parser = CSVFormat.DEFAULT.parse(reader)) {
      for (CSVRecord record : parser) {
        List<String> cells = record.toList();
        if (count < 0
            ? !String.join(",", cells).equals(header(kind))
            : cells.size() != leading + (measures == 0 ? 0 : measures + 1)) {
          throw new IOException("row " + (count + 2) + " does not match " + header(kind));
        }
        if (count >= 0) {
          int channel = count % perRow;
          List<String> own =
              cells.stream().limit(leading).map(Cells::name).collect(Collectors.toList());
          if (channel == 0) {
            keys.add(own);
            values.add(new double[measures][perRow]);
          }
          if (!own.equals(keys.get(keys.size() - 1))
              || measures > 0
                  && !Cells.name(cells.get(leading)).equals(channels.get(channel).name())) {
            throw new IOException("row " + (count + 2) + " is out of order");
          }
          for (int m = 0; m < measures; m++) {
            String cell = cells.get(leading + 1 + m);
            values.get(values.size() - 1)[m][channel] =
                cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
          }
        }
        count++;
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    if (count < 0 || count % perRow != 0) {
      throw new IOException("it is cut short");
    }
    return new ResultTable(kind, keys, values);
  }
}

package org.eventtemplates.io.table.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.settings.internal.InputSettings;

/** A header that a recorder's program spreads over several rows, in a way of its own. */
final class VendorHeader {
  private static final String NUMBER = "(\\d{1,9}(?:[.,]\\d{1,15})?(?:e[-+]?\\d{1,2})?)";
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)\\W*sampl(?:e|ing)[ _]?(?:rate|freq\\w*)(?:\\W*"
              + NUMBER
              + " ?hz|\\W*hz\\W+"
              + NUMBER
              + ")\\W*");
  private static final Pattern INTERVAL =
      Pattern.compile("(?i)\\W*(?:interval=\\W*)?" + NUMBER + " ?(\\pL+)(/sample)?\\W*");

  private static final Pattern CELL_STATUS =
      Pattern.compile("(?i)^time\\h?\\(s\\)\\h?/\\h?cell\\hstatus$");

  final List<String> names = new ArrayList<>();
  final List<String> units = new ArrayList<>();

  /** Second names of the columns. */
  final List<String> titles = new ArrayList<>();

  /** What the user should know of these columns. */
  final List<String> cautions = new ArrayList<>();

  /** The line at or after which the data start. */
  long dataLine;

  /** The header in a table's first rows, if it is AcqKnowledge's or Inscopix's. */
  static Optional<VendorHeader> of(List<TableRow> all) {
    List<TableRow> rows = all.stream().filter(row -> row.extent() > 0).collect(Collectors.toList());
    for (int r = 1; r < rows.size() && r < 20; r++) {
      if (rows.get(r).cells().stream().anyMatch(CELL_STATUS.asPredicate())) {
        return Optional.of(inscopix(rows.get(r - 1), rows.get(r)));
      }
      long numbered =
          rows.get(r - 1).cells().stream().filter(cell -> cell.matches("CH\\d+")).count();
      if (numbered > 0
          && isCounts(rows.get(r), numbered)
          && (rows.get(r).isEmpty(0) && !rows.get(r - 1).isEmpty(0)
              || rows.get(r).text.contains("samples"))) {
        return biopac(rows.subList(r - 1, rows.size()), (int) numbered);
      }
      if (rows.get(r - 1).text.contains("sec/sample")
          && joined(rows.get(r)).matches("\\d{1,3} channels?")) {
        return biopac(
            all.subList(all.indexOf(rows.get(r)) + 1, all.size()),
            Integer.parseInt(joined(rows.get(r)).split(" ")[0]));
      }
    }
    return Optional.empty();
  }

  private static String joined(TableRow row) {
    return String.join(" ", row.cells()).trim();
  }

  private static boolean isCounts(TableRow row, long channels) {
    List<String> filled =
        row.cells().stream().filter(cell -> !cell.isEmpty()).collect(Collectors.toList());
    return filled.size() == channels
        && filled.stream().allMatch(cell -> cell.matches("\\d+( samples)?"));
  }

  /** A row of cells' names, and one that says which of them were accepted. */
  private static VendorHeader inscopix(TableRow names, TableRow states) {
    VendorHeader header = new VendorHeader();
    header.names.addAll(names.cells());
    for (int c = 0; c < Math.min(names.size(), states.size()); c++) {
      header.names.set(c, CELL_STATUS.matcher(states.cell(c)).find() ? "Time (s)" : names.cell(c));
    }
    header.dataLine = states.line + 1;
    List<String> rejected =
        IntStream.range(0, states.size())
            .filter(c -> states.cell(c).equalsIgnoreCase("rejected"))
            .mapToObj(names::cell)
            .collect(Collectors.toList());
    if (!rejected.isEmpty()) {
      header.cautions.add(
          "it marks "
              + Words.quoted(rejected)
              + " as rejected, and they are read like the others. To leave them out, give "
              + InputSettings.CHANNELS
              + ".");
    }
    return header;
  }

  /** A title and a unit for each channel, a row of names, and a row that counts the samples. */
  private static Optional<VendorHeader> biopac(List<TableRow> rows, int channels) {
    int at = 0;
    while (at + 1 < rows.size()
        && rows.get(at).cells().stream().filter(cell -> cell.matches("CH\\d+")).count()
            != channels) {
      at++;
    }
    List<TableRow> below =
        rows.stream().skip(at + 1L).filter(row -> row.extent() > 0).collect(Collectors.toList());
    if (below.isEmpty()) {
      return Optional.empty();
    }
    VendorHeader header = new VendorHeader();
    header.names.addAll(rows.get(at).cells().subList(0, rows.get(at).extent()));
    int lead = header.names.size() - channels;
    for (int c = -lead; c < channels; c++) {
      boolean described = c >= 0 && at == 2 * channels;
      header.titles.add(described ? joined(rows.get(2 * c)) : "");
      header.units.add(described ? joined(rows.get(2 * c + 1)) : "");
    }
    String counts = joined(below.get(0)).replace(" samples", "");
    boolean counted = isCounts(below.get(0), channels);
    header.dataLine = below.get(0).line + (counted ? 1 : 0);
    DoubleSummaryStatistics lengths =
        Stream.of(counts.split(" +")).mapToDouble(CellNumbers::roughly).summaryStatistics();
    if (counted && lengths.getMin() < 0.9 * lengths.getMax()) {
      header.cautions.add(
          "its channels differ in their numbers of samples, yet all are read at one rate. If they were recorded at several, resample them to one before the export.");
    }
    return Optional.of(header);
  }

  /** The rate in Hz that one of the lines above a table states. */
  static OptionalDouble rate(List<String> lines) {
    for (String line : lines) {
      Matcher rate = RATE.matcher(line.length() > 200 ? "" : line);
      Matcher interval = INTERVAL.matcher(line.length() > 200 ? "" : line);
      double hertz = Double.NaN;
      if (rate.matches()) {
        hertz = CellNumbers.roughly(rate.group(rate.group(1) == null ? 2 : 1));
      } else if (interval.matches() && (interval.group(3) != null || line.contains("="))) {
        hertz = new ColumnName("time", interval.group(1) + " " + interval.group(2)).perSecond();
      }
      if (hertz > 0 && Double.isFinite(hertz)) {
        return OptionalDouble.of(hertz);
      }
    }
    return OptionalDouble.empty();
  }
}

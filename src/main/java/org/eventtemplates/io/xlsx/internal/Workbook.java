package org.eventtemplates.io.xlsx.internal;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import javax.xml.stream.XMLStreamException;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.array.internal.Xml;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;

/**
 * One sheet of an .xlsx workbook, read row by row. A formula gives the value last saved with it.
 */
public final class Workbook implements Closeable {
  private static final int MOST_COLUMNS = 16_384;
  private static final int MOST_ROWS = 1 << 20;
  private static final int LONGEST_CELL = 1 << 16;
  private static final int BYTES_FOR_A_STRING = 64;
  private static final Pattern NUMBER = Pattern.compile("\\W*\\d[\\d\\WeE]*");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final Archive archive;
  private final Monitor monitor;

  /** The part of each sheet that has a value, by its name; hidden ones too. */
  private final Map<String, String> sheets = new LinkedHashMap<>();

  /** The sheets that are shown, and those of them that hold numbers, as notes do not. */
  private final List<String> visible = new ArrayList<>();

  private final List<String> numeric = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private Map<String, String> parts;
  private CellFormats formats = new CellFormats(false);
  private Xml sheet;

  /** The number of the row given last, and that of the one in {@link #ahead}. */
  private int given;

  private int aheadNumber;
  private List<String> ahead;

  private Workbook(Path file, Monitor monitor) throws IOException {
    this.archive = new Archive(file);
    this.monitor = monitor;
  }

  /** Opens the sheet at the position that a choice gives, from all names and the likely ones. */
  public Workbook(
      Path file, BiFunction<List<String>, List<String>, Integer> choice, Monitor monitor)
      throws IOException {
    this(file, monitor);
    try {
      guarded(this::list);
      if (sheets.isEmpty()) {
        throw new InputException(file + ": all its sheets are empty. Export the table again.");
      }
      List<String> names = new ArrayList<>(sheets.keySet());
      String part =
          sheets.get(names.get(choice.apply(names, numeric.isEmpty() ? visible : numeric)));
      guarded(() -> open(part));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Whether a file starts as a workbook, or any other zip file, does. */
  public static boolean isOne(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.read() == 'P' && in.read() == 'K' && in.read() == 3 && in.read() == 4;
    }
  }

  /** The names of the sheets that are not empty; none if there is only one. */
  public static List<String> sheets(Path file) throws IOException {
    try (Workbook book = new Workbook(file, Monitor.SILENT)) {
      book.guarded(book::list);
      return book.sheets.size() > 1
          ? new ArrayList<>(book.sheets.keySet())
          : Collections.emptyList();
    }
  }

  private interface Step {
    void run() throws IOException, XMLStreamException;
  }

  private void guarded(Step step) {
    try {
      step.run();
    } catch (XMLStreamException | ZipException | EOFException e) {
      throw archive.damaged();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void list() throws IOException, XMLStreamException {
    String main = archive.has("_rels/.rels") ? archive.relations("").get("/officeDocument") : null;
    if (main == null || !main.endsWith(".xml")) {
      throw new InputException(
          archive.file
              + ": it is a zip file, but no .xlsx workbook. Save the sheet as .xlsx or CSV.");
    }
    parts = archive.relations(main);
    readStrings();
    Set<String> seen = new HashSet<>();
    for (Xml xml = archive.open(main); xml.next(); ) {
      String part = parts.get(xml.attribute("id", ""));
      if (xml.name().equals("workbookPr")) {
        formats = new CellFormats(xml.attribute("date1904", "").matches("1|true"));
      } else if (xml.name().equals("sheet") && part != null && seen.add(part) && hasValues(part)) {
        sheets.put(xml.attribute("name", ""), part);
        if (xml.attribute("state", "visible").equals("visible")) {
          visible.add(xml.attribute("name", ""));
          if (hasNumbers(part)) {
            numeric.add(xml.attribute("name", ""));
          }
        }
      }
    }
  }

  private boolean hasValues(String part) throws IOException, XMLStreamException {
    for (Xml xml = archive.open(part); xml.next(); ) {
      if (xml.name().equals("v") || xml.name().equals("is")) {
        return true;
      }
    }
    return false;
  }

  /** Whether two cells hold numbers, as such or as text. */
  private boolean hasNumbers(String part) throws IOException, XMLStreamException {
    int found = 0;
    boolean shared = false;
    for (Xml xml = archive.open(part); found < 2 && xml.next(); ) {
      if (xml.name().equals("c")) {
        shared = xml.attribute("t", "").equals("s");
      } else if (xml.name().matches("[vt]")) {
        String text = xml.text();
        double index = shared ? Text.parse(text) : -1;
        text = index >= 0 && index < strings.size() ? strings.get((int) index) : text;
        found += NUMBER.matcher(text).matches() ? 1 : 0;
      }
    }
    return found == 2;
  }

  private void open(String part) throws IOException, XMLStreamException {
    if (parts.containsKey("/styles")) {
      formats.read(archive.file, archive.open(parts.get("/styles")));
    }
    sheet = archive.open(part);
    readRow();
  }

  private void readStrings() throws IOException, XMLStreamException {
    if (parts.containsKey("/sharedStrings") && archive.has(parts.get("/sharedStrings"))) {
      long unchecked = 0;
      for (Xml xml = archive.open(parts.get("/sharedStrings")); xml.next(); ) {
        if (xml.name().equals("si")) {
          strings.add(richText(xml));
          unchecked += BYTES_FOR_A_STRING + 2L * strings.get(strings.size() - 1).length();
        }
        if (unchecked > 1 << 20) {
          Limits.requireHeap(archive.file, (long) Long.BYTES * strings.size());
          unchecked = 0;
        }
      }
    }
  }

  /** The text in an element, joined from its differently styled pieces, without reading aids. */
  private String richText(Xml xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int depth = xml.depth(); xml.nextWithin(depth); ) {
      if (xml.name().equals("t") && (xml.depth() == depth + 1 || xml.path().endsWith("/r/t"))) {
        Limits.check(
            archive.file, "characters in a cell", text.append(xml.text()).length(), LONGEST_CELL);
      }
    }
    StringBuffer plain = new StringBuffer();
    Matcher escape = ESCAPE.matcher(text);
    while (escape.find()) {
      escape.appendReplacement(plain, "");
      plain.append((char) Integer.parseInt(escape.group(1), 16));
    }
    return escape.appendTail(plain).toString();
  }

  /**
   * The cells of the next row, as text; an empty list for an empty row, and null after the last.
   */
  public List<String> next() {
    if (ahead == null) {
      return null;
    }
    if (++given < aheadNumber) {
      return Collections.emptyList();
    }
    List<String> row = ahead;
    guarded(this::readRow);
    return row;
  }

  /** The number of the row given last, from 1. */
  public int row() {
    return given;
  }

  /** Rows with no value are passed over, since formatting alone makes Excel store them. */
  private void readRow() throws XMLStreamException {
    ahead = null;
    while (ahead == null && sheet.next()) {
      if (sheet.name().equals("row")) {
        double number = Text.parse(sheet.attribute("r", String.valueOf(aheadNumber + 1)));
        if (!(number > aheadNumber && number <= MOST_ROWS)) {
          throw Faults.damaged(archive.file, "its row " + (aheadNumber + 1) + " is out of place");
        }
        aheadNumber = (int) number;
        List<String> cells = cells();
        ahead = cells.isEmpty() ? null : cells;
        if (aheadNumber % 1024 == 0) {
          monitor.progress("Reading", archive.progress());
        }
      }
    }
  }

  private List<String> cells() throws XMLStreamException {
    List<String> cells = new ArrayList<>();
    long characters = 0;
    for (int depth = sheet.depth(), column = -1; sheet.nextWithin(depth); ) {
      if (sheet.name().equals("c")) {
        column = column(sheet.attribute("r", ""), column);
        String text = value(column);
        if (!text.isEmpty()) {
          cells.addAll(Collections.nCopies(column - cells.size(), ""));
          cells.add(text);
        }
        Limits.check(archive.file, "characters in a row", characters += text.length(), 4 << 20);
      }
    }
    return cells;
  }

  private int column(String reference, int previous) {
    int number = 0;
    for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      number = 26 * number + (reference.charAt(i) & 0x1f);
    }
    int column = number == 0 ? previous + 1 : number - 1;
    if (column <= previous || column >= MOST_COLUMNS) {
      throw Faults.damaged(archive.file, "a cell of its row " + aheadNumber + " is out of place");
    }
    return column;
  }

  private String value(int column) throws XMLStreamException {
    String kind = sheet.attribute("t", "n");
    int style = (int) Text.parse(sheet.attribute("s", "0"));
    String stored = "";
    boolean formula = false;
    for (int depth = sheet.depth(); sheet.nextWithin(depth); ) {
      formula |= sheet.name().equals("f");
      if (sheet.name().equals("v")) {
        stored = sheet.text();
      } else if (sheet.name().equals("is")) {
        stored = richText(sheet);
      }
    }
    if (formula && stored.isEmpty() && kind.equals("n")) {
      throw new InputException(
          archive.file
              + ": the formula in row "
              + aheadNumber
              + ", column "
              + (column + 1)
              + " has no saved value. Open the workbook in a spreadsheet program and save it again.");
    }
    switch (stored.isEmpty() ? "" : kind) {
      case "s":
        double index = Text.parse(stored);
        if (!(index >= 0 && index < strings.size())) {
          throw archive.damaged();
        }
        return strings.get((int) index);
      case "b":
        return stored.trim().equals("0") ? "FALSE" : "TRUE";
      case "n":
        return formats.text(stored.trim(), style);
      default:
        return stored;
    }
  }

  @Override
  public void close() throws IOException {
    archive.close();
  }
}

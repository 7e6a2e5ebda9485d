package org.eventtemplates.io.xlsx.internal;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.array.internal.Xml;
import org.eventtemplates.io.raw.Text;

/** Tells the numbers that a workbook shows as dates or times, which it stores in days. */
final class CellFormats {
  private static final long MICROS_IN_DAY = 86_400_000_000L;
  private static final int LAST_DAY = 2_958_465;
  private static final int MOST_FORMATS = 1 << 20;

  /** What a format shows as it stands: quoted text, escapes, padding, colours and locales. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general|e[+-]|[ap]m?/pm?");

  private enum Shown {
    NUMBER,
    TIME,
    DATE
  }

  private final List<Shown> styles = new ArrayList<>();
  private final LocalDateTime epoch;

  /** Counting from 1900 has a 29 February that never was, so day 0 is taken as 30 December. */
  CellFormats(boolean from1904) {
    epoch = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
  }

  void read(Path file, Xml xml) throws XMLStreamException {
    Map<String, Shown> custom = new HashMap<>();
    while (xml.next()) {
      String id = xml.attribute("numFmtId", "0");
      if (xml.path().endsWith("/numFmts/numFmt")) {
        custom.put(id, byCode(xml.attribute("formatCode", "")));
      } else if (xml.path().endsWith("/cellXfs/xf")) {
        styles.add(custom.getOrDefault(id, builtIn(id)));
      }
      Limits.check(file, "cell formats", styles.size() + custom.size(), MOST_FORMATS);
    }
  }

  private static Shown builtIn(String id) {
    if (id.matches("1[89]|2[01]|3[23]|4[5-7]")) {
      return Shown.TIME;
    }
    return id.matches("1[4-7]|22|2[7-9]|3[014-6]|5[0-8]") ? Shown.DATE : Shown.NUMBER;
  }

  private static Shown byCode(String code) {
    String letters =
        code.length() > 255 ? "" : LITERAL.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
    boolean clock = letters.contains("h") || letters.contains("s");
    if (letters.contains("y") || letters.contains("d") || !clock && letters.matches("[^\\[]*m.*")) {
      return Shown.DATE;
    }
    return clock || letters.contains("[m") ? Shown.TIME : Shown.NUMBER;
  }

  /** A stored number as text: an ISO date and time, h:mm:ss.ffffff, or the number itself. */
  String text(String stored, int style) {
    Shown shown = style >= 0 && style < styles.size() ? styles.get(style) : Shown.NUMBER;
    double days = shown == Shown.NUMBER ? Double.NaN : Text.parse(stored);
    if (!(days >= 0 && days <= LAST_DAY)) {
      // Excel writes 17 digits of the 15 that it keeps, so a type 0.1 may be 0.10000000000000001.
      double value = stored.length() > 16 && stored.contains(".") ? Text.parse(stored) : Double.NaN;
      return Double.isNaN(value) ? stored : Double.toString(value);
    }
    long micros = Math.round(days * MICROS_IN_DAY);
    if (shown == Shown.DATE && days >= 1) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(epoch.plus(micros, ChronoUnit.MICROS));
    }
    long seconds = micros / 1_000_000;
    return String.format(
            Locale.ROOT,
            "%d:%02d:%02d.%06d",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60,
            micros % 1_000_000)
        .replaceFirst("\\.0{6}$|0{1,5}$", "");
  }
}

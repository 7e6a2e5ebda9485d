package org.eventtemplates.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eventtemplates.model.InputException;

/** A BIDS {@code channels.tsv}: a tab-separated row for each channel, below a header. */
final class BidsChannels {
  private final List<String> header;
  private final List<String[]> rows = new ArrayList<>();

  BidsChannels(Path file) {
    String[] lines = text(file).replace("\ufeff", "").trim().split("[\r\n]+");
    String separator = lines[0].contains("\t") ? "\t" : "[,;]";
    header =
        Arrays.asList(lines[0].toLowerCase(Locale.ROOT).replaceAll("[\" ]", "").split(separator));
    if (!header.contains("name")) {
      throw new InputException(
          file + ": there is no column \"name\". Correct it, or move it away.");
    }
    Stream.of(lines)
        .skip(1)
        .filter(line -> !line.trim().isEmpty())
        .forEach(line -> rows.add(line.split(separator)));
  }

  private static String text(Path file) {
    try {
      Limits.requireHeap(
          file, 30L * Limits.check(file, "bytes", Files.size(file), Limits.HEADER_BYTES));
      byte[] bytes = Files.readAllBytes(file);
      boolean wide = bytes.length > 1 && (bytes[0] & bytes[1] & 0xfe) == 0xfe;
      String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
      return text.contains("\ufffd") ? new String(bytes, StandardCharsets.ISO_8859_1) : text;
    } catch (IOException e) {
      throw new InputException(
          file + ": it cannot be read. Check its access rights and the disk.", e);
    }
  }

  List<String> names() {
    return rows.stream().map(row -> cell(row, "name")).collect(Collectors.toList());
  }

  /** The channels that are marked as bad, or that hold triggers or a clock. */
  Set<String> unwanted() {
    return rows.stream()
        .filter(
            row ->
                cell(row, "status").equalsIgnoreCase("bad")
                    || cell(row, "type").matches("(?i)TRIG|SYSCLOCK"))
        .map(row -> cell(row, "name"))
        .collect(Collectors.toSet());
  }

  private String cell(String[] row, String column) {
    int index = header.indexOf(column);
    return index < 0 || index >= row.length
        ? ""
        : row[index].trim().replaceFirst("^\"(.*)\"$", "$1");
  }
}

package org.eventtemplates.io.xlsx.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.array.internal.StoredArray;
import org.eventtemplates.io.array.internal.Xml;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.model.InputException;

/** The XML parts of a workbook, which is a zip file (ECMA-376, part 2). */
final class Archive implements Closeable {
  private static final int BYTE_ORDER_MARK = 0xfeff;

  final Path file;

  private final ZipFile zip;
  private final Map<String, ZipEntry> entries = new HashMap<>();

  /** The bytes that may still be unpacked. */
  private long budget;

  /** The characters since the last tag began, which the parser holds in one piece. */
  private long stretch;

  private double progress;

  Archive(Path file) throws IOException {
    this.file = file;
    if (!Files.isReadable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    budget = Files.size(file) * StoredArray.DEFLATE_RATIO;
    try {
      zip = new ZipFile(file.toFile(), ISO_8859_1);
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw damaged();
    }
    zip.stream().forEach(entry -> entries.put(key(entry.getName()), entry));
  }

  private static String key(String name) {
    return name.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }

  InputException damaged() {
    return Faults.damaged(file, "it is not a whole Excel workbook");
  }

  boolean has(String part) {
    return entries.containsKey(key(part));
  }

  /** The share of the part opened last that has been read. */
  double progress() {
    return progress;
  }

  /** A walk over a part. Its stream is closed with the archive. */
  Xml open(String part) throws IOException, XMLStreamException {
    ZipEntry entry = entries.get(key(part));
    if (entry == null) {
      throw damaged();
    }
    CheckedInputStream checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
    InputStream in = new BufferedInputStream(checked);
    in.mark(2);
    boolean wide = in.read() >= 0xfe;
    in.reset();
    Reader text = new InputStreamReader(in, wide ? StandardCharsets.UTF_16 : UTF_8);
    return new Xml(
        new FilterReader(text) {
          private long done;

          @Override
          public int read(char[] chars, int from, int most) throws IOException {
            int count = super.read(chars, from, most);
            if (count < 0 && checked.getChecksum().getValue() != entry.getCrc()) {
              throw Faults.damaged(file, "a part of it fails its checksum");
            }
            if (done == 0 && count > 0 && chars[from] == BYTE_ORDER_MARK) {
              System.arraycopy(chars, from + 1, chars, from, --count);
            }
            done += count;
            progress = Math.min(1, (double) done / Math.max(1, entry.getSize()));
            charge(chars, from, count);
            return count;
          }
        });
  }

  private void charge(char[] chars, int from, int count) {
    for (int i = from; i < from + count; i++) {
      stretch = chars[i] == '<' ? 0 : stretch + 1;
    }
    Limits.check(file, "characters in a cell", stretch, Limits.HEADER_BYTES);
    budget -= count;
    if (budget < 0) {
      throw damaged();
    }
  }

  /** The parts that a part refers to, by their ids and also by the last word of their kinds. */
  Map<String, String> relations(String part) throws IOException, XMLStreamException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    Map<String, String> targets = new HashMap<>();
    for (Xml xml = open(folder + "_rels/" + part.substring(folder.length()) + ".rels");
        xml.next(); ) {
      String target = xml.attribute("Target", "");
      String path = target.startsWith("/") ? target : folder + target;
      String kind = xml.attribute("Type", "");
      if (!kind.endsWith("/chartsheet")) {
        targets.put(xml.attribute("Id", ""), path);
        targets.put("/" + kind.substring(kind.lastIndexOf('/') + 1), path);
      }
      Limits.check(file, "parts", targets.size(), Limits.CHANNELS);
    }
    return targets;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}

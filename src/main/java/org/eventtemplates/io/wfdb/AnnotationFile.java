package org.eventtemplates.io.wfdb;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.EventList;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Sampling;

/**
 * An annotation file in MIT format: 16-bit words, each a code and the time since the last, or a
 * pseudo-code that adds to the annotation before it.
 */
final class AnnotationFile {
  /** The symbol of each code from 0; a space where there is none. */
  private static final String SYMBOLS = " NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";

  private static final String RESOLUTION = "## time resolution:";
  private static final String DEFINITIONS = "## annotation type definitions";
  private static final int NOTE = 22;
  private static final int LAST_CODE = 49;
  private static final int SKIP = 59;
  private static final int AUX = 63;

  private final Path file;
  private final ReadOptions options;
  private final double rate;
  private final String[] symbols = new String[LAST_CODE + 1];
  private final EventList events;
  private double ticksPerSecond;
  private long time;
  private boolean inPreamble;
  private boolean defining;
  private boolean whole;

  /**
   * Reads a file.
   *
   * @param frameRate the unit of its times, unless it states its own
   * @param rate the rate of the samples in which to give the events
   */
  AnnotationFile(Path file, double frameRate, double rate, ReadOptions options) throws IOException {
    this.file = file;
    this.options = options;
    this.rate = rate;
    ticksPerSecond = frameRate;
    events = new EventList(file);
    Arrays.setAll(symbols, AnnotationFile::standardSymbol);
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      whole = readAnnotations(in) && onlyPaddingIsLeft(in);
    } catch (EOFException e) {
      throw Faults.damaged(file, "it is truncated in the middle of an annotation");
    }
  }

  /** The annotations, with their symbols as types. */
  Events events() {
    return events.build();
  }

  /** Whether the file has its end mark, and nothing after it. */
  boolean isWhole() {
    return whole;
  }

  private static String standardSymbol(int code) {
    boolean known = code < SYMBOLS.length() && SYMBOLS.charAt(code) != ' ';
    return known ? SYMBOLS.substring(code, code + 1) : "[" + code + "]";
  }

  private boolean readAnnotations(DataInputStream in) throws IOException {
    for (int low = in.read(); low >= 0; low = in.read()) {
      int word = in.readUnsignedByte() << 8 | low;
      int code = word >> 10;
      int value = word & 0x3ff;
      if (word == 0) {
        return true;
      } else if (code == SKIP) {
        int high = Short.reverseBytes(in.readShort());
        time += high << 16 | Character.reverseBytes(in.readChar());
      } else if (code == AUX) {
        byte[] text = new byte[value + value % 2];
        in.readFully(text);
        if (inPreamble) {
          define(Text.decode(text, 0, value, options).trim());
        }
      } else if (code <= LAST_CODE) {
        time += value;
        annotate(code);
      } else if (code < SKIP) {
        throw Faults.damaged(file, code + " is no WFDB annotation code");
      }
    }
    return false;
  }

  private void annotate(int code) {
    inPreamble = code == NOTE && time == 0;
    if (code != 0 && !inPreamble) {
      events.add(Sampling.nearest(time * (rate / ticksPerSecond)), symbols[code]);
    }
  }

  /** Notes at time 0 give the unit of time, or a symbol as "code symbol description". */
  private void define(String note) {
    String[] words = note.split("\\s+", 3);
    if (note.startsWith(RESOLUTION)) {
      String given = note.substring(RESOLUTION.length());
      ticksPerSecond = Text.parse(given);
      if (!(ticksPerSecond > 0 && Double.isFinite(rate / ticksPerSecond))) {
        throw Text.badField(file, "the time resolution", given, "a number above 0");
      }
    } else if (note.startsWith("##")) {
      defining = note.equals(DEFINITIONS);
    } else if (defining && words.length > 1 && words[0].matches("[0-4]?[0-9]")) {
      symbols[Integer.parseInt(words[0])] = words[1];
    }
  }

  private static boolean onlyPaddingIsLeft(DataInputStream in) throws IOException {
    int next = in.read();
    while (next == 0) {
      next = in.read();
    }
    return next < 0;
  }
}

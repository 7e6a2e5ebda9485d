package org.eventtemplates.io.raw;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.model.InputException;

/** The text in headers, and the numbers written in it. */
@Internal
public final class Text {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final char UNDECODABLE = '\ufffd';
  private static final int LONGEST_NUMBER = 64;
  private static final int LONGEST_QUOTE = 40;

  private Text() {}

  /** A whole text file of limited size, without its byte-order mark. */
  public static String read(Path file, int mostBytes, ReadOptions options) throws IOException {
    int size = Limits.check(file, "bytes of text", Files.size(file), mostBytes);
    Limits.requireHeap(file, 6L * size);
    byte[] bytes = Files.readAllBytes(file);
    char mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    boolean wide = mark == 0xfeff || mark == 0xfffe;
    String text = wide ? new String(bytes, StandardCharsets.UTF_16) : byLines(bytes, options);
    return text.startsWith("\ufeff") ? text.substring(1) : text;
  }

  /** Text in the user's encoding; else in UTF-8 if it is valid as that; else in Windows-1252. */
  public static String decode(byte[] bytes, int from, int length, ReadOptions options) {
    if (options.encoding().isPresent()) {
      return new String(bytes, from, length, options.encoding().get());
    }
    String text = new String(bytes, from, length, StandardCharsets.UTF_8);
    return text.indexOf(UNDECODABLE) < 0 ? text : new String(bytes, from, length, WESTERN);
  }

  /** Programs append comments in their own code page, which must not spoil the other lines. */
  private static String byLines(byte[] bytes, ReadOptions options) {
    if (options.encoding().isPresent()) {
      return decode(bytes, 0, bytes.length, options);
    }
    StringBuilder text = new StringBuilder(bytes.length);
    int start = 0;
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] == '\n' || i == bytes.length - 1) {
        text.append(decode(bytes, start, i + 1 - start, options));
        start = i + 1;
      }
    }
    return text.toString();
  }

  /** A finite number with a decimal point or comma; NaN if the text is anything else. */
  public static double parse(String text) {
    String number = text.trim();
    if (number.isEmpty() || number.length() > LONGEST_NUMBER) {
      return Double.NaN;
    }
    for (int i = 0; i < number.length(); i++) {
      if ("0123456789.,+-eE".indexOf(number.charAt(i)) < 0) {
        return Double.NaN;
      }
    }
    try {
      double value = Double.parseDouble(number.replace(',', '.'));
      return Double.isInfinite(value) ? Double.NaN : value;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** The finite number in a header's field. */
  public static double number(Path file, String field, String text) {
    double value = parse(text);
    if (Double.isNaN(value)) {
      throw badField(file, field, text, "a number");
    }
    return value;
  }

  /** The whole number in a header's field, which must be at least {@code least}. */
  public static long whole(Path file, String field, String text, long least) {
    double value = parse(text);
    if (value != Math.rint(value) || value < least || value > 1e15) {
      throw badField(file, field, text, "a whole number from " + least + " up");
    }
    return (long) value;
  }

  /** The error for a field that does not hold what it should. */
  public static InputException badField(Path file, String field, String text, String expected) {
    return Faults.damaged(file, field + " is " + quote(text) + ", where " + expected + " belongs");
  }

  /** Text from a file, made short and printable for a message. */
  public static String quote(String text) {
    String brief = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + brief.trim().replaceAll("\\p{Cc}", "?") + '"';
  }

  /** A finite number in plain decimal, to 12 digits and with no trailing zeros. */
  public static String of(double value) {
    if (value == (long) value) {
      return Long.toString((long) value);
    }
    return Words.rounded(value, 12).toPlainString();
  }
}

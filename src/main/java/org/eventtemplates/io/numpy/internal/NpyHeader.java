package org.eventtemplates.io.numpy.internal;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.array.internal.StoredArray;
import org.eventtemplates.io.array.internal.StoredValue;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleType;

/** The header of an .npy file, a Python dictionary as text. It is matched, and never evaluated. */
final class NpyHeader {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int LONGEST = 1 << 16;
  private static final int MOST_AXES = 32;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([biufUS])(\\d{1,4})['\"]");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d,L\\s]*)\\)");

  /** The bytes before the values. */
  final int start;

  /** The lengths of the axes, the slowest first. */
  final int[] shape;

  final boolean columnMajor;
  final ByteOrder order;

  /** How the numbers are stored; empty for any other values. */
  final Optional<SampleType> type;

  private final Path file;
  private final char kind;
  private final int width;

  /** Reads a header, and leaves the stream at the first value. */
  NpyHeader(Path file, DataInputStream in) throws IOException {
    this.file = file;
    byte[] first = new byte[MAGIC.length() + 2];
    in.readFully(first);
    int version = first[MAGIC.length()];
    if (!new String(first, StandardCharsets.ISO_8859_1).startsWith(MAGIC)
        || version < 1
        || version > 3) {
      throw Faults.damaged(file, "it does not start as a NumPy array does");
    }
    int length =
        version == 1 ? Character.reverseBytes(in.readChar()) : Integer.reverseBytes(in.readInt());
    if (length < 0 || length > LONGEST) {
      throw Faults.damaged(file, "its header is too long");
    }
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    start = first.length + (version == 1 ? Short.BYTES : Integer.BYTES) + length;
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    Matcher layout = ORDER.matcher(text);
    Matcher lengths = SHAPE.matcher(text);
    if (!layout.find() || !lengths.find()) {
      throw Faults.damaged(file, "its header gives no shape or order");
    }
    columnMajor = layout.group(1).equals("True");
    shape = shape(lengths.group(1));
    Matcher stored = TYPE.matcher(text);
    boolean known = stored.find();
    order = known && stored.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    kind = known ? stored.group(2).charAt(0) : 'O';
    width = known ? Integer.parseInt(stored.group(3)) : 0;
    type = "biuf".indexOf(kind) < 0 ? Optional.empty() : SampleType.of(kind, width);
  }

  private int[] shape(String listed) {
    int[] lengths =
        Pattern.compile("[,L\\s]+")
            .splitAsStream(listed)
            .filter(word -> !word.isEmpty())
            .mapToInt(
                word ->
                    Limits.check(
                        file,
                        "values along an axis",
                        (long) Double.parseDouble(word),
                        Limits.SAMPLES))
            .toArray();
    Limits.check(file, "axes", lengths.length, MOST_AXES);
    return IntStream.range(0, lengths.length)
        .map(i -> lengths[columnMajor ? lengths.length - 1 - i : i])
        .toArray();
  }

  /**
   * Reads what is kept in memory: one number, or a list of texts. It is nothing for other values.
   */
  StoredValue small(DataInputStream in) throws IOException {
    long size = StoredArray.product(shape);
    if (type.isPresent() && size == 1) {
      return StoredValue.of(type.get().get(ByteBuffer.wrap(next(in, width)).order(order), 0));
    }
    if (kind != 'U' && kind != 'S' || shape.length != 1 || size > Limits.EVENTS || width == 0) {
      return StoredValue.NONE;
    }
    Charset charset =
        Charset.forName(
            kind == 'S' ? "UTF-8" : order == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE");
    List<StoredValue> texts = new ArrayList<>();
    while (texts.size() < size) {
      texts.add(
          StoredValue.of(
              new String(next(in, kind == 'S' ? width : Integer.BYTES * width), charset)));
      if (texts.size() % (1 << 8) == 0) {
        Limits.requireHeap(file, (long) Long.BYTES * texts.size());
      }
    }
    return StoredValue.of(texts);
  }

  private static byte[] next(DataInputStream in, int count) throws IOException {
    byte[] bytes = new byte[count];
    in.readFully(bytes);
    return bytes;
  }

  /** Whether it is an array of several numbers. */
  boolean isArray() {
    return type.isPresent() && StoredArray.product(shape) > 1;
  }
}

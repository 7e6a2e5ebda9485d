package org.eventtemplates.io.mat.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.array.internal.StoredValue;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.io.raw.Text;

/**
 * One array of a level 5 file: its class, dimensions and name, then its content. Arrays are walked
 * element by element, since the lengths that some programs give to nested arrays are wrong.
 */
final class Mat5Array {
  private static final int MATRIX = 14;

  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int CHAR = 4;
  private static final int FIRST_NUMERIC = 6;
  private static final int LAST_NUMERIC = 15;
  private static final int OPAQUE = 17;
  private static final int COMPLEX_FLAG = 0x800;
  private static final int LONGEST_HEAD = 1 << 12;
  private static final int HEAP_CHECK_EVERY = 1 << 12;

  /** The numeric types by their code in a tag. */
  private static final SampleType[] TYPES = {
    null,
    SampleType.INT8,
    SampleType.UINT8,
    SampleType.INT16,
    SampleType.UINT16,
    SampleType.INT32,
    SampleType.UINT32,
    SampleType.FLOAT32,
    null,
    SampleType.FLOAT64,
    null,
    null,
    SampleType.INT64,
    SampleType.INT64
  };

  private final Path file;
  private final Mat5Stream in;
  private final ReadOptions options;
  private final int depth;
  private final long end;
  private int flags;

  /** The lengths of the axes, the slowest first. */
  private int[] shape = {1};

  private long size = 1;
  private String name = "";

  /** Reads an array up to its name. */
  Mat5Array(Path file, Mat5Stream in, ReadOptions options, int depth) throws IOException {
    this.file = file;
    this.in = in;
    this.options = options;
    this.depth = Limits.check(file, "levels of nesting", depth, Limits.NESTING);
    in.next();
    if (in.type() != MATRIX) {
      throw Faults.damaged(file, "an element of type " + in.type() + " stands for an array");
    }
    end = in.position() + in.length();
    if (in.length() > 0) {
      flags = integers().get(0);
    }
    if (in.position() < end && (flags & 0xff) != OPAQUE) {
      IntBuffer dimensions = integers();
      shape =
          IntStream.range(0, dimensions.limit())
              .map(axis -> dimensions.get(dimensions.limit() - 1 - axis))
              .toArray();
      while (dimensions.hasRemaining()) {
        size = (long) Math.min(size * (double) (dimensions.get() & 0xffffffffL), 1e15);
      }
      in.next();
      name = ascii(in.content(LONGEST_HEAD).array(), 0, (int) in.length());
    }
  }

  /** The name of a variable; empty for an array inside another. */
  String name() {
    return name;
  }

  /** Reads the content, keeping what is wanted. */
  StoredValue read(Wanted wanted) throws IOException {
    int kind = flags & 0xff;
    if (kind == CELL) {
      return cells(wanted);
    } else if (kind == STRUCT) {
      return struct(wanted);
    } else if (kind == CHAR) {
      return text(wanted);
    } else if (kind >= FIRST_NUMERIC && kind <= LAST_NUMERIC) {
      return numbers(wanted);
    }
    if (end < in.position()) {
      throw Faults.damaged(file, "an array is longer than it claims");
    }
    in.skip(end - in.position());
    return StoredValue.NONE;
  }

  private StoredValue child(Wanted wanted) throws IOException {
    return new Mat5Array(file, in, options, depth + 1).read(wanted);
  }

  private StoredValue cells(Wanted wanted) throws IOException {
    if (wanted == Wanted.ALL) {
      List<StoredValue> cells = new ArrayList<>();
      while (cells.size() < size) {
        cells.add(child(wanted));
        if (cells.size() % HEAP_CHECK_EVERY == 0) {
          Limits.requireHeap(file, (long) Long.BYTES * cells.size());
        }
      }
      return StoredValue.of(cells);
    }
    StoredValue only = StoredValue.NONE;
    for (long i = 0; i < size; i++) {
      only = child(size == 1 ? wanted : Wanted.NOTHING);
    }
    return only;
  }

  private StoredValue struct(Wanted wanted) throws IOException {
    int width = integers().get(0);
    in.next();
    byte[] packed = in.content(Limits.HEADER_BYTES).array();
    int count = width <= 0 ? 0 : packed.length / width;
    Limits.check(file, "fields", count, Limits.CHANNELS);
    Wanted[] wishes = new Wanted[count];
    List<List<StoredValue>> columns = new ArrayList<>();
    Map<String, List<StoredValue>> fields = new LinkedHashMap<>();
    for (int f = 0; f < count; f++) {
      String field = ascii(packed, f * width, width);
      wishes[f] = wanted.ofField(field);
      columns.add(new ArrayList<>());
      if (wishes[f] != Wanted.NOTHING) {
        fields.put(field, columns.get(f));
        Limits.check(file, "events or channels", size, Limits.EVENTS);
      }
    }
    long kept = 0;
    for (long element = 0; count > 0 && element < size; element++) {
      for (int f = 0; f < count; f++) {
        StoredValue value = child(wishes[f]);
        if (wishes[f] != Wanted.NOTHING
            && columns.get(f).add(value)
            && ++kept % HEAP_CHECK_EVERY == 0) {
          Limits.requireHeap(file, Long.BYTES * kept);
        }
      }
    }
    return fields.isEmpty() ? StoredValue.NONE : StoredValue.of(fields);
  }

  private StoredValue text(Wanted wanted) throws IOException {
    if (in.position() >= end) {
      return StoredValue.NONE;
    }
    in.next();
    int rows = shape[shape.length - 1];
    if (wanted == Wanted.NOTHING
        || rows != 1 && rows != size
        || in.length() > StoredValue.LONGEST_TEXT) {
      in.skipContent();
      return StoredValue.NONE;
    }
    byte[] bytes = in.content(StoredValue.LONGEST_TEXT).array();
    String order = in.order == ByteOrder.BIG_ENDIAN ? "BE" : "LE";
    switch (in.type()) {
      case 3:
      case 4:
      case 17:
        return StoredValue.of(new String(bytes, Charset.forName("UTF-16" + order)));
      case 18:
        return StoredValue.of(new String(bytes, Charset.forName("UTF-32" + order)));
      case 16:
        return StoredValue.of(new String(bytes, StandardCharsets.UTF_8));
      default:
        return StoredValue.of(Text.decode(bytes, 0, bytes.length, options));
    }
  }

  private StoredValue numbers(Wanted wanted) throws IOException {
    if (size == 0 && in.position() >= end) {
      return StoredValue.NONE;
    }
    in.next();
    SampleType type = in.type() < TYPES.length ? TYPES[in.type()] : null;
    if (type == null || in.length() != size * type.bytes()) {
      throw Faults.damaged(file, "an array of " + size + " numbers has " + in.length() + " bytes");
    }
    StoredValue value = StoredValue.NONE;
    if ((flags & COMPLEX_FLAG) != 0) {
      in.skipContent();
      in.next();
    } else if (wanted != Wanted.NOTHING && size == 1) {
      ByteBuffer number = in.content(Double.BYTES);
      return StoredValue.of(type.get(number, 0));
    } else if (wanted.keepsArrays() && size > 0) {
      value = StoredValue.of(in.array(type, shape), true);
      if (depth == 0) {
        return value;
      }
    }
    in.skipContent();
    return value;
  }

  private IntBuffer integers() throws IOException {
    in.next();
    IntBuffer values = in.content(LONGEST_HEAD).asIntBuffer();
    if (!values.hasRemaining()) {
      throw Faults.damaged(file, "an array has no class or size");
    }
    return values;
  }

  private static String ascii(byte[] bytes, int from, int most) {
    int length = 0;
    while (length < most && bytes[from + length] != 0) {
      length++;
    }
    return new String(bytes, from, length, StandardCharsets.ISO_8859_1);
  }
}

package org.eventtemplates.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.eventtemplates.io.Limits;

/** The tags of one image in a TIFF file (TIFF 6.0, section 2). */
final class Directory {
  static final int SUBFILE_TYPE = 254;
  static final int WIDTH = 256;
  static final int HEIGHT = 257;
  static final int BITS = 258;
  static final int COMPRESSION = 259;
  static final int FILL_ORDER = 266;
  static final int DESCRIPTION = 270;
  static final int STRIP_OFFSETS = 273;
  static final int SAMPLES_PER_PIXEL = 277;
  static final int ROWS_PER_STRIP = 278;
  static final int STRIP_LENGTHS = 279;
  static final int X_RESOLUTION = 282;
  static final int Y_RESOLUTION = 283;
  static final int RESOLUTION_UNIT = 296;
  static final int SOFTWARE = 305;
  static final int PREDICTOR = 317;
  static final int TILE_WIDTH = 322;
  static final int TILE_HEIGHT = 323;
  static final int TILE_OFFSETS = 324;
  static final int TILE_LENGTHS = 325;
  static final int SAMPLE_FORMAT = 339;

  private static final int MOST_TAGS = 1000;

  /** The bytes in a value of each field type. */
  private static final int[] WIDTHS = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  /** Where the next directory is; 0 after the last. */
  final long next;

  private final TiffFile file;
  private final ByteBuffer entries;
  private final int entryBytes;

  Directory(TiffFile file, long position) throws IOException {
    this.file = file;
    int countBytes = file.word == 4 ? 2 : 8;
    long count = TiffFile.unsigned(file.read(position, countBytes), 0, countBytes);
    if (count < 1 || count > MOST_TAGS) {
      throw file.damaged("the directory at byte " + position + " claims " + count + " tags");
    }
    this.entryBytes = 4 + 2 * file.word;
    this.entries = file.read(position + countBytes, (int) count * entryBytes + file.word);
    this.next = TiffFile.unsigned(entries, (int) count * entryBytes, file.word);
  }

  /** Whether the file reaches to the end of the directory at a position. */
  static boolean liesWithin(TiffFile file, long position) throws IOException {
    int countBytes = file.word == 4 ? 2 : 8;
    if (!file.holds(position, countBytes)) {
      return false;
    }
    long count = TiffFile.unsigned(file.read(position, countBytes), 0, countBytes);
    return file.holds(
        position + countBytes, Math.min(count, MOST_TAGS) * (4 + 2 * file.word) + file.word);
  }

  private int find(int tag) {
    for (int at = 0; at + entryBytes <= entries.limit(); at += entryBytes) {
      if ((entries.getShort(at) & 0xffff) == tag) {
        return at;
      }
    }
    return -1;
  }

  boolean has(int tag) {
    return find(tag) >= 0;
  }

  private long count(int entry) {
    return TiffFile.unsigned(entries, entry + 4, file.word);
  }

  private int width(int entry) {
    int type = entries.getShort(entry + 2) & 0xffff;
    return type < WIDTHS.length ? WIDTHS[type] : 0;
  }

  /** The first {@code wanted} values of a tag, which lie in its entry if they all fit there. */
  private ByteBuffer values(int tag, long wanted) throws IOException {
    int entry = find(tag);
    if (entry < 0 || width(entry) == 0 || count(entry) < wanted || count(entry) > file.size) {
      throw file.damaged("tag " + tag + " lacks the values that the image needs");
    }
    int length =
        Limits.check(file.path, "bytes in a tag", wanted * width(entry), Limits.HEADER_BYTES);
    int field = entry + 4 + file.word;
    if (count(entry) * width(entry) > file.word) {
      return file.read(TiffFile.unsigned(entries, field, file.word), length);
    }
    return ByteBuffer.allocate(length).order(file.order).put(entries.array(), field, length);
  }

  long[] numbers(int tag, long wanted) throws IOException {
    ByteBuffer bytes = values(tag, wanted);
    int width = width(find(tag));
    long[] numbers = new long[Limits.check(file.path, "strips or tiles", wanted, 1 << 20)];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = TiffFile.unsigned(bytes, i * width, width);
    }
    return numbers;
  }

  long number(int tag, long absent) throws IOException {
    return has(tag) ? numbers(tag, 1)[0] : absent;
  }

  /** A rational's value; NaN if there is none. */
  double ratio(int tag) throws IOException {
    if (!has(tag) || width(find(tag)) != 8) {
      return Double.NaN;
    }
    ByteBuffer bytes = values(tag, 1);
    return (double) TiffFile.unsigned(bytes, 0, 4) / TiffFile.unsigned(bytes, 4, 4);
  }

  /** The start of a tag's text; empty if there is none. */
  String text(int tag) throws IOException {
    if (!has(tag) || width(find(tag)) != 1 || count(find(tag)) < 1) {
      return "";
    }
    byte[] bytes = values(tag, Math.min(count(find(tag)), Limits.HEADER_BYTES)).array();
    String text = new String(bytes, StandardCharsets.UTF_8);
    return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
  }
}

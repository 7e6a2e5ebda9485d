package org.eventtemplates.io.fif.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.io.raw.Text;

/** One value in a FIF file, with the kinds that are read. */
final class FifTag {
  static final int ROLE = 115;
  static final int FILE_NUMBER = 117;
  static final int FILE_NAME = 118;
  static final int CHANNEL_COUNT = 200;
  static final int RATE = 201;
  static final int CHANNEL = 203;
  static final int DATE = 204;
  static final int COMMENT = 206;
  static final int FIRST_SAMPLE = 208;
  static final int LONG_NAME = 258;
  static final int BUFFER = 300;
  static final int SKIPPED_BUFFERS = 301;
  static final int SKIPPED_SAMPLES = 303;
  static final int NAMES = 3507;
  static final int EVENTS = 3561;
  static final int ONSETS = 3568;
  static final int ENDS = 3569;

  private static final int[] OF_USE = {
    ROLE,
    FILE_NUMBER,
    FILE_NAME,
    CHANNEL_COUNT,
    RATE,
    CHANNEL,
    DATE,
    COMMENT,
    FIRST_SAMPLE,
    LONG_NAME,
    SKIPPED_BUFFERS,
    SKIPPED_SAMPLES,
    NAMES,
    EVENTS,
    ONSETS,
    ENDS
  };

  final Path file;
  final int kind;
  final int size;

  /** Where the content starts. */
  final long position;

  private final int type;
  private ByteBuffer content;

  FifTag(Path file, ByteBuffer head, long position) {
    this.file = file;
    this.kind = head.getInt(0);
    this.type = head.getInt(4);
    this.size = head.getInt(8);
    this.position = position;
  }

  boolean isOfUse() {
    return Arrays.binarySearch(OF_USE, kind) >= 0;
  }

  void load(FifCursor in) throws IOException {
    if (Limits.check(file, "bytes in a tag", size, Limits.MARKER_BYTES) > 1 << 16) {
      Limits.requireHeap(file, 4L * size);
    }
    content = in.read(position, size);
  }

  ByteBuffer content() {
    return content;
  }

  SampleType sampleType() {
    switch (type) {
      case 2:
      case 16:
        return SampleType.INT16;
      case 3:
        return SampleType.INT32;
      case 4:
        return SampleType.FLOAT32;
      case 5:
        return SampleType.FLOAT64;
      case 7:
        return SampleType.UINT16;
      case 8:
        return SampleType.UINT32;
      default:
        throw Faults.damaged(
            file, "tag " + kind + " holds complex or unknown numbers (type " + type + ")");
    }
  }

  double[] numbers() {
    SampleType stored = sampleType();
    return IntStream.range(0, size / stored.bytes())
        .mapToDouble(i -> stored.get(content, i))
        .toArray();
  }

  double number() {
    if (size < sampleType().bytes()) {
      throw Faults.damaged(file, "tag " + kind + " is empty");
    }
    return sampleType().get(content, 0);
  }

  /** Seconds since 1970, which are stored alone or followed by microseconds. */
  double date() {
    double[] parts = numbers();
    return number() + (parts.length > 1 ? parts[1] / 1e6 : 0);
  }

  String text(ReadOptions options) {
    return Text.decode(content.array(), 0, size, options);
  }

  /** A list of names, which colons separate. */
  List<String> names(ReadOptions options) {
    return Arrays.stream(text(options).split(":", Limits.EVENTS))
        .map(name -> name.replace("{COLON}", ":"))
        .collect(Collectors.toList());
  }
}

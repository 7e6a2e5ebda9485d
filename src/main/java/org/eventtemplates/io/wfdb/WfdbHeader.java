package org.eventtemplates.io.wfdb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.Text;

/** A header file: the record line, then a line for each signal or for each segment. */
final class WfdbHeader {
  private static final String DEFAULT_RATE = "250";

  final Path file;

  /** Frames in a second. */
  final double rate;

  /** The length in frames; 0 when the header does not say. */
  final long frames;

  /** Empty for a record of segments. */
  final List<SignalLine> signals = new ArrayList<>();

  /** The record name of each segment; empty for an ordinary record. */
  final List<String> segmentNames = new ArrayList<>();

  final List<Long> segmentFrames = new ArrayList<>();

  WfdbHeader(Path file, ReadOptions options) throws IOException {
    this.file = file;
    StringTokenizer lines =
        new StringTokenizer(Text.read(file, Limits.HEADER_BYTES, options), "\r\n");
    String[] record = next(lines, "the record line").split("\\s+", 5);
    long count = Text.whole(file, "the number of signals", record.length > 1 ? record[1] : "", 0);
    Limits.check(file, "channels", count, Limits.CHANNELS);
    String frequency = record.length > 2 ? record[2].split("/", 2)[0] : DEFAULT_RATE;
    rate = Text.parse(frequency);
    if (!(rate > 0 && rate < Limits.MAGNITUDE)) {
      throw Text.badField(file, "the sampling frequency", frequency, "a number above 0");
    }
    frames = record.length > 3 ? Text.whole(file, "the number of samples", record[3], 0) : 0;
    int slash = record[0].indexOf('/');
    if (slash >= 0) {
      long segments = Text.whole(file, "the number of segments", record[0].substring(slash + 1), 1);
      readSegments(lines, Limits.check(file, "segments", segments, Limits.SEGMENTS));
    } else {
      for (int s = 0; s < count; s++) {
        signals.add(new SignalLine(file, s, next(lines, "the line of signal " + s)));
      }
    }
  }

  private void readSegments(StringTokenizer lines, int count) {
    for (int s = 0; s < count; s++) {
      String[] fields = next(lines, "the line of segment " + s).split("\\s+", 3);
      String length = fields.length > 1 ? fields[1] : "";
      segmentNames.add(fields[0]);
      segmentFrames.add(Text.whole(file, "the length of segment " + s, length, 0));
    }
  }

  private String next(StringTokenizer lines, String what) {
    while (lines.hasMoreTokens()) {
      String line = lines.nextToken().trim();
      if (!line.isEmpty() && line.charAt(0) != '#') {
        return line;
      }
    }
    throw Faults.damaged(file, "the header ends before " + what);
  }
}

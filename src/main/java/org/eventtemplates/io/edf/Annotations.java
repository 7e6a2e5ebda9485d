package org.eventtemplates.io.edf;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.BinaryFile;
import org.eventtemplates.io.raw.EventList;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Clock;
import org.eventtemplates.model.Monitor;

/**
 * The annotation signals. They hold lists of the form onset, [21 duration,] 20, then texts that
 * each end in 20, then 0. The first list in each data record tells when that record starts.
 */
final class Annotations {
  private static final byte DURATION = 21;
  private static final byte TEXT_END = 20;
  private static final double MICRO = 1e6;
  private static final Pattern ONSET = Pattern.compile("\\+\\d++(\\.\\d++)?");

  private final EdfHeader header;
  private final ReadOptions options;

  Annotations(EdfHeader header, ReadOptions options) {
    this.header = header;
    this.options = options;
  }

  /** When each data record starts, in seconds; NaN where it does not say. */
  double[] recordOnsets() throws IOException {
    Limits.requireHeap(header.file, (long) Double.BYTES * header.records);
    double[] onsets = new double[header.records];
    SignalHeader signal = header.annotations.get(0);
    try (BinaryFile file = new BinaryFile(header.file)) {
      RecordCursor cursor = new RecordCursor(header, file, Arrays.asList(signal));
      for (int record = 0; record < onsets.length; record++) {
        int at = cursor.fetch(record, signal, 0, signal.samples);
        byte[] bytes = cursor.bytes();
        int end = at + signal.samples * header.sampleBytes;
        int stamp = find(bytes, at, end, TEXT_END);
        boolean keepsTime = stamp + 1 < end && bytes[stamp + 1] == TEXT_END;
        onsets[record] = keepsTime ? onset(bytes, at, stamp) : Double.NaN;
      }
    }
    return onsets;
  }

  /** Adds an event for each text, at its time after {@code origin} on a clock. */
  void addTo(EventList events, double origin, Clock clock, double rate, Monitor monitor)
      throws IOException {
    long unreadable = 0;
    try (BinaryFile file = new BinaryFile(header.file)) {
      RecordCursor cursor = new RecordCursor(header, file, header.annotations);
      // Both times were rounded when written, which must not decide a tie between two samples.
      DoubleUnaryOperator position =
          seconds -> clock.positionAt(Math.rint((seconds - origin) * MICRO) / MICRO);
      for (int record = 0; !header.annotations.isEmpty() && record < header.records; record++) {
        for (SignalHeader signal : header.annotations) {
          int at = cursor.fetch(record, signal, 0, signal.samples);
          int end = at + signal.samples * header.sampleBytes;
          while (at < end) {
            int stop = find(cursor.bytes(), at, end, (byte) 0);
            if (stop > at && !addList(cursor.bytes(), at, stop, events, position, rate)) {
              unreadable++;
            }
            at = stop + 1;
          }
        }
      }
    }
    if (unreadable > 0) {
      monitor.warn(
          header.file + ": annotations that break the format were skipped: " + unreadable + ".");
    }
  }

  private boolean addList(
      byte[] bytes,
      int from,
      int end,
      EventList events,
      DoubleUnaryOperator position,
      double rate) {
    int stamp = find(bytes, from, end, TEXT_END);
    double onset = stamp == end ? Double.NaN : onset(bytes, from, stamp);
    if (Double.isNaN(onset)) {
      return false;
    }
    int mark = find(bytes, from, stamp, DURATION) + 1;
    double duration =
        mark < stamp ? Text.parse(Text.decode(bytes, mark, stamp - mark, options)) : Double.NaN;
    boolean afterEmpty = false;
    int at = stamp + 1;
    while (at < end) {
      int stop = find(bytes, at, end, TEXT_END);
      String text = Text.decode(bytes, at, stop - at, options).trim();
      if (afterEmpty && stop + 1 < end && ONSET.matcher(text).matches()) {
        // Nihon Kohden's exporter leaves out the 0 between a record's time and the next list.
        onset = Text.number(header.file, "an annotation's onset", text);
      } else if (!text.isEmpty()) {
        events.add(position.applyAsDouble(onset), duration * rate, text);
      }
      afterEmpty = text.isEmpty();
      at = stop + 1;
    }
    return true;
  }

  private double onset(byte[] bytes, int from, int stamp) {
    int length = find(bytes, from, stamp, DURATION) - from;
    return Text.parse(Text.decode(bytes, from, length, options));
  }

  private static int find(byte[] bytes, int from, int end, byte wanted) {
    int at = from;
    while (at < end && bytes[at] != wanted) {
      at++;
    }
    return at;
  }
}

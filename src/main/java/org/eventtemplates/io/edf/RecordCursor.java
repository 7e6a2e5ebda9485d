package org.eventtemplates.io.edf;

import java.util.List;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.raw.BinaryFile;

/**
 * A window that moves forward through the data records. It reads ahead where the wanted signals lie
 * close together, and otherwise reads only them.
 */
final class RecordCursor {
  private static final int READ_AHEAD = 1 << 18;

  /** About as many bytes as can be copied in the time that one more read takes. */
  private static final int SEEK_BYTES = 1 << 12;

  private final EdfHeader header;
  private final BinaryFile file;
  private final int readAhead;
  private byte[] bytes = new byte[0];
  private long first;
  private long end;

  RecordCursor(EdfHeader header, BinaryFile file, List<SignalHeader> wanted) {
    this.header = header;
    this.file = file;
    long used = 0;
    for (SignalHeader signal : wanted) {
      used += (long) signal.samples * header.sampleBytes + SEEK_BYTES;
    }
    readAhead = used >= header.recordBytes ? READ_AHEAD : 0;
  }

  /** Brings some of a signal's samples in one record into {@link #bytes}; returns their index. */
  int fetch(int record, SignalHeader signal, int from, int count) {
    long position =
        header.headerBytes
            + record * header.recordBytes
            + (signal.start + from) * header.sampleBytes;
    long length = (long) count * header.sampleBytes;
    if (position < first || position + length > end) {
      long wanted = Math.max(length, Math.min(readAhead, header.fileBytes - position));
      if (bytes.length < wanted) {
        Limits.requireHeap(header.file, wanted);
        bytes = new byte[Limits.check(header.file, "bytes in a record", wanted, Limits.SAMPLES)];
      }
      file.read(position, bytes, (int) wanted);
      first = position;
      end = position + wanted;
    }
    return (int) (position - first);
  }

  /** The window, valid until the next fetch. */
  byte[] bytes() {
    return bytes;
  }
}

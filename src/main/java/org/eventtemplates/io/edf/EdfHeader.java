package org.eventtemplates.io.edf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.BinaryFile;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.InputSettings;

/** The header record: 256 bytes on the file, then 256 on each signal, field by field. */
final class EdfHeader {
  private static final int PART = 256;

  final Path file;
  final long fileBytes;
  final int headerBytes;

  /** 2 for EDF and 3 for BDF. */
  final int sampleBytes;

  final long recordBytes;
  final int records;

  /** The length of a data record in seconds. */
  final double duration;

  /** Whether the file declares that its records may have gaps between them. */
  final boolean discontinuous;

  /** The ordinary signals that have samples. */
  final List<SignalHeader> signals = new ArrayList<>();

  final List<SignalHeader> annotations = new ArrayList<>();

  private final ReadOptions options;

  EdfHeader(Path file, ReadOptions options, Monitor monitor) throws IOException {
    this.file = file;
    this.options = options;
    fileBytes = Files.size(file);
    byte[] fixed = start(PART, monitor);
    sampleBytes = sampleBytes(fixed);
    int count = (int) Text.whole(file, "the number of signals", text(fixed, 252, 4), 1);
    headerBytes = PART * (count + 1);
    if (Text.parse(text(fixed, 184, 8)) != headerBytes) {
      throw Text.badField(
          file,
          "the header's size",
          text(fixed, 184, 8),
          headerBytes + " for " + count + " signals");
    }
    discontinuous = text(fixed, 193, 4).equals("DF+D");
    recordBytes = sampleBytes * readSignals(start(headerBytes, monitor), count);
    if (recordBytes == 0) {
      throw Faults.damaged(file, "its data records have no samples");
    }
    records = records(Text.whole(file, "the number of records", text(fixed, 236, 8), -1), monitor);
    duration = signals.isEmpty() ? 0 : duration(text(fixed, 244, 8));
  }

  /** The most samples that any signal has in a data record. */
  int mostSamples() {
    return signals.stream().mapToInt(signal -> signal.samples).max().orElse(0);
  }

  private byte[] start(int length, Monitor monitor) throws IOException {
    if (fileBytes < length) {
      Faults.truncated(file, "it ends inside its header", 0, options, monitor);
    }
    byte[] bytes = new byte[length];
    try (BinaryFile in = new BinaryFile(file)) {
      in.read(0, bytes, length);
    }
    return bytes;
  }

  private int sampleBytes(byte[] fixed) {
    if (fixed[0] == (byte) 0xff) {
      return 3;
    }
    if (!text(fixed, 0, 8).equals("0")) {
      throw Text.badField(file, "the version", text(fixed, 0, 8), "EDF's 0 or BDF's BIOSEMI");
    }
    return 2;
  }

  private long readSignals(byte[] bytes, int count) {
    long start = 0;
    for (int s = 0; s < count; s++) {
      int index = s;
      SignalHeader signal =
          new SignalHeader(
              file,
              (before, width) -> text(bytes, PART + before * count + index * width, width),
              start);
      if (signal.samples > 0) {
        (signal.isAnnotations() ? annotations : signals).add(signal);
      }
      start += signal.samples;
    }
    return start;
  }

  /** A recorder writes -1, or leaves 0, until it closes the file. */
  private int records(long claimed, Monitor monitor) {
    long held = (fileBytes - headerBytes) / recordBytes;
    long rest = (fileBytes - headerBytes) % recordBytes;
    String cause =
        "it holds "
            + held
            + " data records"
            + (rest == 0 ? "" : " and " + rest + " more bytes")
            + (claimed <= 0 ? "" : ", and its header claims " + claimed);
    if (held < Math.max(1, claimed)) {
      Faults.truncated(file, cause, held, options, monitor);
    } else if (claimed > 0 && held > claimed && rest > 0) {
      throw Faults.damaged(file, cause);
    } else if (claimed > 0 && held > claimed || rest > 0) {
      monitor.warn(file + ": " + cause + ". All whole records were read.");
    }
    return Limits.check(file, "data records", held, Limits.SAMPLES);
  }

  private double duration(String text) {
    double seconds = Text.number(file, "the duration of a record", text);
    if (seconds > 1 / Limits.MAGNITUDE && seconds < Limits.MAGNITUDE) {
      return seconds;
    }
    return mostSamples()
        / options
            .rate()
            .orElseThrow(
                () ->
                    new InputException(
                        file
                            + ": its data records last "
                            + text
                            + " s, so it has no sampling rate. Give one with "
                            + InputSettings.RATE
                            + "."));
  }

  private String text(byte[] bytes, int from, int length) {
    return Text.decode(bytes, from, length, options).trim();
  }
}

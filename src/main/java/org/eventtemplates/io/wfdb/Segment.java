package org.eventtemplates.io.wfdb;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.Counts;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Trace;

/** An ordinary record, or one segment of a longer one: a header checked against its files. */
final class Segment {
  /** A trace with no valid samples. */
  static final Trace MISSING =
      (from, count, out, at) -> Arrays.fill(out, at, at + count, Double.NaN);

  final WfdbHeader header;

  /** The frames that can be read. */
  final int frames;

  /** Each signal's file; null for a signal that has none. */
  private final SignalFile[] files;

  private final int[] places;
  private final List<SignalFile> distinctFiles = new ArrayList<>();

  /** Checks that the files hold {@code claimed} frames, or takes their length if that is 0. */
  Segment(WfdbHeader header, long claimed, ReadOptions options, Monitor monitor)
      throws IOException {
    this.header = header;
    files = new SignalFile[header.signals.size()];
    places = new int[files.length];
    findFiles();
    long length = claimed;
    for (SignalFile file : distinctFiles) {
      if (file.frames() < Math.max(1, claimed)) {
        String cause =
            "it holds "
                + file.frames()
                + " samples of each signal"
                + (claimed == 0 ? "" : ", and " + header.file.getFileName() + " claims " + claimed);
        Faults.truncated(file.path, cause, file.frames(), options, monitor);
      }
      length = length == 0 ? file.frames() : Math.min(length, file.frames());
    }
    frames = Limits.check(header.file, "samples", length, Limits.SAMPLES);
  }

  private void findFiles() throws IOException {
    List<SignalLine> lines = header.signals;
    Map<String, SignalFile> byName = new LinkedHashMap<>();
    int end = 0;
    for (int first = 0; first < lines.size(); first = end) {
      String name = lines.get(first).fileName;
      for (end = first + 1; end < lines.size() && lines.get(end).fileName.equals(name); end++) {
        places[end] = places[end - 1] + lines.get(end - 1).perFrame;
      }
      if (lines.get(first).format == SampleFormat.NULL || name.equals("~")) {
        continue;
      }
      if (name.equals("-")) {
        throw new InputException(
            header.file + ": its samples come from a pipe. Give a record with a signal file.");
      }
      SignalFile file = new SignalFile(header.file, lines.subList(first, end));
      if (byName.put(name, file) != null) {
        throw Faults.damaged(header.file, "the signals of " + name + " are not listed together");
      }
      Arrays.fill(files, first, end, file);
    }
    distinctFiles.addAll(byName.values());
  }

  /** The signal files, each once. */
  List<SignalFile> files() {
    return distinctFiles;
  }

  /** The memory that {@link #load} takes. */
  long bytes(int[] signals, Averaging averaging) {
    return Arrays.stream(signals)
        .filter(s -> s >= 0 && files[s] != null)
        .mapToLong(s -> Counts.bytes(header.signals.get(s).format.bits()))
        .map(bytes -> bytes * frames * averaging.perFrame)
        .sum();
  }

  /** A trace for each signal; -1 stands for a signal that this segment lacks. */
  Trace[] load(int[] signals, Averaging averaging, Monitor monitor) throws IOException {
    Column[] columns = new Column[signals.length];
    Map<SignalFile, List<Column>> byFile = new LinkedHashMap<>();
    for (int c = 0; c < signals.length; c++) {
      int s = signals[c];
      if (s >= 0 && files[s] != null) {
        long inFile = Math.min(files[s].frames(), Limits.SAMPLES);
        columns[c] = new Column(header.signals.get(s), places[s], frames, inFile, averaging);
        byFile.computeIfAbsent(files[s], file -> new ArrayList<>()).add(columns[c]);
      }
    }
    for (Map.Entry<SignalFile, List<Column>> entry : byFile.entrySet()) {
      List<Column> inFile = entry.getValue();
      int needed = inFile.stream().mapToInt(Column::framesNeeded).max().orElse(0);
      entry.getKey().read(needed, inFile, monitor);
      if (frames == header.frames && inFile.stream().anyMatch(Column::failsChecksum)) {
        monitor.warn(
            entry.getKey().path
                + " does not match the checksums in its header, so it may be damaged or edited.");
      }
    }
    return Arrays.stream(columns).map(c -> c == null ? MISSING : c.trace()).toArray(Trace[]::new);
  }
}

package org.eventtemplates.io.mat.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipException;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.array.internal.StoredValue;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.model.Monitor;

/**
 * A level 5 MAT-file, as MATLAB's -v6 and -v7 write it. It is streamed here because MAT libraries
 * load whole variables at the size that their headers claim: every channel, and the ICA results.
 */
final class Mat5File {
  static final int HEADER_BYTES = 128;

  private static final int COMPRESSED = 15;

  private final Path file;
  private final ByteOrder order;
  private final ReadOptions options;
  private final Map<String, List<StoredValue>> variables = new LinkedHashMap<>();

  private Mat5File(Path file, ByteOrder order, ReadOptions options) {
    this.file = file;
    this.order = order;
    this.options = options;
  }

  /** The wanted variables, as the fields of a struct. */
  static StoredValue read(Path file, ByteOrder order, Wanted wanted, ReadOptions options)
      throws IOException {
    Mat5File mat = new Mat5File(file, order, options);
    try (FileChannel channel = FileChannel.open(file)) {
      long position = HEADER_BYTES;
      for (int count = 1; position < channel.size(); count++) {
        Limits.check(file, "variables", count, Limits.CHANNELS);
        position = mat.readVariable(channel, position, wanted);
      }
    } catch (EOFException | ZipException e) {
      throw Faults.damaged(file, "a variable is truncated or fails its checksum");
    }
    return StoredValue.of(mat.variables);
  }

  /** Reads the variable at a position, and returns the position of the next. */
  private long readVariable(FileChannel channel, long position, Wanted ofFile) throws IOException {
    long content;
    long end;
    boolean compressed;
    try (Mat5Stream tag = new Mat5Stream(file, channel, position, false, order)) {
      tag.next();
      compressed = tag.type() == COMPRESSED;
      content = position + tag.position();
      end = content + tag.length();
    }
    if (end > channel.size()) {
      Faults.truncated(file, "it ends inside a variable", 0, options, Monitor.SILENT);
    }
    try (Mat5Stream in =
        new Mat5Stream(file, channel, compressed ? content : position, compressed, order)) {
      Mat5Array array = new Mat5Array(file, in, options, 0);
      Wanted wanted = array.name().isEmpty() ? Wanted.NOTHING : ofFile.ofField(array.name());
      if (wanted != Wanted.NOTHING && !variables.containsKey(array.name())) {
        StoredValue value = array.read(wanted);
        variables.put(array.name(), Collections.singletonList(value));
        if (!value.array().isPresent()) {
          in.verify();
        }
      }
    }
    return end;
  }
}

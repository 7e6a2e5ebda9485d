package org.eventtemplates.io.eeglab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.BinaryFile;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.Source;
import org.eventtemplates.io.raw.SourceReader;
import org.eventtemplates.model.Monitor;

/** Reads an EEGLAB dataset, with its samples inside or in a file beside it, in microvolts. */
@Internal
public final class EeglabReader extends SourceReader {
  /** The header ends with the version, then "MI" in the file's byte order. */
  private static final int LEVEL_5 = 0x0100;

  private static final int VERSION_7_3 = 0x0200;
  private static final int BYTE_ORDER_MARK = 'M' << 8 | 'I';

  /** A reader. */
  public EeglabReader() {}

  @Override
  public List<String> extensions() {
    return Collections.singletonList("set");
  }

  @Override
  protected Source open(Path file, ReadOptions options, Monitor monitor) throws IOException {
    ByteBuffer header = ByteBuffer.allocate(Mat5File.HEADER_BYTES);
    try (BinaryFile in = new BinaryFile(file)) {
      in.read(0, header.array(), header.capacity());
    }
    int mark = header.capacity() - Short.BYTES;
    if (header.getShort(mark) != BYTE_ORDER_MARK) {
      header.order(ByteOrder.LITTLE_ENDIAN);
    }
    int version = header.getShort(mark - Short.BYTES);
    if (header.getShort(mark) != BYTE_ORDER_MARK || version != LEVEL_5 && version != VERSION_7_3) {
      throw Faults.damaged(file, "it is not a MATLAB file of version 5 to 7.3, as a dataset is");
    }
    MatValue variables =
        version == LEVEL_5 ? Mat5File.read(file, header.order(), options) : Mat73File.read(file);
    return new Dataset(file, variables, options, monitor);
  }
}

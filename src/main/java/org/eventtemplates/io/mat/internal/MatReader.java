package org.eventtemplates.io.mat.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.array.internal.StoredValue;
import org.eventtemplates.io.array.internal.VariableReader;
import org.eventtemplates.io.raw.BinaryFile;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.settings.internal.FormatSettings;

/** Reads the numeric arrays of a MATLAB file, in structs and cells too. */
public final class MatReader extends VariableReader {
  /** The header ends with the version, then "MI" in the file's byte order. */
  private static final int LEVEL_5 = 0x0100;

  private static final int VERSION_7_3 = 0x0200;
  private static final int BYTE_ORDER_MARK = 'M' << 8 | 'I';

  /** A reader; it has no state. */
  public MatReader() {
    super(FormatSettings.TimePlace.LAST);
  }

  @Override
  public List<String> extensions() {
    return Collections.singletonList("mat");
  }

  @Override
  protected StoredValue variables(Path file, ReadOptions options) throws IOException {
    return variables(file, Wanted.ALL, options);
  }

  /** The wanted variables of a file, as the fields of a struct. */
  public static StoredValue variables(Path file, Wanted wanted, ReadOptions options)
      throws IOException {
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
      throw Faults.damaged(file, "it is not a MATLAB file of version 5 to 7.3");
    }
    return version == LEVEL_5
        ? Mat5File.read(file, header.order(), wanted, options)
        : Mat73File.read(file, wanted);
  }
}

package org.eventtemplates.io.hdf5.internal;

import io.jhdf.GlobalHeap;
import io.jhdf.Utils;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.array.internal.StoredValue;
import org.eventtemplates.io.internal.CellTable;
import org.eventtemplates.io.raw.SampleType;

/**
 * The loaded values of a dataset or an attribute. Texts can be read only while the file is open.
 */
public final class Hdf5Values {
  private final BoundedStorage storage;
  private final DataType type;
  private final ByteBuffer bytes;
  private final Optional<SampleType> numeric;

  Hdf5Values(BoundedStorage storage, DataType type, ByteBuffer bytes) {
    this.storage = storage;
    this.type = type;
    this.bytes = bytes.slice().order(order(type));
    numeric = sampleType(type);
  }

  /** How numbers are stored; empty for anything else. Booleans are an enumeration of 0 and 1. */
  static Optional<SampleType> sampleType(DataType type) {
    if (type instanceof EnumDataType) {
      return sampleType(((EnumDataType) type).getBaseType());
    }
    if (!(type instanceof FloatingPoint || type instanceof FixedPoint)) {
      return Optional.empty();
    }
    boolean real = type instanceof FloatingPoint;
    return SampleType.of(real ? 'f' : ((FixedPoint) type).isSigned() ? 'i' : 'u', type.getSize());
  }

  static boolean isText(DataType type) {
    return type instanceof StringData
        || type instanceof VariableLength && ((VariableLength) type).isVariableLengthString();
  }

  static ByteOrder order(DataType type) {
    return type instanceof OrderedDataType
        ? ((OrderedDataType) type).getByteOrder()
        : ByteOrder.LITTLE_ENDIAN;
  }

  static String untilNull(ByteBuffer text) {
    int length = 0;
    while (length < Math.min(text.limit(), StoredValue.LONGEST_TEXT) && text.get(length) != 0) {
      length++;
    }
    text.limit(length);
    return StandardCharsets.UTF_8.decode(text).toString();
  }

  /** The number of values. */
  public int size() {
    return bytes.limit() == 0 ? 0 : bytes.limit() / type.getSize();
  }

  /** A number; NaN if the values are none, or too few. */
  public double number(int index) {
    return numeric.isPresent() && index < size() ? numeric.get().get(bytes, index) : Double.NaN;
  }

  /** All values as numbers. */
  public double[] numbers() {
    Limits.requireHeap(storage.file, (long) Double.BYTES * size());
    return IntStream.range(0, size()).mapToDouble(this::number).toArray();
  }

  /** The address that a reference holds. */
  public long reference(int index) {
    return bytes.getLong(index * Long.BYTES);
  }

  /** A text, or a number as one; empty for anything else. */
  public String text(int index) {
    if (!isText(type) || index >= size()) {
      return CellTable.cell(number(index));
    }
    bytes.position(index * type.getSize());
    ByteBuffer value = bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
    value.limit(type.getSize());
    bytes.position(0);
    if (type instanceof StringData) {
      return untilNull(value).trim();
    }
    // A text of any length is its length, the address of a heap, and its number in that heap.
    if (value.getInt() == 0) {
      return "";
    }
    GlobalHeap heap =
        storage.heap(Utils.readBytesAsUnsignedLong(value, storage.getSizeOfOffsets()));
    return untilNull(heap.getObjectData(value.getInt())).trim();
  }

  /** All values as texts, with one copy of each. */
  public List<String> texts() {
    List<String> texts = new ArrayList<>();
    Map<String, String> known = new HashMap<>();
    for (int i = 0; i < size(); i++) {
      texts.add(known.computeIfAbsent(text(i), text -> text));
      if (i % (1 << 12) == 0) {
        Limits.requireHeap(storage.file, (long) Long.BYTES * size());
      }
    }
    return texts;
  }
}

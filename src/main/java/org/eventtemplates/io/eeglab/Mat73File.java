package org.eventtemplates.io.eeglab;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.model.InputException;

/**
 * A version 7.3 MAT-file, which is HDF5 with the dimensions reversed. A struct is a group; in a
 * struct array each field is a dataset of references, one for each element.
 */
final class Mat73File {
  private static final String CLASS = "MATLAB_class";

  private final Path file;
  private final BoundedStorage storage;

  private Mat73File(Path file, BoundedStorage storage) {
    this.file = file;
    this.storage = storage;
  }

  /** The variables that a dataset needs, as the fields of a struct. */
  static MatValue read(Path file) throws IOException {
    return with(
        file,
        storage -> new Mat73File(file, storage).struct(Hdf5Object.root(storage), Role.DATASET, 0));
  }

  /** Work on an open file. */
  interface Work<T> {
    T apply(BoundedStorage storage) throws IOException;
  }

  /** Opens a file for some work. jHDF reports damage as any kind of unchecked failure. */
  static <T> T with(Path file, Work<T> work) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return work.apply(new BoundedStorage(file, channel));
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      Throwable cause = e;
      while (cause.getCause() != null && !isOurs(cause)) {
        cause = cause.getCause();
      }
      if (isOurs(cause)) {
        throw (RuntimeException) cause;
      }
      String reason = cause instanceof Error ? "it is too deep or too large" : cause.getMessage();
      throw Faults.damaged(
          file, "it cannot be read as a MATLAB 7.3 file" + (reason == null ? "" : ": " + reason));
    }
  }

  private static boolean isOurs(Throwable failure) {
    return failure instanceof InputException
        || failure instanceof CancellationException
        || failure instanceof UncheckedIOException;
  }

  private MatValue struct(Hdf5Object group, Role role, int depth) {
    Map<String, List<MatValue>> fields = new LinkedHashMap<>();
    for (Map.Entry<String, Long> member : group.members().entrySet()) {
      Role own = role.ofField(member.getKey());
      if (own != Role.UNUSED) {
        Hdf5Object field = new Hdf5Object(storage, member.getValue());
        boolean perElement =
            !field.isGroup()
                && !field.attribute(CLASS).isPresent()
                && isReferences(field.dataset());
        fields.put(
            member.getKey(),
            perElement
                ? targets(field.dataset(), own, depth + 1)
                : Collections.singletonList(value(field, own, depth + 1)));
      }
    }
    return MatValue.of(fields);
  }

  private MatValue value(Hdf5Object object, Role role, int depth) {
    Limits.check(file, "levels of nesting", depth, Limits.NESTING);
    if (object.isGroup()) {
      return role == Role.SCALAR ? MatValue.NONE : struct(object, role, depth);
    }
    if (object.attribute("MATLAB_empty").isPresent()) {
      return MatValue.NONE;
    }
    DatasetBase dataset = object.dataset();
    long size = dataset.getSize();
    if (isReferences(dataset)) {
      return size == 1 ? targets(dataset, role, depth + 1).get(0) : MatValue.NONE;
    }
    Optional<SampleType> type = Hdf5Object.numericType(dataset);
    if (!type.isPresent() || size == 0) {
      return MatValue.NONE;
    }
    if (object.attribute(CLASS).orElse("").equals("char")) {
      return size > MatValue.LONGEST_TEXT ? MatValue.NONE : text(dataset, type.get());
    }
    if (role == Role.SAMPLES) {
      return MatValue.of(new Mat73Matrix(file, object.address, dataset.getDimensions()));
    }
    return size == 1 ? MatValue.of(type.get().get(content(dataset), 0)) : MatValue.NONE;
  }

  private MatValue text(DatasetBase dataset, SampleType type) {
    ByteBuffer codes = content(dataset);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < dataset.getSize(); i++) {
      text.appendCodePoint((int) type.get(codes, i));
    }
    return MatValue.of(text.toString());
  }

  private List<MatValue> targets(DatasetBase references, Role role, int depth) {
    int count = Limits.check(file, "events or channels", references.getSize(), Limits.EVENTS);
    ByteBuffer addresses = content(references);
    List<MatValue> values = new ArrayList<>();
    // MATLAB points every empty value at one object, which need not be read again.
    long empty = -1;
    for (int i = 0; i < count; i++) {
      long address = addresses.getLong(i * Long.BYTES);
      MatValue value =
          address == empty ? MatValue.NONE : value(new Hdf5Object(storage, address), role, depth);
      empty = value == MatValue.NONE ? address : empty;
      values.add(value);
    }
    return values;
  }

  private ByteBuffer content(DatasetBase dataset) {
    long bytes = dataset.getSizeInBytes();
    if (dataset instanceof ChunkedDataset) {
      bytes += Mat73Matrix.chunkMemory((ChunkedDataset) dataset);
    }
    Limits.requireHeap(file, bytes);
    return dataset.getDataBuffer().slice().order(Mat73Matrix.order(dataset));
  }

  private static boolean isReferences(DatasetBase dataset) {
    return dataset.getDataType() instanceof Reference;
  }
}

package org.eventtemplates.io.mat.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.array.internal.StoredValue;
import org.eventtemplates.io.hdf5.internal.Hdf5Object;
import org.eventtemplates.io.hdf5.internal.Hdf5Values;

/**
 * A version 7.3 MAT-file, which is HDF5 with the dimensions reversed. A struct is a group; in a
 * struct array each field is a dataset of references, one for each element.
 */
final class Mat73File {
  private static final String CLASS = "MATLAB_class";

  private final Path file;

  private Mat73File(Path file) {
    this.file = file;
  }

  /** The wanted variables, as the fields of a struct. */
  static StoredValue read(Path file, Wanted wanted) throws IOException {
    return Hdf5Object.open(file, root -> new Mat73File(file).struct(root, wanted, 0));
  }

  private StoredValue struct(Hdf5Object group, Wanted wanted, int depth) throws IOException {
    Map<String, List<StoredValue>> fields = new LinkedHashMap<>();
    for (Map.Entry<String, Long> member : group.members().entrySet()) {
      Wanted own = wanted.ofField(member.getKey());
      // MATLAB keeps the targets of references, and its objects, in groups named like #refs#.
      if (own != Wanted.NOTHING && !member.getKey().startsWith("#")) {
        Hdf5Object field = group.at(member.getValue());
        boolean perElement = field.isReferences() && !field.attribute(CLASS).isPresent();
        fields.put(
            member.getKey(),
            perElement
                ? targets(field, own, depth + 1)
                : Collections.singletonList(value(field, own, depth + 1)));
      }
    }
    return StoredValue.of(fields);
  }

  private StoredValue value(Hdf5Object object, Wanted wanted, int depth) throws IOException {
    Limits.check(file, "levels of nesting", depth, Limits.NESTING);
    if (Stream.of("MATLAB_empty", "MATLAB_sparse", "MATLAB_object_decode")
        .anyMatch(name -> object.attribute(name).isPresent())) {
      return StoredValue.NONE;
    }
    if (object.isGroup()) {
      return wanted == Wanted.SCALAR ? StoredValue.NONE : struct(object, wanted, depth);
    }
    long size = object.size();
    if (object.isReferences() && wanted == Wanted.ALL) {
      return StoredValue.of(targets(object, wanted, depth + 1));
    }
    if (object.isReferences()) {
      return size == 1 ? targets(object, wanted, depth + 1).get(0) : StoredValue.NONE;
    }
    if (!object.isNumeric() || size == 0) {
      return StoredValue.NONE;
    }
    if (object.text(CLASS).equals("char")) {
      return size > StoredValue.LONGEST_TEXT ? StoredValue.NONE : text(object.values());
    }
    if (size == 1) {
      return StoredValue.of(object.values().number(0));
    }
    return wanted.keepsArrays() ? StoredValue.of(object.array(), true) : StoredValue.NONE;
  }

  private static StoredValue text(Hdf5Values codes) {
    StringBuilder text = new StringBuilder();
    DoubleStream.of(codes.numbers()).forEach(code -> text.appendCodePoint((int) code));
    return StoredValue.of(text.toString());
  }

  private List<StoredValue> targets(Hdf5Object references, Wanted wanted, int depth)
      throws IOException {
    int count = Limits.check(file, "events or channels", references.size(), Limits.EVENTS);
    Hdf5Values addresses = references.values();
    List<StoredValue> values = new ArrayList<>();
    // MATLAB points every empty value at one object, which need not be read again.
    long empty = -1;
    for (int i = 0; i < count; i++) {
      long address = addresses.reference(i);
      StoredValue value =
          address == empty ? StoredValue.NONE : value(references.at(address), wanted, depth);
      empty = value == StoredValue.NONE ? address : empty;
      values.add(value);
    }
    return values;
  }
}

package org.eventtemplates.io.eeglab;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a dataset needs of a MATLAB value: a text, a single number, a struct array, or a matrix of
 * samples that is still in the file. A cell array of one element stands for that element.
 */
final class MatValue {
  /** An empty value, or one of any other kind. */
  static final MatValue NONE = new MatValue(null, Double.NaN, Collections.emptyMap(), null);

  /** The longest text that is kept; no name or event type comes near it. */
  static final int LONGEST_TEXT = 1 << 16;

  private final String text;
  private final double number;
  private final Map<String, List<MatValue>> fields;
  private final StoredMatrix matrix;

  private MatValue(
      String text, double number, Map<String, List<MatValue>> fields, StoredMatrix matrix) {
    this.text = text;
    this.number = number;
    this.fields = fields;
    this.matrix = matrix;
  }

  static MatValue of(String text) {
    return new MatValue(text.trim(), Double.NaN, Collections.emptyMap(), null);
  }

  static MatValue of(double number) {
    return new MatValue(null, number, Collections.emptyMap(), null);
  }

  /** A struct array, as each field's value in every element. */
  static MatValue of(Map<String, List<MatValue>> fields) {
    return new MatValue(null, Double.NaN, fields, null);
  }

  static MatValue of(StoredMatrix matrix) {
    return new MatValue(null, Double.NaN, Collections.emptyMap(), matrix);
  }

  Optional<String> text() {
    return Optional.ofNullable(text);
  }

  /** The number; NaN for any other kind of value. */
  double number() {
    return number;
  }

  Optional<StoredMatrix> matrix() {
    return Optional.ofNullable(matrix);
  }

  Set<String> fields() {
    return fields.keySet();
  }

  /** The number of elements of a struct array. */
  int size() {
    return fields.values().stream().mapToInt(List::size).max().orElse(0);
  }

  /** A field of one element of a struct array. */
  MatValue field(String name, int element) {
    List<MatValue> values = fields.getOrDefault(name, Collections.emptyList());
    return element < values.size() ? values.get(element) : NONE;
  }

  /** A field of the first element. */
  MatValue field(String name) {
    return field(name, 0);
  }
}

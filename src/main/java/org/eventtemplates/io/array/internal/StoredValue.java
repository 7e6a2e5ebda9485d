package org.eventtemplates.io.array.internal;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A value in a file of variables: a text, a single number, an array that is still in the file, a
 * struct array, or a list of cells.
 */
public final class StoredValue {
  /** An empty value, or one of any other kind. */
  public static final StoredValue NONE = new StoredValue();

  /** The longest text that is kept; no name or event type comes near it. */
  public static final int LONGEST_TEXT = 1 << 16;

  private String text;
  private double number = Double.NaN;
  private Map<String, List<StoredValue>> fields = Collections.emptyMap();
  private List<StoredValue> cells = Collections.emptyList();
  private StoredArray array;
  private boolean columnMajor;

  private StoredValue() {}

  /** A text, without the space around it. */
  public static StoredValue of(String text) {
    StoredValue value = new StoredValue();
    value.text = text.trim();
    return value;
  }

  /** A single number. */
  public static StoredValue of(double number) {
    StoredValue value = new StoredValue();
    value.number = number;
    return value;
  }

  /** A struct array, as each field's value in every element. */
  public static StoredValue of(Map<String, List<StoredValue>> fields) {
    StoredValue value = new StoredValue();
    value.fields = fields;
    return value;
  }

  /** A list of cells. */
  public static StoredValue of(List<StoredValue> cells) {
    StoredValue value = new StoredValue();
    value.cells = cells;
    return value;
  }

  /** An array; if it is column-major, its users index it from the fastest axis to the slowest. */
  public static StoredValue of(StoredArray array, boolean columnMajor) {
    StoredValue value = new StoredValue();
    value.array = array;
    value.columnMajor = columnMajor;
    return value;
  }

  /** The text, if it is one. */
  public Optional<String> text() {
    return Optional.ofNullable(text);
  }

  /** The number; NaN for any other kind of value. */
  public double number() {
    return number;
  }

  /** A text as it is, or a number in decimal; empty for anything else. */
  public String label() {
    if (text != null || !Double.isFinite(number)) {
      return text == null ? "" : text;
    }
    return number == 0 ? "0" : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /** The array, if it is one. */
  public Optional<StoredArray> array() {
    return Optional.ofNullable(array);
  }

  /** The array's axes that are longer than 1, in the order in which its users index them. */
  int[] axes() {
    int[] stored = array == null ? new int[0] : array.longAxes();
    return IntStream.range(0, stored.length)
        .map(i -> stored[columnMajor ? stored.length - 1 - i : i])
        .toArray();
  }

  /** The lengths of those axes. */
  int[] lengths() {
    return IntStream.of(axes()).map(axis -> array.shape[axis]).toArray();
  }

  /** The length of a vector or of a list of cells; 0 for anything else. */
  int length() {
    return axes().length == 1 ? lengths()[0] : cells.size();
  }

  /** The numbers of an array in stored order, or the single one; none for anything else. */
  double[] numbers() throws IOException {
    return array != null
        ? array.values()
        : DoubleStream.of(number).filter(Double::isFinite).toArray();
  }

  List<StoredValue> cells() {
    return cells;
  }

  /** The names of a struct's fields. */
  public Set<String> fields() {
    return fields.keySet();
  }

  /** The number of elements of a struct array. */
  public int size() {
    return fields.values().stream().mapToInt(List::size).max().orElse(0);
  }

  /** A field of one element of a struct array. */
  public StoredValue field(String name, int element) {
    List<StoredValue> values = fields.getOrDefault(name, Collections.emptyList());
    return element < values.size() ? values.get(element) : NONE;
  }

  /** A field of the first element. */
  public StoredValue field(String name) {
    return field(name, 0);
  }
}

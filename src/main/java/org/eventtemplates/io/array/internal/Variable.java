package org.eventtemplates.io.array.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.raw.Text;

/** A value with its name in a file, such as {@code data.trial{2}}, and the values around it. */
final class Variable {
  final String name;
  final StoredValue value;

  /** The name of the field that holds it. */
  final String field;

  /** The struct that holds it, and the element of that; null for the file itself. */
  private final Variable struct;

  private final int element;

  /** Its position in a list of cells, or -1. */
  final int cell;

  private Variable(
      String name, StoredValue value, String field, Variable struct, int element, int cell) {
    this.name = name;
    this.value = value;
    this.field = field;
    this.struct = struct;
    this.element = element;
    this.cell = cell;
  }

  /** The arrays, structs and lists of cells in a file, at any depth. */
  static List<Variable> all(Path file, StoredValue variables) {
    List<Variable> found = new ArrayList<>();
    new Variable("", variables, "", null, 0, -1).addMembers(file, found);
    return found;
  }

  private void addMembers(Path file, List<Variable> found) {
    for (int k = 0, size = value.size(); k < size; k++) {
      String prefix = struct == null ? "" : name + (size > 1 ? "(" + (k + 1) + ")." : ".");
      for (String member : value.fields()) {
        new Variable(prefix + member, value.field(member, k), member, this, k, -1)
            .addTo(file, found);
      }
    }
    for (int k = 0; k < value.cells().size(); k++) {
      new Variable(name + "{" + (k + 1) + "}", value.cells().get(k), field, struct, element, k)
          .addTo(file, found);
    }
  }

  private void addTo(Path file, List<Variable> found) {
    if (value.array().isPresent() || value.size() > 0 || !value.cells().isEmpty()) {
      found.add(this);
      Limits.check(file, "variables", found.size(), Limits.CHANNELS);
      addMembers(file, found);
    }
  }

  /** The other fields of its struct. */
  Stream<Variable> siblings() {
    return struct == null
        ? Stream.empty()
        : struct.value.fields().stream()
            .filter(other -> !other.equals(field))
            .map(
                other ->
                    new Variable(
                        other, struct.value.field(other, element), other, struct, element, -1));
  }

  /** A field of its struct, its own too. */
  StoredValue sibling(String other) {
    return struct.value.field(other, element);
  }

  /** Its siblings with such a name, then those of the structs around it. */
  Stream<Variable> near(Pattern names) {
    return struct == null
        ? Stream.empty()
        : Stream.concat(
            siblings().filter(other -> names.matcher(other.field).matches()), struct.near(names));
  }

  /**
   * The value of a neighbour that goes with this: its cell of the same number, if both are in
   * lists.
   */
  StoredValue partOf(Variable neighbour) {
    return cell >= 0 && cell < neighbour.value.cells().size()
        ? neighbour.value.cells().get(cell)
        : neighbour.value;
  }

  /** Its name and size, for a message. */
  @Override
  public String toString() {
    return (name.isEmpty() ? "its array" : Text.quote(name))
        + " ("
        + IntStream.of(value.lengths()).mapToObj(String::valueOf).collect(Collectors.joining(" x "))
        + ")";
  }
}

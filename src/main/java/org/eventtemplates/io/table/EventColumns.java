package org.eventtemplates.io.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;

/** What the user has said about the columns of an events table. Immutable. */
public final class EventColumns {
  /** Onsets, their unit and the types as the columns' names say, and no covariates. */
  public static final EventColumns AUTOMATIC = new EventColumns();

  String onset;
  OnsetUnit unit;
  String type;
  String onlyType = "event";
  List<String> covariates = Collections.emptyList();

  /** For some columns, the values of which a row must have one. */
  Map<String, Set<String>> required = Collections.emptyMap();

  private EventColumns() {}

  /** Takes the onsets from this column. */
  public EventColumns withOnset(String column) {
    return changed(copy -> copy.onset = Objects.requireNonNull(column));
  }

  /** Takes the onsets to be in this unit, whatever their column is called. */
  public EventColumns withUnit(OnsetUnit onsetUnit) {
    return changed(copy -> copy.unit = Objects.requireNonNull(onsetUnit));
  }

  /** Takes the types from this column. */
  public EventColumns withType(String column) {
    return changed(copy -> copy.type = Objects.requireNonNull(column));
  }

  /** Gives this type to the events of a table with no column of types, in place of "event". */
  public EventColumns withOnlyType(String name) {
    return changed(copy -> copy.onlyType = Objects.requireNonNull(name));
  }

  /** Reads these numeric columns as covariates, under the names given here. */
  public EventColumns withCovariates(List<String> columns) {
    return changed(copy -> copy.covariates = new ArrayList<>(columns));
  }

  /** Uses only the rows with this value in this column, or with another that is given for it. */
  public EventColumns where(String column, String value) {
    Map<String, Set<String>> more = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    required.forEach((name, values) -> more.put(name, new TreeSet<>(values)));
    more.computeIfAbsent(column, name -> new TreeSet<>()).add(value);
    return changed(copy -> copy.required = more);
  }

  private EventColumns changed(Consumer<EventColumns> change) {
    EventColumns copy = new EventColumns();
    copy.onset = onset;
    copy.unit = unit;
    copy.type = type;
    copy.onlyType = onlyType;
    copy.covariates = covariates;
    copy.required = required;
    change.accept(copy);
    return copy;
  }
}

package org.eventtemplates.io.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** What the user has said about the columns of an events table. Immutable. */
public final class EventColumns {
  /** Onsets, their unit and the types as the columns' names say, and no covariates. */
  public static final EventColumns AUTOMATIC =
      new EventColumns(null, null, null, Collections.emptyList());

  final String onset;
  final OnsetUnit unit;
  final String type;
  final List<String> covariates;

  private EventColumns(String onset, OnsetUnit unit, String type, List<String> covariates) {
    this.onset = onset;
    this.unit = unit;
    this.type = type;
    this.covariates = covariates;
  }

  /** Takes the onsets from this column. */
  public EventColumns withOnset(String column) {
    return new EventColumns(Objects.requireNonNull(column), unit, type, covariates);
  }

  /** Takes the onsets to be in this unit, whatever their column is called. */
  public EventColumns withUnit(OnsetUnit onsetUnit) {
    return new EventColumns(onset, Objects.requireNonNull(onsetUnit), type, covariates);
  }

  /** Takes the types from this column. */
  public EventColumns withType(String column) {
    return new EventColumns(onset, unit, Objects.requireNonNull(column), covariates);
  }

  /** Reads these numeric columns as covariates, under the names given here. */
  public EventColumns withCovariates(List<String> columns) {
    return new EventColumns(onset, unit, type, new ArrayList<>(columns));
  }
}

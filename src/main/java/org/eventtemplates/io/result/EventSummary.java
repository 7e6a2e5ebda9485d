package org.eventtemplates.io.result;

import java.util.OptionalDouble;

/** What became of one type's events, and whether they evoke any response. */
public final class EventSummary {
  private final int used;
  private final int clipped;
  private final int dropped;
  private final OptionalDouble pValue;

  /** A summary. */
  public EventSummary(int used, int clipped, int dropped, OptionalDouble pValue) {
    this.used = used;
    this.clipped = clipped;
    this.dropped = dropped;
    this.pValue = pValue;
  }

  /** The events in the fit, clipped ones included. */
  public int used() {
    return used;
  }

  /** The events of which only part of the window was fitted. */
  public int clipped() {
    return clipped;
  }

  /** The events that were left out. */
  public int dropped() {
    return dropped;
  }

  /** The p-value of the test for any response, if it could be made. */
  public OptionalDouble pValue() {
    return pValue;
  }
}

package org.eventtemplates.design;

/** What became of the events of one type. */
public final class EventCount {
  private final int used;
  private final int clipped;
  private final int dropped;

  EventCount(int used, int clipped, int dropped) {
    this.used = used;
    this.clipped = clipped;
    this.dropped = dropped;
  }

  /** Events with at least one sample in the fit, the clipped ones included. */
  public int used() {
    return used;
  }

  /** Used events whose window sticks out of their run. */
  public int clipped() {
    return clipped;
  }

  /** Events outside the recording, or with no usable sample in their window. */
  public int dropped() {
    return dropped;
  }
}

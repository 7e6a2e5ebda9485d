package org.eventtemplates.imagej.actions.internal;

import java.util.ArrayList;
import java.util.List;
import org.eventtemplates.model.Monitor;

/** Keeps warnings back for the result window, since logging one would open the Log behind it. */
final class HeldWarnings implements Monitor {
  private final Monitor monitor;
  private final List<String> held = new ArrayList<>();
  private boolean released;

  HeldWarnings(Monitor monitor) {
    this.monitor = monitor;
  }

  @Override
  public synchronized void warn(String message) {
    if (released) {
      monitor.warn(message);
    } else {
      held.add(message);
    }
  }

  @Override
  public void progress(String stage, double fraction) {
    monitor.progress(stage, fraction);
  }

  /** The warnings so far. Later ones are passed on. */
  synchronized List<String> release() {
    released = true;
    return held;
  }
}

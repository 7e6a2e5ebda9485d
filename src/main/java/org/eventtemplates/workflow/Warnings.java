package org.eventtemplates.workflow;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eventtemplates.model.Monitor;

/** Passes each warning on once, and keeps them for the report. */
final class Warnings implements Monitor {
  private final Monitor listener;
  private final Set<String> messages = new LinkedHashSet<>();

  Warnings(Monitor listener) {
    this.listener = listener;
  }

  @Override
  public synchronized void warn(String message) {
    if (messages.add(message)) {
      listener.warn(message);
    }
  }

  @Override
  public void progress(String stage, double fraction) {
    listener.progress(stage, fraction);
  }

  synchronized List<String> all() {
    return new ArrayList<>(messages);
  }
}

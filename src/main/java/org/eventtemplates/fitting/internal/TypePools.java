package org.eventtemplates.fitting.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.EventTypes;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.Assignment;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.Values;

/** Gives several types of event one name, as the settings ask. */
final class TypePools {
  private final Map<String, String> names = new HashMap<>();

  /** The pools among the types that there are. */
  TypePools(Set<String> types, Values settings, Monitor monitor) {
    for (Assignment pool : settings.get(EventSettings.POOL).orElse(Collections.emptyList())) {
      List<String> unmatched = new ArrayList<>();
      for (String pattern : pool.values()) {
        List<String> found = EventTypes.like(pattern, types);
        if (found.isEmpty()) {
          unmatched.add(pattern);
        } else if (found.size() > 1 && !pattern.contains("*")) {
          found = Collections.singletonList(EventTypes.resolve(pattern, types));
        }
        found.forEach(type -> add(type, pool.name()));
      }
      String cause =
          EventSettings.POOL
              + " finds no events of type "
              + Words.quoted(unmatched)
              + " for \""
              + pool.name()
              + "\". The types are "
              + (types.isEmpty() ? "none" : Words.quoted(types))
              + ".";
      if (unmatched.size() == pool.values().size()) {
        throw new InputException(cause);
      }
      if (!unmatched.isEmpty()) {
        monitor.warn(cause);
      }
    }
  }

  private void add(String type, String pool) {
    String other = names.put(type, pool);
    if (other != null && !other.equals(pool)) {
      throw new InputException(
          "The type \""
              + type
              + "\" is in both \""
              + other
              + "\" and \""
              + pool
              + "\". With "
              + EventSettings.POOL
              + ", put each type in one pool.");
    }
  }

  /** The pooled events. */
  Events apply(Events events) {
    Events.Builder pooled = new Events.Builder();
    for (int i = 0; i < events.size() && !names.isEmpty(); i++) {
      pooled.add(events, i, names.getOrDefault(events.type(i), events.type(i)));
    }
    return names.isEmpty() ? events : pooled.build();
  }

  /** Replaces the pooled among some types with the pools. */
  void rename(Set<String> types) {
    types.removeAll(names.keySet());
    types.addAll(names.values());
  }
}

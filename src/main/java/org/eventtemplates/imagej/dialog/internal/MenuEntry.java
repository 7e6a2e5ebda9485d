package org.eventtemplates.imagej.dialog.internal;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;

/** What {@link Launch} needs of an entry in the menu. */
public interface MenuEntry {
  /** Its inputs. */
  Fields fields();

  /** The number of dialogs. */
  int pages();

  /** A dialog, counted from 0; the fields hold the answers to those before it. */
  Page page(int index);

  /** Does the work that the fields ask for, and opens no window. */
  void run();

  /** Shows what the work gave. */
  void show();

  /** A short dialog that settles what a failure left open, with fields of the pages so far. */
  default Optional<Page> question(Throwable failure) {
    return Optional.empty();
  }

  /** The keys that a macro needs although no dialog asked for them. */
  default Map<String, String> implied() {
    return Collections.emptyMap();
  }

  /** The part of the work that failed although the rest has outputs. */
  default Optional<String> shortfall() {
    return Optional.empty();
  }
}

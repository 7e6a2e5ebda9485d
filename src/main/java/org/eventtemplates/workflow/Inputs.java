package org.eventtemplates.workflow;

import java.nio.file.Path;
import org.eventtemplates.fitting.internal.Loader;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Summary;
import org.eventtemplates.io.table.EventColumns;
import org.eventtemplates.model.Monitor;

/** How settings ask for recordings and events to be read. */
@Internal
public final class Inputs {
  private Inputs() {}

  /** How these settings ask for a recording to be read. */
  public static ReadOptions readOptions(Settings settings) {
    return Loader.readOptions(settings.values());
  }

  /** How these settings ask for an events table to be read. */
  public static EventColumns eventColumns(Settings settings) {
    return Loader.eventColumns(settings.values());
  }

  /** What a file holds, with the events that a fit with these settings would see. */
  public static Summary inspect(Path file, Settings settings, Monitor monitor) {
    return Loader.inspect(file, settings.values(), monitor);
  }
}

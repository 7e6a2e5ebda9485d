package org.eventtemplates.workflow;

import java.nio.file.Path;
import java.util.List;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.study.internal.Roster;

/**
 * Where the recordings of a study are listed: a manifest, a BIDS data set or a folder of
 * recordings. It is read together with the settings, which may name a manifest's encoding.
 */
public final class Study {
  private final Path source;
  private final String bidsTask;

  private Study(Path source, String bidsTask) {
    this.source = source;
    this.bidsTask = bidsTask;
  }

  /** A study, with only one task of a BIDS data set; all of them if the name is empty. */
  public static Study of(Path source, String bidsTask) {
    return new Study(source, bidsTask);
  }

  /**
   * The ids: in a manifest's order, or else sorted by name.
   *
   * @throws InputException if the study cannot be read or has no recordings
   */
  public List<String> ids(Settings settings, Monitor monitor) {
    return read(settings, monitor).ids();
  }

  Roster read(Settings settings, Monitor monitor) {
    return Roster.read(source, bidsTask, settings.values(), monitor);
  }
}

package org.eventtemplates.imagej.actions.internal;

import java.nio.file.Path;
import java.util.Arrays;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.imagej.viewer.internal.ShownResult;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Results;
import org.eventtemplates.workflow.Settings;

/** Writes a result's folder. */
public final class SaveResult extends ResultAction {
  static final String ENTRY = "Save Template Result...";

  /** Made by the menu. */
  public SaveResult() {
    super(
        ENTRY,
        "Saves a result with its measurements, figures and methods paragraph, for Open Results and other programs.",
        Arrays.asList(Options.OUT, Options.OVERWRITE));
  }

  @Override
  Page page(ShownResult shown) {
    String key = Options.OUT.key();
    return new Page()
        .show(key, Options.OVERWRITE.key())
        .start(key, shown.folder().orElseGet(() -> shown.place("")).toString());
  }

  @Override
  void apply(ShownResult shown, Settings settings, Monitor monitor) {
    Path folder = settings.require(Options.OUT).toAbsolutePath();
    monitor.progress("Saving", 0);
    Results.save(shown.result(), folder, settings.require(Options.OVERWRITE));
    shown.savedIn(folder);
    displays.first(() -> shown.say("Saved in " + folder));
  }
}

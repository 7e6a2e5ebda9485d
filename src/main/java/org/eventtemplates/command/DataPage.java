package org.eventtemplates.command;

import static org.eventtemplates.command.RecordingCommand.FILE;
import static org.eventtemplates.command.RecordingCommand.OPENED;
import static org.eventtemplates.command.RecordingCommand.PIXELS;
import static org.eventtemplates.command.RecordingCommand.ROIS;
import static org.eventtemplates.command.RecordingCommand.ROWS;
import static org.eventtemplates.command.RecordingCommand.TABLE;

import ij.ImagePlus;
import ij.io.FileInfo;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eventtemplates.imagej.Images;
import org.eventtemplates.imagej.ResultsTables;
import org.eventtemplates.imagej.Rois;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.imagej.internal.Origin;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.io.internal.SeriesChoice;
import org.eventtemplates.settings.internal.FormatSettings;
import org.eventtemplates.workflow.Inputs;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Settings;

/** The first dialog: where the signal and its events are. It offers only what is open. */
final class DataPage {
  private static final String SOURCE = "source";

  private DataPage() {}

  /** How the active image is read when the user does not say; it may be null. */
  static String usual(ImagePlus image) {
    if (image == null) {
      return FILE;
    }
    if (image.getStackSize() > 1) {
      return PIXELS;
    }
    if (Origin.of(image).isPresent()) {
      return OPENED;
    }
    return image.getWidth() > image.getHeight() ? ROWS : PIXELS;
  }

  static Page of(RecordingCommand command, ImagePlus image) {
    Page page = new Page().show(SOURCE, "recording").suggest(SOURCE, FILE);
    page.offer(SOURCE, FILE, "A recording file").onlyIf("recording", SOURCE, FILE);
    if (image != null) {
      offer(page, image);
    }
    List<String> tables = ResultsTables.titles();
    if (!tables.isEmpty()) {
      page.offer(SOURCE, TABLE, "The columns of an open table");
      page.show("table").onlyIf("table", SOURCE, TABLE).offer("events-table", "", "none");
      tables.forEach(
          title -> page.offer("table", title, title).offer("events-table", title, title));
    }
    page.show("rate", "events").caption("rate", "Hz (empty: the recording's own)");
    page.note("Events: give one of these, or none if the recording has its own.", "events");
    if (!tables.isEmpty()) {
      page.show("events-table");
    }
    page.show("event-times", "event-frames");
    page.hide(
        command.options(),
        option -> option.section() == Option.Section.INPUT && option != Options.CHANNELS);
    page.hide("ROIs", "roi-file").share(page.keys()).identify(SOURCE, "recording", "table");
    List<String> particular = page.keys();
    particular.remove("recording");
    return page.tie(particular, image == null ? "" : identity(image));
  }

  /** The choice among the series of a recording that has several. */
  static Optional<Page> series(SeriesChoice.Undecided failure, Settings settings) {
    String key = FormatSettings.SERIES.key();
    return settings
        .get(Options.RECORDING)
        .map(files -> files.get(0))
        .filter(failure::isAbout)
        .map(
            file -> {
              Page page = new Page().show(key).head(file.getFileName() + " holds several series.");
              Recordings.series(file, Inputs.readOptions(settings))
                  .forEach(name -> page.offer(key, name, name));
              return page;
            });
  }

  /** Two recordings may have one title, so the file counts too, or else the window. */
  private static String identity(ImagePlus image) {
    FileInfo file = image.getOriginalFileInfo();
    String place =
        Origin.of(image)
            .map(origin -> origin.settings.text(Options.RECORDING))
            .orElse(file == null || file.directory == null ? "" : file.getFilePath());
    return image.getTitle() + " " + (place.isEmpty() ? System.identityHashCode(image) : place);
  }

  private static void offer(Page page, ImagePlus image) {
    String name = "\"" + image.getTitle() + "\"";
    String kind = usual(image);
    if (kind.equals(OPENED)) {
      page.offer(SOURCE, OPENED, "The recording in " + name).suggest(SOURCE, OPENED);
    } else if (image.getBitDepth() == 24) {
      page.note(name + " cannot be fitted: it is RGB. Split its channels first.", SOURCE);
    } else if (image.getStackSize() == 1) {
      page.offer(SOURCE, ROWS, "Each row of " + name + " as a trace");
      page.suggest(SOURCE, kind.equals(ROWS) ? ROWS : FILE);
      page.note(name + " is a single frame, not a time series.", SOURCE);
    } else {
      page.offer(SOURCE, PIXELS, "Each pixel of " + name).suggest(SOURCE, PIXELS);
      int rois = Rois.of(image).length;
      page.offer(SOURCE, ROIS, "The mean of each ROI (" + rois + ") in " + name);
      page.suggest(SOURCE, rois > 0 ? ROIS : PIXELS);
      OptionalDouble rate = Images.rate(image);
      page.note(
          rate.isPresent()
              ? name + " has a frame rate of " + Words.number(rate.getAsDouble(), 6) + " Hz."
              : name + " has no frame interval: type its sampling rate.",
          SOURCE);
    }
  }
}

package org.eventtemplates.command;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.workflow.Settings;

/**
 * What a window of Open Recording or Simulate Recording knows beyond its pixels, so that the next
 * command can start from it. A window with a result points to the window that was fitted.
 */
final class Origin {
  private static final String ORIGIN = "eventtemplates.origin";
  private static final String RESULT_OF = "eventtemplates.resultOf";

  final Recording recording;

  /** The files that it was read from, or the window that suits a simulation. */
  final Settings settings;

  Origin(Recording recording, Settings settings) {
    this.recording = recording;
    this.settings = settings;
  }

  static Optional<Origin> of(ImagePlus image) {
    return Optional.ofNullable(image).map(open -> (Origin) open.getProperty(ORIGIN));
  }

  /** The window's present pixels with the events and runs that it came with, if they still fit. */
  Recording withEvents(Recording pixels) {
    Runs runs = recording.runs();
    return pixels.signal().samples() != runs.samples()
        ? pixels
        : pixels
            .withEvents(recording.events())
            .withBoundaries(IntStream.range(1, runs.count()).map(runs::start).toArray());
  }

  /** Attaches this to the first window; any others are results that belong to it. */
  void attach(List<ImagePlus> windows) {
    windows.get(0).setProperty(ORIGIN, this);
    markResults(windows.subList(1, windows.size()), windows.get(0));
  }

  /** Marks windows as results of an image, or of something else if that is null. */
  static void markResults(List<ImagePlus> results, ImagePlus source) {
    results.forEach(result -> result.setProperty(RESULT_OF, source == null ? 0 : source.getID()));
  }

  /** The active image, or null. Results are never fitted: they stand for what they came from. */
  static ImagePlus activeImage() {
    ImagePlus image = WindowManager.getCurrentImage();
    Integer source = image == null ? null : (Integer) image.getProperty(RESULT_OF);
    return source == null ? image : source == 0 ? null : WindowManager.getImage(source);
  }
}

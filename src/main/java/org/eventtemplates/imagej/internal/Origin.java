package org.eventtemplates.imagej.internal;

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
public final class Origin {
  private static final String ORIGIN = "eventtemplates.origin";
  private static final String RESULT_OF = "eventtemplates.resultOf";

  /** The signal and its events. */
  public final Recording recording;

  /** The files that it was read from, or the window that suits a simulation. */
  public final Settings settings;

  /** The origin of a recording. */
  public Origin(Recording recording, Settings settings) {
    this.recording = recording;
    this.settings = settings;
  }

  /** That of an image, which may be null. */
  public static Optional<Origin> of(ImagePlus image) {
    return Optional.ofNullable(image).map(open -> (Origin) open.getProperty(ORIGIN));
  }

  /** The window's present pixels with the events and runs that it came with, if they still fit. */
  public Recording withEvents(Recording pixels) {
    Runs runs = recording.runs();
    return pixels.signal().samples() != runs.samples()
        ? pixels
        : pixels
            .withEvents(recording.events())
            .withBoundaries(IntStream.range(1, runs.count()).map(runs::start).toArray());
  }

  /** Attaches this to the first window; any others are results that belong to it. */
  public void attach(List<ImagePlus> windows) {
    windows.get(0).setProperty(ORIGIN, this);
    markResults(windows.subList(1, windows.size()), windows.get(0));
  }

  /** Marks windows as results of an image, or of something else if that is null. */
  public static void markResults(List<ImagePlus> results, ImagePlus source) {
    results.forEach(result -> result.setProperty(RESULT_OF, source == null ? 0 : source.getID()));
  }

  /** The active image, or null. Results are never fitted: they stand for what they came from. */
  public static ImagePlus activeImage() {
    ImagePlus image = WindowManager.getCurrentImage();
    Integer source = image == null ? null : (Integer) image.getProperty(RESULT_OF);
    return source == null ? image : source == 0 ? null : WindowManager.getImage(source);
  }
}

package org.eventtemplates.command;

import static org.eventtemplates.command.RecordingCommand.ROIS;
import static org.eventtemplates.command.RecordingCommand.ROWS;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.OptionalDouble;
import org.eventtemplates.imagej.Images;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Settings;

/** An image as the kind of signal that the user chose, at the rate that was given or is its own. */
final class ImageSignals {
  private ImageSignals() {}

  static Recording of(
      ImagePlus image, String kind, Roi[] rois, Settings settings, Monitor monitor) {
    OptionalDouble own = Images.rate(image);
    // A fault of the image itself is reported before a missing rate.
    double rate = settings.get(Options.RATE).orElse(own.orElse(1));
    Recording recording;
    if (kind.equals(ROWS)) {
      recording = Images.rows(image, rate);
    } else if (kind.equals(ROIS)) {
      recording = Images.roiMeans(image, rois, rate, monitor);
    } else {
      recording = Images.pixels(image, rate);
    }
    String name = "The image \"" + image.getTitle() + "\"";
    if (!own.isPresent() && !settings.has(Options.RATE)) {
      throw new InputException(
          kind.equals(ROWS)
              ? name
                  + " is a single frame with no time scale. If each row is a trace, give their rate with "
                  + Options.RATE
                  + "; otherwise open a time series."
              : name
                  + " has no frame interval. Give its rate with "
                  + Options.RATE
                  + ", or set the interval in Image > Properties.");
    }
    if (settings.has(Options.EVENT_COLUMN)) {
      throw new InputException(
          name + " has no marker column. Leave out " + Options.EVENT_COLUMN + ".");
    }
    return recording;
  }
}

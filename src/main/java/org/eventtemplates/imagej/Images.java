package org.eventtemplates.imagej;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.tiff.FrameIntervals;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;
import org.eventtemplates.settings.internal.Mentions;

/**
 * Open images as recordings with no events, in calibrated values. Pixels are not copied, so do not
 * edit an image while its recording is in use; closing it does no harm.
 */
public final class Images {
  private Images() {}

  /**
   * The rate in Hz that an image's calibration gives: from the frame interval, or, for a single
   * plane, from a pixel width in a unit of time.
   */
  public static OptionalDouble rate(ImagePlus image) {
    Calibration scale = image.getCalibration();
    OptionalDouble alongX = FrameIntervals.rate(scale.pixelWidth, scale.getXUnit());
    return image.getStackSize() == 1 && alongX.isPresent()
        ? alongX
        : FrameIntervals.rate(scale.frameInterval, scale.getTimeUnit());
  }

  /** A time series with a channel for each pixel of its colour channels and slices. */
  public static Recording pixels(ImagePlus image, double rate) {
    StackFrames frames = movie(image);
    Calibration scale = image.getCalibration();
    Grid grid =
        frames
            .grid()
            .calibrated(scale.pixelWidth, scale.pixelHeight, scale.pixelDepth, scale.getUnit());
    List<Channel> channels = Channel.numbered("pixel", frames.pixels(), unit(image));
    return Recording.of(rate, channels, new FrameSignal(frames)).withGrid(grid);
  }

  /**
   * The mean of each ROI over a time series. In a hyperstack an ROI is measured in its own colour
   * channel and slice, or, if it has none, in those on display.
   */
  public static Recording roiMeans(ImagePlus image, Roi[] rois, double rate, Monitor monitor) {
    StackFrames frames = movie(image);
    if (rois.length == 0) {
      throw new InputException("There are no ROIs. Draw each region and press T to add it.");
    }
    Grid grid = frames.grid();
    RoiMeans means = new RoiMeans(frames, monitor);
    List<String> names = new ArrayList<>();
    for (Roi roi : rois) {
      String name = roi.getName() == null ? "roi" + (names.size() + 1) : roi.getName();
      boolean placed = roi.hasHyperStackPosition();
      int colour = place(placed ? roi.getCPosition() : 0, image.getC(), grid.colours(), name);
      int slice = place(placed ? roi.getZPosition() : 0, image.getZ(), grid.slices(), name);
      means.add(roi, name, grid, slice * grid.colours() + colour);
      names.add(name);
    }
    List<Channel> channels = new ArrayList<>();
    ChannelChoice.unique(names).forEach(name -> channels.add(new Channel(name, unit(image))));
    return Recording.of(rate, channels, means);
  }

  private static int place(int own, int shown, int count, String name) {
    if (count > 1 && own > count) {
      throw new InputException(
          "The ROI \""
              + name
              + "\" belongs to a channel or slice that the image lacks. Delete it, or remove its"
              + " position in the ROI Manager.");
    }
    return count == 1 ? 0 : (own > 0 ? own : shown) - 1;
  }

  /** A single plane with a trace in each row, and time along x. */
  public static Recording rows(ImagePlus image, double rate) {
    StackFrames frames = new StackFrames(image);
    if (image.getStackSize() > 1) {
      throw new InputException(
          "The image \""
              + image.getTitle()
              + "\" is a stack, so its rows are not traces. Fit its pixels or ROIs, or duplicate"
              + " one plane.");
    }
    Trace plane = frames.frame(0);
    int width = image.getWidth();
    List<Trace> traces = new ArrayList<>();
    for (int y = 0; y < image.getHeight(); y++) {
      int start = y * width;
      traces.add((from, count, out, at) -> plane.read(start + from, count, out, at));
    }
    return Recording.of(
        rate, Channel.numbered("row", traces.size(), unit(image)), Signal.of(width, traces));
  }

  private static StackFrames movie(ImagePlus image) {
    StackFrames frames = new StackFrames(image);
    if (frames.count() < 2) {
      throw new InputException(
          "The image \""
              + image.getTitle()
              + "\" is a single frame. Open a time series; if each row is a trace, set "
              + Mentions.of("source")
              + " to rows.");
    }
    return frames;
  }

  private static String unit(ImagePlus image) {
    String unit = image.getCalibration().getValueUnit();
    return unit == null || unit.equals(Calibration.DEFAULT_VALUE_UNIT) ? "" : unit;
  }
}

package org.eventtemplates.imagej.viewer.internal;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.Recording;

/** The movie that a result was fitted from, as far as it is known: a mean frame, and any ROIs. */
public final class Scene {
  /** For traces from a file, and for a result that was read back. */
  public static final Scene NONE = new Scene(null, null, null, Collections.emptyMap());

  private static final int FRAMES = 16;

  private final WeakReference<ImagePlus> image;
  private final Grid grid;
  private final float[] mean;
  private final Map<String, Roi> rois;

  private Scene(ImagePlus image, Grid grid, float[] mean, Map<String, Roi> rois) {
    this.image = new WeakReference<>(image);
    this.grid = grid;
    this.mean = mean;
    this.rois = rois;
  }

  /**
   * A scene with no mean frame.
   *
   * @param image the open image that was fitted, or null
   * @param rois the regions whose means were fitted, by the names of their channels
   */
  public Scene(ImagePlus image, Map<String, Roi> rois) {
    this(image, null, null, new LinkedHashMap<>(rois));
  }

  /** This scene with the mean of a few frames of a recording, if that is a movie. */
  public Scene withMeanFrame(Recording movie) {
    if (!movie.grid().isPresent() || !(movie.signal() instanceof FrameSignal)) {
      return this;
    }
    Grid grid = movie.grid().get();
    Frames frames = ((FrameSignal) movie.signal()).frames();
    float[] mean = new float[grid.width() * grid.height() * grid.colours() * grid.slices()];
    double[] frame = new double[frames.pixels()];
    int count = Math.min(FRAMES, frames.count());
    for (int i = 0; i < count; i++) {
      frames.frame((int) ((long) i * frames.count() / count)).read(0, frame.length, frame, 0);
      for (int channel = 0; channel < frame.length; channel++) {
        mean[grid.pixel(channel)] += Double.isFinite(frame[channel]) ? frame[channel] / count : 0;
      }
    }
    return new Scene(image.get(), grid, mean, rois);
  }

  /** The image, if it is still open. */
  public Optional<ImagePlus> image() {
    return Optional.ofNullable(image.get()).filter(open -> open.getProcessor() != null);
  }

  Optional<Grid> grid() {
    return Optional.ofNullable(grid);
  }

  Map<String, Roi> rois() {
    return rois;
  }

  /** One plane of the mean frame as greys, 0xRRGGBB; empty if it is not known. */
  Optional<int[]> greys(int plane) {
    if (mean == null) {
      return Optional.empty();
    }
    int size = grid.width() * grid.height();
    float[] sorted = Arrays.copyOfRange(mean, plane * size, (plane + 1) * size);
    Arrays.sort(sorted);
    float low = sorted[size / 200];
    float span = Math.max(sorted[size - 1 - size / 200] - low, Float.MIN_NORMAL);
    int[] greys = new int[size];
    Arrays.setAll(
        greys,
        i ->
            0x010101
                * (int) Math.max(0, Math.min(255, 255 * (mean[plane * size + i] - low) / span)));
    return Optional.of(greys);
  }

  /**
   * Selects a channel's ROI on its image. A result that was read back knows no image, so the ROI of
   * that name in the ROI Manager is shown on the active one.
   */
  void point(String channel) {
    if (rois.containsKey(channel)) {
      point(rois.get(channel));
      return;
    }
    RoiManager manager = RoiManager.getInstance();
    ImagePlus active = WindowManager.getCurrentImage();
    if (this == NONE && manager != null && active != null && active.getStackSize() > 1) {
      Arrays.stream(manager.getRoisAsArray())
          .filter(roi -> channel.equals(roi.getName()))
          .findFirst()
          .ifPresent(roi -> select(active, roi));
    }
  }

  /** Selects a region on the image, if that is still open. */
  void point(Roi roi) {
    image().ifPresent(open -> select(open, roi));
  }

  private static void select(ImagePlus on, Roi roi) {
    if (roi.hasHyperStackPosition() && on.getNFrames() > 1) {
      on.setPosition(
          roi.getCPosition() > 0 ? roi.getCPosition() : on.getC(),
          roi.getZPosition() > 0 ? roi.getZPosition() : on.getZ(),
          on.getT());
    }
    on.setRoi((Roi) roi.clone());
  }
}

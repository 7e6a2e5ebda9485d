package org.eventtemplates.io;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.settings.internal.FormatSettings;
import org.eventtemplates.settings.internal.InputSettings;

/** Keeps the pixels of a movie at which an image of the same size is neither 0 nor NaN. */
final class PixelMask {
  private PixelMask() {}

  /** A mask of one plane holds for every slice, and any mask for every colour. */
  static Recording apply(Path file, Recording image, Recording movie, Monitor monitor) {
    if (!movie.grid().isPresent()) {
      throw new InputException(
          FormatSettings.MASK
              + " chooses the pixels of a movie. Choose among traces with "
              + InputSettings.CHANNELS
              + ".");
    }
    Grid grid = movie.grid().get();
    Grid own = image.grid().get();
    if (own.width() != grid.width()
        || own.height() != grid.height()
        || own.slices() != grid.slices() && own.slices() > 1
        || own.slices() != grid.slices() && own.space().isPresent()
        || image.signal().samples() > 1) {
      throw new InputException(
          file
              + ": the mask is "
              + size(own)
              + (image.signal().samples() > 1 ? " x " + image.signal().samples() : "")
              + ", and a frame of the recording is "
              + size(grid)
              + ". Resample the mask to the recording's grid.");
    }
    if (own.space().isPresent()
        && !grid.space().orElse(own.space().get()).matches(own.space().get())) {
      monitor.warn(
          file
              + " lies elsewhere in space than the recording, and is applied voxel by voxel. If it"
              + " is flipped or shifted, resample it to the recording's grid.");
    }
    double[] values = new double[image.channels().size()];
    ((FrameSignal) image.signal()).frames().frame(0).read(0, values.length, values, 0);
    int plane = grid.width() * grid.height();
    int[] kept =
        IntStream.range(0, movie.channels().size())
            .filter(
                pixel -> {
                  int slice = pixel / plane / grid.colours() % own.slices();
                  return Math.abs(values[slice * plane + pixel % plane]) > 0;
                })
            .toArray();
    if (kept.length == 0) {
      throw new InputException(
          file + ": the mask is 0 everywhere. Give one that keeps some pixels.");
    }
    return movie.select(kept);
  }

  private static String size(Grid grid) {
    return grid.width() + " x " + grid.height() + " x " + grid.slices();
  }
}

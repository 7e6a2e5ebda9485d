package org.eventtemplates.ops;

import java.util.stream.LongStream;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.Recording;

/** The way from this project's readers and simulations to the ops. */
public final class ArrayOps {
  private ArrayOps() {}

  /**
   * Copies a recording's signal into an array. Its events fit the array as they are.
   *
   * @param recording a recording, such as the output of Open Recording
   * @return time by channels; for a movie x, y, then any colour channels and slices, then time
   * @implNote op names='templates.array', type=Function
   */
  public static RandomAccessibleInterval<DoubleType> array(Recording recording) {
    int samples = recording.signal().samples();
    int channels = recording.signal().channels();
    Grid grid = recording.grid().orElse(null);
    long[] shape = {samples, channels};
    if (grid != null && channels == grid.width() * grid.height() * grid.colours() * grid.slices()) {
      shape =
          LongStream.concat(
                  LongStream.of(grid.width(), grid.height()),
                  LongStream.concat(
                      LongStream.of(grid.colours(), grid.slices()).filter(size -> size > 1),
                      LongStream.of(samples)))
              .toArray();
    }
    return new Layout(new FinalInterval(shape), null).array(0, samples, recording.signal()::copy);
  }
}

package org.eventtemplates.prepare;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/** Small recordings for the tests of this package. */
final class Fixtures {
  private Fixtures() {}

  static double[] values(int samples, IntToDoubleFunction value) {
    return IntStream.range(0, samples).mapToDouble(value).toArray();
  }

  static double[] noise(int samples, long seed) {
    Random random = new Random(seed);
    return values(samples, t -> random.nextGaussian());
  }

  static Recording traces(double rate, double[]... rows) {
    return Recording.of(rate, Channel.numbered("c", rows.length, "µV"), Signal.of(rows));
  }

  /** A movie one pixel high, from {@code frames[frame][pixel]}. */
  static Recording movie(double[]... frames) {
    Frames source =
        new Frames() {
          @Override
          public int pixels() {
            return frames[0].length;
          }

          @Override
          public int count() {
            return frames.length;
          }

          @Override
          public boolean mayHaveMissing() {
            return true;
          }

          @Override
          public Trace frame(int index) {
            return Trace.of(frames[index]);
          }
        };
    return Recording.of(10, Channel.numbered("p", source.pixels(), ""), new FrameSignal(source))
        .withGrid(Grid.of(source.pixels(), 1, 1, 1));
  }
}

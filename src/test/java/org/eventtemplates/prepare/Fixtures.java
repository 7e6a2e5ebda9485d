package org.eventtemplates.prepare;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.testing.Movies;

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
    return Recording.of(10, Channel.numbered("p", frames[0].length, ""), Movies.of(frames))
        .withGrid(Grid.of(frames[0].length, 1, 1, 1));
  }
}

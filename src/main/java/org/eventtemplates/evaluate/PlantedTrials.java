package org.eventtemplates.evaluate;

import java.util.Random;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;

/** {@link Measure#PLANTED}. */
final class PlantedTrials implements Trials {
  private static final int ATTEMPTS = 10_000;

  private final EventPool pool;
  private final double[][] truth;
  private final int[] extent;

  PlantedTrials(EventPool pool, double[][] average) {
    this.pool = pool;
    this.truth = Trials.requireResponse(average, "average of all events");
    this.extent = pool.extent();
  }

  @Override
  public Trial draw(int count, Random random, Monitor monitor) {
    int room = extent[1] - extent[0] + 1;
    if (count > room) {
      throw new InputException(
          "The events span only "
              + room
              + " of the samples, too few to plant "
              + count
              + " events in. Lower "
              + Protocol.COUNTS
              + ".");
    }
    int[][] onsets = new int[pool.terms().size()][count];
    for (int type = 0; type < onsets.length; type++) {
      for (int i = 0; i < count; i++) {
        onsets[type][i] = place(type, random);
      }
    }
    Signal signal = PlantedSignal.of(pool.recording().signal(), pool.terms(), onsets, truth);
    return new Trial(
        pool.equations(onsets, signal, monitor),
        values -> Trials.product(values, truth, truth, 0, values.length));
  }

  /** A time between the first event and the last at which the type's window is whole. */
  private int place(int type, Random random) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      int onset = extent[0] + random.nextInt(extent[1] - extent[0] + 1);
      if (pool.isWhole(type, onset)) {
        return onset;
      }
    }
    throw new InputException(
        "There is hardly a place where a whole window of type \""
            + pool.terms().get(type).type()
            + "\" fits, so it cannot be planted. Shorten the window, or reject less.");
  }
}

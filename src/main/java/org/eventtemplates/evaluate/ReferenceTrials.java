package org.eventtemplates.evaluate;

import java.util.Random;
import org.eventtemplates.model.Monitor;

/** {@link Measure#REFERENCE}. */
final class ReferenceTrials implements Trials {
  private final EventPool pool;
  private final double[][] reference;

  ReferenceTrials(EventPool pool, double[][] reference) {
    this.pool = pool;
    this.reference = Trials.requireResponse(reference, "reference, fitted to all events,");
  }

  @Override
  public Trial draw(int count, Random random, Monitor monitor) {
    pool.require(count);
    return new Trial(
        pool.equations(pool.draw(count, random), pool.recording().signal(), monitor),
        this::distance);
  }

  private double distance(double[][] values) {
    double sum = 0;
    int from = 0;
    for (int length : pool.design().lengths()) {
      sum += Math.sqrt(Trials.product(values, reference, reference, from, from + length));
      from += length;
    }
    return sum / pool.terms().size();
  }
}

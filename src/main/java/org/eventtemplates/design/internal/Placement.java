package org.eventtemplates.design.internal;

import org.eventtemplates.model.Events;
import org.eventtemplates.model.Term;

/** Where a term puts one event, in steps of its lags and in rows of the design. */
public final class Placement {
  private final Term term;
  private final long steps;
  private final long begin;
  private final long extent;

  /** The place of an event. */
  public Placement(Term term, Events events, int event) {
    this.term = term;
    steps = term.oversampling();
    begin = steps == 1 ? events.sample(event) : (long) Math.rint(events.position(event) * steps);
    double lasts = term.hasDurations() ? events.duration(event) * steps : 1;
    extent = (long) Math.max(1, Math.min(1e15, Math.rint(lasts)));
  }

  /** The step at which the event begins. */
  public long begin() {
    return begin;
  }

  /** The step after its last, given the sample at which its run ends. */
  public long end(int runEnd) {
    return Math.max(begin + 1, Math.min(begin + extent, runEnd * steps));
  }

  /** The first row that the event's window reaches, be that in its run or not. */
  public long firstRow() {
    return -Math.floorDiv(-begin - term.window().first(), steps);
  }

  /** The last such row. */
  public long lastRow() {
    return Math.floorDiv(begin + extent - 1 + term.window().last(), steps);
  }

  /** What the event adds to rows {@code from} up to {@code to} of its run, given the template. */
  public double[] response(double[] template, int from, int to, int runEnd) {
    double[] out = new double[to - from];
    long on = end(runEnd) - begin;
    double[] sums = new double[on == 1 ? 0 : template.length + 1];
    for (int i = 1; i < sums.length; i++) {
      sums[i] = sums[i - 1] + template[i - 1];
    }
    for (int t = from; t < to; t++) {
      long last = t * steps - begin - term.window().first();
      long high = Math.min(template.length, last + 1);
      long low = Math.max(0, last + 1 - on);
      if (low < high) {
        out[t - from] = on == 1 ? template[(int) low] : sums[(int) high] - sums[(int) low];
      }
    }
    return out;
  }
}

package org.eventtemplates.estimate.trials.internal;

import java.util.Arrays;
import java.util.List;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.internal.Placement;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Term;

/** One event of a fit, with the rows that its response covers. */
public final class Trial {
  final int term;
  final int from;
  final int to;
  final int runEnd;
  private final Placement placement;
  private final long steps;
  private final double position;
  private final String type;

  Trial(Design design, int term, Term response, Events events, int event) {
    this.term = term;
    placement = new Placement(response, events, event);
    position = events.position(event);
    type = response.type();
    steps = response.oversampling();
    int run = design.runs().indexOf(events.sample(event));
    runEnd = design.runs().end(run);
    from = (int) Math.max(design.runs().start(run), placement.firstRow());
    to = (int) Math.min(runEnd, placement.lastRow() + 1);
  }

  /** The onset, in samples from 0. */
  public double position() {
    return position;
  }

  /** The event type. */
  public String type() {
    return type;
  }

  /** Equal for trials that lie alike on the samples, and so have one response. */
  List<Long> shape() {
    long origin = from * steps;
    return Arrays.asList(
        (long) term, placement.begin() - origin, placement.end(runEnd) - origin, (long) to - from);
  }

  /** The end of the rows that the response covers once a filter of this order has passed it. */
  int end(int order) {
    return (int) Math.min(runEnd, (long) to + order);
  }

  /** The response from the first row on, followed by zeros up to {@link #end}. */
  double[] response(double[] template, int order) {
    return placement.response(template, from, end(order), runEnd);
  }
}

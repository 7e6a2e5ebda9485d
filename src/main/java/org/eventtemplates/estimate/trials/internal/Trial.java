package org.eventtemplates.estimate.trials.internal;

import java.util.Arrays;
import java.util.List;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.internal.Placement;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;

/** One event of a fit, with the rows that its response covers. */
public final class Trial {
  final int term;
  final int from;

  /** The end of the rows, with the margin and with what a whitening filter spreads beyond it. */
  final int end;

  final int runEnd;
  private final Term wide;

  /** The lags of each {@link Margin}. */
  private final int margin;

  private final Placement placement;
  private final double position;

  /** An event of a term, for margins and a filter of {@code order} samples. */
  Trial(Design design, int term, Term response, int event, int order) {
    this.term = term;
    Events events = design.events(term);
    margin = order * response.oversampling();
    wide =
        response.withWindow(
            Window.ofLags(response.window().first() - margin, response.window().last() + margin));
    placement = new Placement(wide, events, event);
    position = events.position(event);
    int run = design.runs().indexOf(events.sample(event));
    runEnd = design.runs().end(run);
    from = (int) Math.max(design.runs().start(run), placement.firstRow());
    end = (int) Math.min(runEnd, placement.lastRow() + 1 + order);
  }

  /** The onset, in samples from 0. */
  public double position() {
    return position;
  }

  /** The event type. */
  public String type() {
    return wide.type();
  }

  /** Equal for trials that lie alike on the samples, and so have one response. */
  List<Long> shape() {
    long origin = (long) from * wide.oversampling();
    return Arrays.asList(
        (long) term, placement.begin() - origin, placement.end(runEnd) - origin, (long) end - from);
  }

  /** The response in all its rows. */
  double[] response(double[] template) {
    double[] lags = new double[wide.window().length()];
    System.arraycopy(template, 0, lags, margin, template.length);
    return placement.response(lags, from, end, runEnd);
  }

  /** The response to a margin that falls from 1 beside the window to 0. */
  double[] ramp(boolean before) {
    double[] lags = new double[wide.window().length()];
    for (int i = 0; i < margin; i++) {
      lags[before ? i : lags.length - 1 - i] = (i + 1.0) / margin;
    }
    return placement.response(lags, from, end, runEnd);
  }
}

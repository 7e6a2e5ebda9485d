package org.eventtemplates.ops;

import java.lang.ref.SoftReference;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.prepare.Missing;

/**
 * The design matrix as a read-only T × P array that is computed as it is read. Dimension 0 is time,
 * in the signal's coordinates; dimension 1 runs through the lags of each term in turn.
 */
public final class DesignMatrix extends ArrayView {
  final Design design;
  final Events events;
  final Drift drift;

  /** The axis that was given, or null for the usual one of each array. */
  final Integer timeAxis;

  private SoftReference<ReducedSignal> latest = new SoftReference<>(null);

  /** A design over events whose samples count from {@code start}. */
  DesignMatrix(Events events, Runs runs, List<Term> terms, Drift drift, long start, Integer axis) {
    this(Design.of(events, runs, new BitSet(), terms, drift), events, drift, start, axis);
  }

  private DesignMatrix(Design design, Events events, Drift drift, long start, Integer timeAxis) {
    super(Views.translate(Views.permute(design.asImage(), 0, 1), start, 0));
    this.design = design;
    this.events = events;
    this.drift = drift;
    this.timeAxis = timeAxis;
  }

  /** The terms with their windows, in the order of their columns. */
  public List<Term> terms() {
    return design.terms();
  }

  /** The layout of a signal, which must span the time that this design was built for. */
  Layout layout(Interval signal) {
    Layout layout = new Layout(signal, timeAxis);
    if (layout.start() != min(0) || layout.samples() != dimension(0)) {
      throw new InputException(
          "The design is for the times "
              + min(0)
              + " to "
              + max(0)
              + ", but dimension "
              + layout.axis
              + " of the signal runs from "
              + layout.start()
              + " to "
              + signal.max(layout.axis)
              + ". Build the design from this signal, with its time axis.");
    }
    return layout;
  }

  /** The equations of a signal: those of the last op if it had the same array and values. */
  synchronized <T extends RealType<T>> ReducedSignal reduce(
      RandomAccessibleInterval<T> array, Monitor monitor) {
    Signal signal = layout(array).signal(array);
    long digest = ReducedSignal.digest(signal);
    ReducedSignal reduced = latest.get();
    if (reduced == null || !reduced.isOf(array, digest)) {
      latest.clear();
      Recording usable = usable(signal, monitor);
      reduced = new ReducedSignal(array, digest, usable, equations(usable, monitor));
      latest = new SoftReference<>(reduced);
    }
    return reduced;
  }

  /** The signal less what is missing from it; each channel is named by its number from 1. */
  private Recording usable(Signal signal, Monitor monitor) {
    Runs runs = design.runs();
    return Missing.exclude(
        Recording.of(1, Channel.numbered("", signal.channels(), ""), signal)
            .withEvents(events)
            .withBoundaries(IntStream.range(1, runs.count()).map(runs::start).toArray()),
        monitor);
  }

  private NormalEquations equations(Recording usable, Monitor monitor) {
    Design masked = usable.excluded().isEmpty() ? design : Design.of(usable, terms(), drift);
    masked.warnings().forEach(monitor::warn);
    if (masked.terms().size() < terms().size()) {
      throw new InputException(
          "All the events of a type lie in missing samples. Build the design without that type.");
    }
    return NormalEquations.of(masked, usable.signal(), monitor);
  }

  @Override
  public String toString() {
    return "design of " + dimension(0) + " samples: " + terms();
  }
}
